package io.codecbind.spring.internal.binding;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.DecodeException;
import io.codecbind.internal.Access;
import io.codecbind.internal.check.WirePaths;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.constraints.Violations;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Path;
import io.codecbind.internal.fault.SecretNames;
import io.codecbind.internal.fault.Wording;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.model.Values;
import io.codecbind.internal.reflect.Builtins;
import io.codecbind.internal.reflect.JacksonPaths;
import jakarta.validation.ConstraintViolation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.MessageSource;
import org.springframework.context.NoSuchMessageException;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DefaultBindingErrorProcessor;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/**
 * Turns what Spring and Jackson say about a plain parameter into faults. Their texts quote input,
 * and are not used.
 */
public final class PlainFaults {
  private static final boolean BEAN_VALIDATION =
      ClassUtils.isPresent("jakarta.validation.Validator", PlainFaults.class.getClassLoader());

  private PlainFaults() {}

  /** A parameter's text that Spring could not convert. */
  public static Fault unconverted(Input input, @Nullable Object sent) {
    TypeUse type = input.type();
    while (type.arguments().size() == 1) {
      type = type.argument(0);
    }
    Fault fault = mismatch(type.raw(), sent);
    return input.binding() == Input.Binding.MODEL
        ? fault.under(input.objectName())
        : input.named(fault);
  }

  /** Text or JSON that does not convert to a Java type. */
  private static Fault mismatch(@Nullable Class<?> type, @Nullable Object sent) {
    Class<?> wanted = type == null ? Object.class : ClassUtils.resolvePrimitiveIfNecessary(type);
    Node node =
        wanted.isEnum()
            ? Choice.of(
                Stream.of(wanted.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .toList())
            : Builtins.leaf(wanted);
    boolean container = wanted.isArray() || Collection.class.isAssignableFrom(wanted);
    String expected =
        node != null
            ? Traits.typeName(node)
            : container ? "array" : sent instanceof String ? "string" : "object";
    Fault fault =
        Code.INVALID_TYPE
            .fault(node instanceof Choice ? "constant" : "plain")
            .expected(expected)
            .value(Values.echo(sent));
    if (node instanceof Choice choice) {
      return fault.params(Map.of("allowed", List.copyOf(choice.values().keySet())));
    }
    return fault.arguments(
        Map.of(
            "kind",
            node instanceof Formatted
                ? Traits.name(node)
                : node == null && sent instanceof String ? "value" : expected));
  }

  /** The faults of a body that Jackson could not read; none sent, if there is no cause. */
  public static List<Fault> unreadable(@Nullable Throwable cause) {
    if (!(cause instanceof JacksonException failure)) {
      return List.of(cause == null ? Code.REQUIRED.fault("body") : Code.INVALID_VALUE.fault());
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
    List<Fault> faults =
        failure.getCause() instanceof DecodeException decoding
            ? decoding.violations().stream().map(Access.API::fault).toList()
            : List.of(refused(failure));
    for (int i = failure.getPath().size() - 1; i >= 0; i--) {
      JacksonException.Reference step = failure.getPath().get(i);
      if (step.getPropertyName() != null || step.getIndex() >= 0) {
        faults.forEach(
            fault ->
                fault.under(
                    step.getPropertyName() != null
                        ? new Path.Key(step.getPropertyName())
                        : (Object) step.getIndex()));
      }
    }
    return faults;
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

  /**
   * The faults that data binding and {@code @Valid} found, in a fixed order. Takes where their
   * target lies in the input.
   */
  public static List<Fault> of(
      BindingResult result,
      List<Object> place,
      Input input,
      Engine engine,
      MessageSource messages) {
    List<Fault> faults = new ArrayList<>();
    for (ObjectError error : result.getAllErrors()) {
      FieldError field = error instanceof FieldError onField ? onField : null;
      Fault fault = BEAN_VALIDATION ? Constrained.fault(error, engine) : null;
      if (field != null
          && DefaultBindingErrorProcessor.MISSING_FIELD_ERROR_CODE.equals(field.getCode())
          && field.isBindingFailure()) {
        fault = Code.REQUIRED.fault();
      } else if (field != null && field.isBindingFailure()) {
        fault =
            mismatch(
                error.contains(TypeMismatchException.class)
                    ? error.unwrap(TypeMismatchException.class).getRequiredType()
                    : null,
                field.getRejectedValue());
      } else if (fault == null) {
        String text = message(error, messages);
        fault =
            new Fault(Code.named(requireNonNullElse(error.getCode(), "invalidValue")))
                .value(field == null ? null : Values.echo(field.getRejectedValue()))
                .message(text == null ? null : Wording.verbatim(text));
      }
      List<Object> path = new ArrayList<>(place);
      path.addAll(Path.parse(field == null ? "" : field.getField()));
      faults.add(placed(fault, path, input, engine));
    }
    faults.sort(Comparator.comparing(Fault::toString));
    return faults;
  }

  /** A validator may give only a code, and leave the words to the application's messages. */
  private static @Nullable String message(ObjectError error, MessageSource messages) {
    try {
      return messages.getMessage(error, LocaleContextHolder.getLocale());
    } catch (NoSuchMessageException unworded) {
      return error.getDefaultMessage();
    }
  }

  /**
   * Puts a fault at a path of Java property names, under the names that Jackson gives those in a
   * body.
   */
  static Fault placed(Fault fault, List<Object> path, Input input, Engine engine) {
    if (input.decoded()) {
      return input.named(WirePaths.relocate(fault.at(path), input.codec().node()));
    }
    List<Object> wire =
        input.readsJson()
            ? JacksonPaths.of(
                path,
                ResolvableType.forMethodParameter(input.parameter().nestedIfOptional()).getType(),
                engine.mapper())
            : path;
    if (Stream.concat(path.stream(), wire.stream())
        .anyMatch(segment -> SecretNames.matches(segment.toString()))) {
      fault.conceal();
    }
    return input.named(fault.at(wire));
  }

  /** Apart, so that Jakarta's classes are loaded only if they are there. */
  private static final class Constrained {
    static @Nullable Fault fault(ObjectError error, Engine engine) {
      return error.contains(ConstraintViolation.class)
          ? Violations.fault(
              error.unwrap(ConstraintViolation.class),
              Constraints.Coverage.ALL,
              engine.settings().constraints())
          : null;
    }
  }
}
