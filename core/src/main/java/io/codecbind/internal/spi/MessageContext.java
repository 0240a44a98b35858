package io.codecbind.internal.spi;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link FaultMessage} may draw on while one fault is being worded. */
public interface MessageContext {
  /** Stands in for a value that must not be shown. */
  String MASK = "***";

  /** The offending value as the client may see it, masked if it is withheld or not a scalar. */
  Object value();

  /** The application's own text under a key. */
  @Nullable String lookUp(String key);

  /** The application's or the built-in message under a key, filled in. */
  @Nullable String standard(String key);

  /** Replaces placeholders in one pass, so text that is put in is never read as a template. */
  String fill(String template);

  /** Masks a withheld value, or cuts a long one, wherever it stands as a word of the text. */
  String scrub(String text);

  /** Also masks the parts of a withheld collection or record. */
  String scrub(String text, Supplier<Stream<String>> parts);
}
