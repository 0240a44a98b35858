package io.codecbind.internal.spi;

import io.codecbind.Violation;
import java.lang.annotation.Annotation;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;

/** The entry to the core for other modules, with all that depends on no application's settings. */
public interface Core {
  /** The name under which a Jackson mapper has the codecs. */
  String MODULE_NAME = "codecbind";

  /** Any codec leads to the core. */
  static Core of(CodecHandle codec) {
    return codec.source.core();
  }

  /**
   * An engine with default settings. Ask for it at each use, since {@link #releaseDefaults} drops
   * it.
   */
  CodecEngine defaultEngine();

  /** Lets go of the application's classes that unbound codecs have met. */
  void releaseDefaults();

  /** A module that routes a mapper's codec-backed types to an engine, which it asks for late. */
  JacksonModule module(Supplier<CodecEngine> engine);

  /**
   * Whether {@link #module} or a {@code Codecbind} has made a module. The one that a mapper finds
   * by itself does not count.
   */
  boolean isModule(JacksonModule module);

  /** The engine of such a module. */
  CodecEngine engineOf(JacksonModule module);

  TypeInspector types();

  /**
   * Runs work whose codecs may block this thread for the rules that wait. Outside of these three
   * methods, such a codec throws.
   */
  <T> T blockingForRules(Callable<T> work) throws Exception;

  /**
   * Runs work without blocking. It is left at each reading that has to wait, and run again from its
   * start, perhaps on another thread.
   */
  <T> CompletableFuture<T> awaitingRules(Callable<T> work);

  /** Runs work on values that no sender has chosen, without the rules that wait. */
  <T> T skippingRules(Supplier<T> work);

  /**
   * Starts the schemas of one document. Takes the schemas of the classes that are left to Jackson.
   */
  SchemaDocument schemas(Function<Class<?>, Map<String, Object>> reflected);

  /** A copy of the fault behind a violation. */
  Fault fault(Violation violation);

  /** A violation as the error response has it. */
  Map<String, @Nullable Object> entry(Violation violation);

  /** The faults that one of Jackson's exceptions stands for. */
  List<Fault> faults(Throwable jacksonFailure);

  /** The fault of text or JSON that does not convert to a Java type. */
  Fault mismatch(@Nullable Class<?> type, @Nullable Object sent);

  /** Whether a name suggests that its value must not be shown. */
  boolean isSecretName(String name);

  /** The text of some bytes in the charset that they show, else the declared one, else UTF-8. */
  Outcome text(byte[] bytes, @Nullable Charset declared);

  /** The keys that a property lets through, given a way to find its Jackson annotations. */
  Predicate<String> shownKeys(
      Function<Class<? extends Annotation>, @Nullable Annotation> annotations, boolean writing);
}
