package io.codecbind.internal.spi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/**
 * One codec under one engine's settings. Invalid input gives an outcome with faults, never an
 * exception.
 */
public interface CompiledCodec {
  /** A codec under the settings that it is bound to, or else the default ones. */
  static CompiledCodec of(CodecHandle codec) {
    return codec.source.compiled();
  }

  CodecEngine engine();

  ValueModel model();

  /**
   * Whether it has a rule that waits, so that reading needs {@link Core#blockingForRules} or {@link
   * Core#awaitingRules}.
   */
  boolean waits();

  /** The same codec under a {@code @JsonView}. */
  CompiledCodec viewing(@Nullable Class<?> view);

  /** The same codec, with what it gives when the value is omitted. */
  CompiledCodec withDefault(DefaultSupplier fallback);

  /** Compiles the reader of JSON or that of named text, so as to throw its mistakes. */
  void checkReadable(boolean json);

  Outcome read(String json);

  /** Reads a stream up to the size limit. Takes the announced length, or -1. */
  Outcome read(InputStream json, long length, @Nullable Charset charset) throws IOException;

  /** Reads the value that a parser of JSON stands on. */
  Outcome read(JsonParser parser);

  /** Reads the value that a parser of the mapper's other format, such as XML, stands on. */
  Outcome readOtherFormat(JsonParser parser);

  /** Reads one element of the list that this codec describes, up to the size limit. */
  Outcome readElement(InputStream json, long length, @Nullable Charset charset) throws IOException;

  /** Reads a {@code JsonNode}, or maps, lists and scalars. */
  Outcome readValue(@Nullable Object json);

  /** The outcome when nothing was sent. */
  Outcome readMissing();

  /** Reads one text, as a parameter's value is read. */
  default Outcome readText(String text) {
    return readText(List.of(text));
  }

  /** Reads some texts, as the values of a repeated parameter are read. */
  Outcome readText(List<String> texts);

  /**
   * Reads the parameter of a name, with what lies below it. Without a name, all parameters are the
   * fields of an object.
   */
  Outcome readParameters(
      @Nullable String name,
      Map<String, List<String>> parameters,
      TextOptions options,
      @Nullable TextBinder binder);

  /**
   * The places that {@link #readParameters} would read a sent name into; none for an unknown one.
   */
  List<TextBinder> destinations(String sent, @Nullable String name, TextBinder binder);

  /**
   * The value of a default that is written as a parameter's value would be. An invalid one is a
   * declaration mistake.
   */
  @Nullable Object defaultValue(String text);

  /** Checks a value that was built in Java. */
  default Outcome verify(@Nullable Object value) {
    return verify(value, field -> true);
  }

  /** Looks inside only those of an object's own fields that pass a test. */
  Outcome verify(@Nullable Object value, Predicate<FieldModel> entered);

  /** Moves a fault from a path of Java's names to the one on the wire, and conceals a secret. */
  Fault toWirePath(Fault fault);

  String encode(@Nullable Object value);

  /** What is written for a value, as maps, lists and scalars; null if the codec only decodes. */
  @Nullable Object wireForm(@Nullable Object value);

  /**
   * A source of test data. Takes a user's own generators, by the class of a value and by a field's
   * path.
   */
  Sampler sampler(
      Map<Class<?>, Function<Random, ?>> byType,
      Map<String, Function<Random, ?>> byField,
      Sampler.Patterns patterns);
}
