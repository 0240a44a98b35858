package io.codecbind.internal.model;

import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A type that travels as a string.
 *
 * @param name what errors call the type
 * @param key the message key for text that does not parse
 * @param parse gives null for text that does not parse
 * @param keywords the JSON Schema keywords that describe the text
 * @param temporal whether spaces around the text mean nothing in a parameter
 * @param commaFree whether the text never holds a comma, so a list of it may be split at commas
 */
public record TextFormat(
    Class<?> type,
    String name,
    String key,
    Map<String, Object> params,
    Parser parse,
    Function<Object, String> print,
    Map<String, Object> keywords,
    boolean temporal,
    boolean commaFree) {

  /** The value of a text, or a {@link FailedValue} once the fault is recorded. */
  public Object read(String text, Faults faults) {
    Object value = parse.parse(text);
    return value != null ? value : faults.add(new Fault(key).params(params).value(text));
  }

  /** Parses text. */
  @FunctionalInterface
  public interface Parser {
    @Nullable Object parse(String text);
  }
}
