package io.codecbind.spring.internal.binding;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ConstraintViolation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.MessageSource;
import org.springframework.context.NoSuchMessageException;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DefaultBindingErrorProcessor;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/**
 * Turns what Spring and Jackson say about a plain parameter into faults. Their texts quote input,
 * and are not used.
 */
public final class PlainFaults {

  private PlainFaults() {}

  /** A parameter's text that Spring could not convert. */
  public static Fault unconverted(HandlerInput input, @Nullable Object sent) {
    TypeUse type = input.type();
    while (type.arguments().size() == 1) {
      type = type.argument(0);
    }
    Fault fault = CORE.mismatch(type.raw(), sent);
    return input.binding() == HandlerInput.Binding.MODEL
        ? fault.under(input.objectName())
        : input.named(fault);
  }

  /** The faults of a body that Jackson could not read; none sent, if there is no cause. */
  public static List<Fault> unreadable(@Nullable Throwable cause) {
    return cause == null ? List.of(Code.REQUIRED.fault("body")) : CORE.faults(cause);
  }

  /**
   * The faults that data binding and {@code @Valid} found, in a fixed order. Takes where their
   * target lies in the input.
   */
  public static List<Fault> of(
      BindingResult result, List<Object> place, HandlerInput input, HandlerPlans plans) {
    CodecEngine engine = plans.naming(input);
    List<Fault> faults = new ArrayList<>();
    // One more than are reported shows that there are more.
    for (ObjectError error :
        result.getAllErrors().stream()
            .sorted(Comparator.comparing(PlainFaults::fieldOf))
            .limit(engine.maxErrors() + 1L)
            .toList()) {
      FieldError field = error instanceof FieldError onField ? onField : null;
      Fault fault = BeanValidators.PRESENT ? Constrained.fault(error, engine) : null;
      if (field != null
          && DefaultBindingErrorProcessor.MISSING_FIELD_ERROR_CODE.equals(field.getCode())
          && field.isBindingFailure()) {
        fault = Code.REQUIRED.fault();
      } else if (field != null && field.isBindingFailure()) {
        fault =
            mismatch(
                input,
                error.contains(TypeMismatchException.class)
                    ? error.unwrap(TypeMismatchException.class).getRequiredType()
                    : null,
                field.getRejectedValue(),
                engine);
      } else if (fault == null) {
        String text = message(error, plans.context());
        fault =
            new Fault(Code.named(requireNonNullElse(error.getCode(), "invalidValue")))
                .echo(field == null ? null : field.getRejectedValue())
                .message(text == null ? null : FaultMessage.verbatim(text));
      }
      List<Object> path = new ArrayList<>(place);
      path.addAll(Path.parse(fieldOf(error)));
      faults.add(placed(fault.origin(error), path, input, engine));
    }
    faults.sort(Comparator.comparing(Fault::toString));
    return faults;
  }

  /**
   * The faults that Spring has found in an input, with the object that it has bound in spite of
   * them.
   */
  public static Outcome outcome(BindingResult result, HandlerInput input, HandlerPlans plans) {
    return Outcome.valid(result.getTarget()).refused(of(result, List.of(), input, plans));
  }

  /** In a marked type, a value type keeps its own code. */
  private static Fault mismatch(
      HandlerInput input, @Nullable Class<?> type, @Nullable Object sent, CodecEngine engine) {
    Outcome own =
        input.compatible() != null
                && type != null
                && engine.backs(type)
                && sent instanceof String text
            ? engine.compile(TypeUse.of(type)).readText(text)
            : null;
    return own != null && own.failed() ? own.faults().all().get(0) : CORE.mismatch(type, sent);
  }

  private static String fieldOf(ObjectError error) {
    return error instanceof FieldError field ? field.getField() : "";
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
  public static Fault placed(
      Fault fault, List<Object> path, HandlerInput input, CodecEngine engine) {
    fault.at(path).javaPath(path);
    if (input.decoded()) {
      return input.named(input.codec().toWirePath(fault));
    }
    TypeUse type =
        input.isStream() && (path.isEmpty() || path.get(0) instanceof String)
            ? input.content().argument(0)
            : input.content();

    if (input.readsJson()) {
      return input.named(engine.toWirePath(fault, type));
    }
    return input.named(engine.isSecret(path, type) ? fault.conceal() : fault);
  }

  /** Apart, so that Jakarta's classes are loaded only if they are there. */
  private static final class Constrained {
    static @Nullable Fault fault(ObjectError error, CodecEngine engine) {
      return error.contains(ConstraintViolation.class)
          ? engine.validation().fault(error.unwrap(ConstraintViolation.class), Coverage.ALL)
          : null;
    }
  }
}
