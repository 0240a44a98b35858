package io.codecbind.internal.spi;

import org.jspecify.annotations.Nullable;

/** A source of one message, asked only when a fault is reported. */
@FunctionalInterface
public interface FaultMessage {

  /** The text, or null to fall back to the wording of the fault's code. */
  @Nullable String text(MessageContext scope);

  /**
   * Whether an author wrote this wording, rather than leaving a constraint's message at its
   * default.
   */
  default boolean custom() {
    return true;
  }

  /**
   * An author's template: {@code {name}} is a parameter of the fault or a key of the application's.
   */
  static FaultMessage template(String template) {
    return scope -> scope.fill(template);
  }

  /** Text made while decoding. It may hold input, so it is never treated as a template. */
  static FaultMessage verbatim(String text) {
    return scope -> scope.scrub(text);
  }

  /** The application's or the built-in text under a key. */
  static FaultMessage key(String key) {
    return scope -> scope.standard(key);
  }
}
