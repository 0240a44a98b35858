package io.codecbind;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.FaultReport;
import io.codecbind.internal.spi.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One fault in the input: where it is, a stable code, and words for people. Jackson writes it as an
 * entry of the error response.
 */
public final class Violation {
  private final FaultReport report;

  Violation(FaultReport report) {
    this.report = report;
  }

  /**
   * A CROSS_FIELD fault, for {@link Codec#crossValidate(Function)}.
   *
   * @param path component names from the checked value on, as in {@code "items[0].price"}; empty
   *     for the value itself. The client sees wire names.
   * @param message shown as it is
   */
  public static Violation at(String path, String message) {
    Fault fault =
        Code.CROSS_FIELD.fault().at(Path.parse(path)).message(FaultMessage.verbatim(message));
    return new Violation(FaultReporter.DEFAULT.report(fault));
  }

  /**
   * The part of the request: body, query, path, header, cookie, form or part. Null outside a
   * request.
   */
  public @Nullable String in() {
    return report.fault().source();
  }

  /** The place in wire names, as in {@code items[1].price}; {@code root} for the whole value. */
  public String field() {
    return report.field();
  }

  /** The place as a JSON Pointer, as in {@code /items/1/price}; empty for the whole value. */
  public String pointer() {
    return report.pointer();
  }

  /** The stable code, such as {@code INVALID_EMAIL}. */
  public String code() {
    return report.fault().code();
  }

  /** What is wrong, in words. */
  public String message() {
    return report.message();
  }

  /** The JSON type for INVALID_TYPE, and otherwise the schema's name, where there is one. */
  public @Nullable String expected() {
    return report.fault().expected();
  }

  /** The string, number or boolean that was sent, cut to 100 characters. Null if it is withheld. */
  public @Nullable Object value() {
    return report.value();
  }

  /** How to put it right, where that is known. */
  public @Nullable String suggestion() {
    return report.suggestion();
  }

  /** The rule's bounds or allowed values. */
  public Map<String, Object> params() {
    return Collections.unmodifiableMap(report.fault().params());
  }

  /** Its entry in the error response. It is a map, so that no naming strategy renames the keys. */
  @JsonValue
  Map<String, @Nullable Object> entry() {
    Map<String, @Nullable Object> entry = new LinkedHashMap<>();
    entry.put("in", in());
    entry.put("field", field());
    entry.put("pointer", pointer());
    entry.put("code", code());
    entry.put("message", message());
    entry.put("expected", expected());
    entry.put("value", value());
    entry.put("suggestion", suggestion());
    entry.put("params", params().isEmpty() ? null : params());
    entry.values().removeIf(Objects::isNull);
    return entry;
  }

  Fault fault() {
    return report.fault().copy();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Violation that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  /** The place and the code, without any input. */
  @Override
  public String toString() {
    return report.fault().toString();
  }

  private List<@Nullable Object> parts() {
    return Arrays.asList(
        in(), pointer(), code(), message(), expected(), value(), suggestion(), params());
  }
}
