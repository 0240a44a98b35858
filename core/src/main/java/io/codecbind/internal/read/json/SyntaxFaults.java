package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNullElseGet;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.scan.SyntaxError;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultReport;
import io.codecbind.internal.spi.MessageContext;
import io.codecbind.internal.spi.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The MALFORMED_JSON of a text, with its cause, its place and the path that was reached. */
public final class SyntaxFaults {
  private static final int MAX_PATH = 300;

  private SyntaxFaults() {}

  /** Null if the text is JSON. Takes a test for the keys that may be shown. */
  public static @Nullable Fault of(String text, Predicate<String> shown) {
    SyntaxError error = SyntaxError.in(text);
    if (error == null) {
      return null;
    }
    String path =
        Path.field(
            error.path().stream()
                .map(step -> step instanceof String key ? new Path.Key(key) : step)
                .toList(),
            key -> shown.test(key) ? key : MessageContext.MASK);
    Fault fault = at(error.cause(), error.line(), error.column());
    fault.params().put("path", FaultReport.cut(path, MAX_PATH));
    return fault;
  }

  /**
   * A codec that has secrets may have them as a map's keys, so only the names that it declares are
   * shown.
   */
  static Fault of(String text, Node node) {
    boolean open = !NodeTraits.anywhere(node, Wrapper.Secret.class::isInstance);
    return requireNonNullElseGet(
        of(
            text,
            key ->
                open
                    || NodeTraits.anywhere(
                        node,
                        part -> part instanceof Node.Struct struct && struct.field(key) != null)),
        () -> at("syntax", 1, 1));
  }

  static Fault at(String cause, int line, int column) {
    Map<String, Object> params = new LinkedHashMap<>();
    params.put("line", line);
    params.put("column", column);
    return Code.MALFORMED_JSON.fault(cause).params(params);
  }

  static Fault keyTooLong(int max) {
    return Code.TOO_LONG.fault("key").params(Map.of("max", max));
  }
}
