package io.codecbind.spring.internal.databinder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.FaultReport;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.ValueModel;
import io.codecbind.spring.internal.binding.BeanValidators;
import io.codecbind.spring.internal.binding.HandlerInput;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.validation.DefaultBindingErrorProcessor;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/**
 * Puts an input's faults into a {@code BindingResult}, with Java's paths and with Spring's codes
 * and arguments.
 */
public record FaultErrors(HandlerInput input, CodecEngine engine) {
  private static final String TYPE_MISMATCH = TypeMismatchException.ERROR_CODE;

  /** Takes the application's binder for the target. */
  public BindingResult of(
      List<Fault> faults, @Nullable Object target, DataBinder binder, SubmittedValues sent) {
    if (faults.isEmpty() && target != null) {
      sent.suppressed().forEach(binder.getBindingResult()::recordSuppressedField);
      return binder.getBindingResult();
    }
    SubmittedResult errors = new SubmittedResult(binder, target, input.content(), sent);
    // Spring reports what it cannot bind first. A validator that has replaced Bean Validation gives
    // the errors that handlers expect.
    boolean replaced =
        !binder.getValidators().isEmpty()
            && binder.getValidators().stream()
                .allMatch(validator -> BeanValidators.unwrap(validator) == null);
    faults.stream()
        .flatMap(
            fault ->
                Stream.concat(
                    Stream.of(fault),
                    fault.repeats().stream().map(repeat -> placedAs(repeat, fault))))
        .sorted(Comparator.comparing(fault -> rank(fault, replaced)))
        .forEach(fault -> add(fault, errors));
    return errors;
  }

  private static Fault placedAs(Fault repeat, Fault fault) {
    return fault.copy().origin(requireNonNullElse(repeat.origin(), repeat));
  }

  private static int rank(Fault fault, boolean ownFirst) {
    if (fault.origin() instanceof ObjectError error) {
      return error instanceof FieldError field && field.isBindingFailure() ? 0 : ownFirst ? 1 : 3;
    }
    return fault.origin() == null && !fault.is(Code.REQUIRED) ? 0 : 2;
  }

  private void add(Fault fault, SubmittedResult errors) {
    JavaPlace place = asTyped(JavaPlace.of(fault, input), fault, errors);
    String field = Path.ofBean(place.path());
    boolean withheld = engine.withholds(fault);
    errors.reject(field, engine.isSecret(fault));
    if (fault.origin() instanceof ObjectError error) {
      errors.addError(
          error instanceof FieldError own && (withheld || !own.getField().equals(field))
              ? moved(own, field, fault, withheld)
              : error);
    } else if (!BeanValidators.PRESENT || !ConstraintErrors.add(fault, place, engine, errors)) {
      errors.addError(error(fault, place, errors));
    }
  }

  /**
   * A repeated parameter, such as a group of boxes, is one field of a form, and cannot be converted
   * as a whole.
   */
  private static JavaPlace asTyped(JavaPlace place, Fault fault, SubmittedResult errors) {
    int last = place.path().size() - 1;
    return fault.origin() == null
            && last > 0
            && place.path().get(last) instanceof Integer
            && errors.wasTyped(Path.ofBean(place.path().subList(0, last)))
        ? new JavaPlace(place.path().subList(0, last), place.model(), place.omitted())
        : place;
  }

  private FieldError moved(FieldError own, String field, Fault fault, boolean withheld) {
    return new Worded(
        own.getObjectName(),
        field,
        withheld ? null : own.getRejectedValue(),
        own.isBindingFailure(),
        own.getCodes(),
        own.getArguments(),
        withheld && own.getDefaultMessage() != null
            ? engine.report(fault).message()
            : own.getDefaultMessage());
  }

  private ObjectError error(Fault fault, JavaPlace place, SubmittedResult errors) {
    // All that a form sends is text, so that is no reason to give to the person who has filled it
    // in.
    boolean typed =
        !input.readsJson()
            && fault.is(Code.INVALID_TYPE)
            && fault.message() == null
            && fault.expected() != null;
    FaultReport report =
        engine.report(
            typed
                ? fault
                    .copy()
                    .message(FaultMessage.key(Code.INVALID_TYPE.key("plain")))
                    .arguments(Map.of("kind", requireNonNull(fault.expected())))
                : fault);
    String field = Path.ofBean(place.path());
    List<String> kinds = codes(fault, place.model());
    String object = errors.getObjectName();
    if (field.isEmpty()) {
      return new ObjectError(
          object,
          kinds.stream()
              .map(errors::resolveMessageCodes)
              .flatMap(Stream::of)
              .toArray(String[]::new),
          null,
          report.message());
    }
    boolean mismatch = kinds.contains(TYPE_MISMATCH);
    FieldError error =
        new Worded(
            object,
            field,
            report.value(),
            mismatch || fault.is(Code.REQUIRED),
            kinds.stream()
                .flatMap(kind -> Stream.of(errors.resolveMessageCodes(kind, field)))
                .toArray(String[]::new),
            new Object[] {
              new DefaultMessageSourceResolvable(new String[] {object + "." + field, field}, field)
            },
            report.message());
    if (mismatch) {
      error.wrap(new TypeMismatchException(report.value(), errors.getFieldType(field)));
    }
    return error;
  }

  /**
   * Spring's code where Spring has such a fault. A value type has its own code in front of that,
   * and any other fault has only its own.
   */
  private List<String> codes(Fault fault, @Nullable ValueModel model) {
    if (fault.is(Code.REQUIRED)) {
      return List.of(DefaultBindingErrorProcessor.MISSING_FIELD_ERROR_CODE);
    } else if (fault.is(Code.INVALID_TYPE)
        || fault.is(Code.INVALID_INTEGER)
        || fault.is(Code.INVALID_ENUM)
        || (!input.decoded() && !fault.is(Code.UNKNOWN_FIELD))) {
      return List.of(TYPE_MISMATCH);
    } else if (model == null
        || fault.is(Code.CROSS_FIELD)
        || !(model.isScalar() || model.isLeftToJackson())) {
      return List.of(fault.code());
    } else if (model.isValueType()) {
      return List.of(fault.code(), TYPE_MISMATCH);
    }
    return List.of(fault.origin() == null ? TYPE_MISMATCH : fault.code());
  }

  /**
   * Its default message is finished text, which may hold the sender's, so it is no pattern for
   * {@code MessageFormat}.
   */
  private static final class Worded extends FieldError {
    Worded(
        String object,
        String field,
        @Nullable Object rejected,
        boolean bindingFailure,
        String @Nullable [] codes,
        Object @Nullable [] arguments,
        @Nullable String message) {
      super(object, field, rejected, bindingFailure, codes, arguments, message);
    }

    @Override
    public boolean shouldRenderDefaultMessage() {
      return false;
    }
  }
}
