package io.codecbind.internal.model;

import static java.util.Objects.requireNonNull;

import io.codecbind.InvalidValueException;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A check on a decoded value, with its error code and its schema keywords.
 *
 * @param key the error code, optionally followed by a dot and a variant of its wording
 * @param test sees non-null values only
 * @param keywords JSON Schema keywords; none if a schema cannot express the rule
 * @param sizeTest the same check on a count, for a collection whose elements failed
 * @param note says in words what the keywords cannot
 * @param span where the test certainly passes, if that is so simple
 */
public record Rule(
    String key,
    Predicate<Object> test,
    Map<String, Object> params,
    Map<String, Object> keywords,
    boolean acceptsNull,
    @Nullable IntPredicate sizeTest,
    @Nullable FaultMessage message,
    @Nullable String note,
    @Nullable AcceptedRange span) {

  /** A rule, and a value that does not obey it. */
  public record Breach(Rule rule, @Nullable Object value) {}

  /** Thrown by a test that ran out of time or stack. */
  public static final class GaveUp extends RuntimeException {
    public GaveUp() {
      super(null, null, false, false);
    }
  }

  public static <T> Rule of(String key, Predicate<T> test) {
    return new Rule(
        key,
        Casts.unchecked(requireNonNull(test)),
        Map.of(),
        Map.of(),
        true,
        null,
        null,
        null,
        null);
  }

  public Rule param(String name, Object value) {
    return new Rule(
        key, test, with(params, name, value), keywords, acceptsNull, sizeTest, message, note, span);
  }

  public Rule keyword(String name, Object value) {
    return new Rule(
        key, test, params, with(keywords, name, value), acceptsNull, sizeTest, message, note, span);
  }

  public Rule rejectingNull() {
    return new Rule(key, test, params, keywords, false, sizeTest, message, note, span);
  }

  public Rule onSize(IntPredicate count) {
    return new Rule(key, test, params, keywords, acceptsNull, count, message, note, span);
  }

  public Rule worded(@Nullable FaultMessage wording) {
    return new Rule(key, test, params, keywords, acceptsNull, sizeTest, wording, note, span);
  }

  public Rule noted(String text) {
    return new Rule(key, test, params, keywords, acceptsNull, sizeTest, message, text, span);
  }

  public Rule certainIn(AcceptedRange range) {
    return new Rule(key, test, params, keywords, acceptsNull, sizeTest, message, note, range);
  }

  public Rule coded(String otherKey) {
    return new Rule(otherKey, test, params, keywords, acceptsNull, sizeTest, message, note, span);
  }

  /** This rule for the schema alone, where something else enforces it. */
  public Rule shownOnly() {
    return new Rule(key, value -> true, params, keywords, acceptsNull, null, message, note, span);
  }

  /** This rule, applied to what a wrapper holds. An empty wrapper counts as null. */
  public Rule through(Mapping unwrap) {
    Predicate<Object> wrapped =
        value -> {
          Object content = unwrap.apply(value);
          return content == null ? acceptsNull : test.test(content);
        };
    return new Rule(key, wrapped, params, keywords, acceptsNull, sizeTest, message, note, null);
  }

  public boolean holds(@Nullable Object value) {
    return value == null ? acceptsNull : test.test(value);
  }

  public Fault fault() {
    return new Fault(key).params(params).message(message);
  }

  /** Guards a value type's constructor. The exception's text leaves the value out. */
  public void require(@Nullable Object value) {
    if (value == null || !test.test(value)) {
      throw new Broken(this);
    }
  }

  /** Thrown by {@link #require}. */
  public static final class Broken extends InvalidValueException {
    private final transient Rule rule;

    Broken(Rule rule) {
      super(rule.key());
      this.rule = rule;
    }

    public Rule rule() {
      return rule;
    }

    /** A rule cannot be serialised, but its words can. */
    private Object writeReplace() {
      return new InvalidValueException(getMessage());
    }

    @Override
    public String getMessage() {
      return FaultReporter.DEFAULT.report(rule.fault()).message();
    }
  }

  private static Map<String, Object> with(Map<String, Object> map, String name, Object value) {
    Map<String, Object> copy = new LinkedHashMap<>(map);
    copy.put(name, value);
    return Collections.unmodifiableMap(copy);
  }
}
