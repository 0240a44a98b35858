package io.codecbind.internal.spi;

import io.codecbind.DecodeException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyNamingStrategy;

/**
 * Compiles codecs, and words their faults, under one application's settings. Equal engines share
 * their work.
 */
public interface CodecEngine {
  /** The faults of a document, and what could be read beside them. */
  record Findings(Faults faults, PartialValue readable) {}

  /** Whether a type is codec-backed, or a container of such a type. */
  boolean backs(TypeUse type);

  boolean backs(Class<?> type);

  /** Whether a type, or what it contains, is marked and has {@code compatibility=spring}. */
  boolean leavesToSpring(TypeUse type);

  /** The reading of such a type by this engine's mapper and Validator. */
  CompatibleCodec compatible(TypeUse type);

  /**
   * Whether a type, or what it contains, is a union with a codec-backed variant, or is built as
   * such a class.
   */
  boolean backsVariantOf(TypeUse type);

  /** Whether a type's codec hands it to Jackson, which therefore must not hand it back. */
  boolean leavesToJackson(Class<?> type);

  /** The type whose codec writes an instance of a class; null if there is none. */
  @Nullable Class<?> writtenAs(Class<?> type);

  CompiledCodec compile(TypeUse type);

  CompiledCodec compile(CodecHandle codec);

  /** The codec of a type, without the type id that a mapper reads and writes around it. */
  CompiledCodec compileWithoutTypeId(TypeUse type);

  /**
   * The codec of a method's parameter, with the annotations on it. Takes a codec to use in place of
   * the type's.
   */
  CompiledCodec compileParameter(
      TypeUse type, @Nullable CodecHandle codec, boolean optional, List<Class<?>> groups);

  /** Throws all the mistakes that would keep a type from being written. */
  void checkWritten(TypeUse type);

  /** The engine for a request's parameters, which {@code @BindParam} may name. */
  CodecEngine forParameters();

  /** The engine for a {@code @JsonView}. */
  CodecEngine viewing(@Nullable Class<?> view);

  /** An engine that reads what another one writes, as well as the names that this one gives. */
  CodecEngine reading(CodecEngine writer);

  /** The engine that has a mapper's names and annotations. */
  CodecEngine following(ObjectMapper mapper);

  /** The engine for the copy of a mapper that has been given the codecs. */
  CodecEngine forCopy(ObjectMapper original, ObjectMapper copy);

  /**
   * An engine with another naming strategy, unless that is null, and another inclusion of nulls.
   */
  CodecEngine withStyle(@Nullable PropertyNamingStrategy naming, boolean omitNulls);

  /** An engine that uses another {@code Validator}, with its mappings. */
  CodecEngine withValidator(Object validator);

  ObjectMapper mapper();

  BeanValidation validation();

  int maxErrors();

  long maxBodySize();

  /**
   * Finds all the faults of a document that this engine's mapper refuses; none if it accepts the
   * text.
   */
  Findings diagnose(String json, TypeUse type, @Nullable Class<?> view);

  /**
   * Moves a fault from a path of Java's names to the one that the mapper reads, and conceals a
   * secret.
   */
  Fault toWirePath(Fault fault, TypeUse root);

  /** Whether a name or an annotation on a path of Java's names marks a secret. */
  boolean isSecret(List<Object> path, TypeUse root);

  /** Words a fault in the current language. */
  FaultReport report(Fault fault);

  /** Whether the value that was sent is a secret. */
  boolean isSecret(Fault fault);

  /** Whether the value that was sent is not shown, as a secret or by a setting. */
  boolean withholds(Fault fault);

  DecodeException exception(Faults faults, boolean blamesCaller);

  /**
   * A failure in this engine's words. With {@code again}, one that has them already is worded anew,
   * for another locale.
   */
  DecodeException reworded(DecodeException failure, boolean again);
}
