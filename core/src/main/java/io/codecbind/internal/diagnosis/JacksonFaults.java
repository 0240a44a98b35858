package io.codecbind.internal.diagnosis;

import io.codecbind.DecodeException;
import io.codecbind.internal.engine.ApiFactory;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.TypeUse;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Turns one of Jackson's exceptions into faults. Its text quotes input, and is not used. */
public final class JacksonFaults {
  private static final Pattern DEPTH_LIMIT =
      Pattern.compile("nesting depth \\(\\d+\\) exceeds the maximum allowed \\((\\d{1,9})");

  private JacksonFaults() {}

  public static List<Fault> of(Throwable cause, ApiFactory api) {
    if (!(cause instanceof JacksonException failure)) {
      return List.of(Code.INVALID_VALUE.fault());
    }
    TokenStreamLocation place = failure.getLocation();
    if (failure instanceof StreamReadException
        && !(failure instanceof InputCoercionException)
        && place != null) {
      return List.of(
          Code.MALFORMED_JSON
              .fault()
              .params(
                  new TreeMap<>(Map.of("line", place.getLineNr(), "column", place.getColumnNr()))));
    }
    Matcher limit =
        DEPTH_LIMIT.matcher(
            failure instanceof StreamConstraintsException ? failure.getOriginalMessage() : "");
    if (limit.find()) {
      return List.of(Code.TOO_DEEP.fault().params(Map.of("max", Integer.valueOf(limit.group(1)))));
    }
    List<Fault> faults =
        failure.getCause() instanceof DecodeException decoding
            ? decoding.violations().stream().map(api::fault).toList()
            : List.of(refused(failure));
    List<Object> path = path(failure);
    faults.forEach(
        fault -> fault.at(Stream.concat(path.stream(), fault.segments().stream()).toList()));
    return faults;
  }

  /** The keys and indices that lead to what was refused. */
  static List<Object> path(Throwable cause) {
    return cause instanceof JacksonException failure
        ? failure.getPath().stream()
            .filter(step -> step.getPropertyName() != null || step.getIndex() >= 0)
            .map(
                step ->
                    step.getPropertyName() != null
                        ? new Path.Key(step.getPropertyName())
                        : (Object) step.getIndex())
            .toList()
        : List.of();
  }

  private static Fault refused(JacksonException failure) {
    if (failure instanceof UnrecognizedPropertyException) {
      return Code.UNKNOWN_FIELD.fault();
    } else if (failure instanceof MismatchedInputException mismatch) {
      return mismatch(
          mismatch.getTargetType(),
          failure instanceof InvalidFormatException format ? format.getValue() : null);
    }
    return failure instanceof InputCoercionException overflow
        ? mismatch(overflow.getTargetType(), null)
        : Code.INVALID_VALUE.fault();
  }

  /** Text or JSON that does not convert to a Java type. */
  public static Fault mismatch(@Nullable Class<?> type, @Nullable Object sent) {
    Class<?> wanted = type == null ? Object.class : TypeUse.of(type).boxed();
    Node node =
        wanted.isEnum()
            ? Choice.of(
                Stream.of(wanted.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .toList())
            : BuiltInTypes.leaf(wanted);
    boolean container = wanted.isArray() || Collection.class.isAssignableFrom(wanted);
    String expected =
        node != null
            ? NodeTraits.typeName(node)
            : container ? "array" : sent instanceof String ? "string" : "object";
    Fault fault =
        Code.INVALID_TYPE
            .fault(node instanceof Choice ? "constant" : "plain")
            .expected(expected)
            .echo(sent);
    if (node instanceof Choice choice) {
      return fault.params(Map.of("allowed", List.copyOf(choice.values().keySet())));
    }
    return fault.arguments(
        Map.of(
            "kind",
            node instanceof Formatted
                ? NodeTraits.name(node)
                : node == null && sent instanceof String ? "value" : expected));
  }
}
