package io.codecbind.internal.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with the input. It is completed on the way out of the readers, which add its path
 * and any custom wording, and belongs to one decoding until that ends.
 */
public final class Fault {
  private final String key;
  private String code;
  private Map<String, Object> params = Map.of();
  private Map<String, Object> arguments = Map.of();
  private @Nullable Path path;
  private @Nullable String source;
  private @Nullable Object value;
  private @Nullable String expected;
  private @Nullable FaultMessage message;
  private @Nullable FaultMessage suggestion;
  private boolean secret;
  private @Nullable Object origin;
  private @Nullable List<Object> javaPath;
  private List<Fault> repeats = List.of();
  private List<Class<?>> owners = List.of();

  /** Takes a message key: a code, optionally followed by a dot and a variant of its wording. */
  public Fault(String key) {
    int dot = key.indexOf('.');
    this.key = key;
    this.code = dot < 0 ? key : key.substring(0, dot);
  }

  public Fault copy() {
    Fault copy = new Fault(key).code(code).params(params).value(value).expected(expected);
    copy.arguments = arguments;
    copy.path = path;
    copy.source = source;
    copy.secret = secret;
    copy.origin = origin;
    copy.javaPath = javaPath;
    copy.repeats = repeats;
    copy.owners = owners;
    return copy.message(message).suggestion(suggestion);
  }

  public String key() {
    return key;
  }

  public String code() {
    return code;
  }

  public Fault code(String code) {
    this.code = code;
    return this;
  }

  public boolean is(Code other) {
    return code.equals(other.name());
  }

  public Map<String, Object> params() {
    return params;
  }

  /** Sets the bounds or allowed values, which the client is shown. */
  public Fault params(Map<String, Object> params) {
    this.params = params;
    return this;
  }

  public Map<String, Object> arguments() {
    return arguments;
  }

  /** Sets values that only the message and the suggestion use. */
  public Fault arguments(Map<String, Object> arguments) {
    this.arguments = arguments;
    return this;
  }

  public @Nullable Object value() {
    return value;
  }

  /** Sets the offending input, which must be a string, a number or a boolean. */
  public Fault value(@Nullable Object value) {
    this.value = value;
    return this;
  }

  /** Sets the offending input if it is a JSON scalar. */
  public Fault echo(@Nullable Object sent) {
    return value(scalar(sent));
  }

  /** The value if it is a JSON scalar, and so may be echoed in an error. */
  public static @Nullable Object scalar(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return Double.isFinite(((Number) value).doubleValue()) ? value : value.toString();
    }
    return value instanceof Number || value instanceof String || value instanceof Boolean
        ? value
        : null;
  }

  public @Nullable String expected() {
    return expected;
  }

  public Fault expected(@Nullable String expected) {
    this.expected = expected;
    return this;
  }

  public @Nullable FaultMessage message() {
    return message;
  }

  public Fault message(@Nullable FaultMessage message) {
    this.message = message;
    return this;
  }

  public @Nullable FaultMessage suggestion() {
    return suggestion;
  }

  public Fault suggestion(@Nullable FaultMessage suggestion) {
    this.suggestion = suggestion;
    return this;
  }

  public @Nullable String source() {
    return source;
  }

  /** Sets the part of the request that the fault was found in. */
  public Fault source(String source) {
    this.source = source;
    return this;
  }

  public boolean secret() {
    return secret;
  }

  /** Keeps the value out of the report. */
  public Fault conceal() {
    this.secret = true;
    return this;
  }

  /**
   * Keeps the value, and the map keys on the way to it, out of the report. An unknown field keeps
   * its name.
   */
  public Fault concealKeys() {
    List<Object> segments = segments();
    segments
        .subList(0, Math.max(0, segments.size() - (is(Code.UNKNOWN_FIELD) ? 1 : 0)))
        .replaceAll(segment -> segment instanceof Path.Key ? Path.Key.MASKED : segment);
    return at(segments).conceal();
  }

  public @Nullable Object origin() {
    return origin;
  }

  /** Sets what has found it: a broken rule, a Validator's violation, or a framework's own error. */
  public Fault origin(Object origin) {
    this.origin = origin;
    return this;
  }

  public @Nullable List<Object> javaPath() {
    return javaPath;
  }

  /** Sets the path in Java's names, where no codec could tell those. */
  public Fault javaPath(List<Object> segments) {
    this.javaPath = segments;
    return this;
  }

  /** Some of the classes that it lies in, which tell a union's variants apart. */
  public List<Class<?>> owners() {
    return owners;
  }

  public Fault inside(Class<?> owner) {
    owners = Stream.<Class<?>>concat(owners.stream(), Stream.of(owner)).toList();
    return this;
  }

  /** Faults of other origins that were left out, as they would tell the client the same. */
  public List<Fault> repeats() {
    return repeats;
  }

  public void repeatedBy(Fault other) {
    repeats = Stream.concat(repeats.stream(), Stream.of(other)).toList();
  }

  /** Whether the fault concerns the value being read rather than something inside it. */
  public boolean atRoot() {
    return path == null;
  }

  public Fault under(Object segment) {
    this.path = new Path(segment, path);
    return this;
  }

  /** Replaces the path. */
  public Fault at(List<Object> segments) {
    this.path = null;
    for (int i = segments.size() - 1; i >= 0; i--) {
      under(segments.get(i));
    }
    return this;
  }

  public List<Object> segments() {
    List<Object> segments = new ArrayList<>();
    for (Path step = path; step != null; step = step.tail()) {
      segments.add(step.head());
    }
    return segments;
  }

  /** The place and the code, without any of the sender's text, so it is safe to log. */
  @Override
  public String toString() {
    return Path.field(segments(), sent -> "*") + " " + code;
  }
}
