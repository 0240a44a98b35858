package io.codecbind.spring.internal.request;

import io.codecbind.DecodeException;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultReport;
import io.codecbind.spring.internal.binding.BeanValidators;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.StackExceptions;
import io.codecbind.spring.internal.databinder.ConstraintErrors;
import java.util.List;
import java.util.concurrent.Callable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.validation.BindingResult;
import org.springframework.web.ErrorResponseException;

/** Chooses the exception that Spring would throw for an input's faults. */
record SpringExceptionFactory(HandlerInput input, StackExceptions exceptions, CodecEngine engine) {

  /**
   * Whether the faults say that there is no value to look at, so that Spring would refuse it even
   * with a {@code BindingResult}.
   */
  static boolean isUnreadable(HandlerInput input, List<Fault> faults) {
    return faults.stream()
        .anyMatch(
            fault ->
                fault.is(Code.MALFORMED_JSON)
                    || fault.is(Code.BODY_TOO_LARGE)
                    || fault.is(Code.TOO_DEEP)
                    || (input.readsJson()
                        && isOnWhole(input, fault)
                        && (fault.is(Code.REQUIRED) || fault.is(Code.INVALID_TYPE))));
  }

  /**
   * Takes the same faults as a failure of ours, a way to put them into a {@code BindingResult}, and
   * the controller.
   */
  Exception of(
      List<Fault> faults,
      DecodeException failure,
      Callable<BindingResult> errors,
      Object controller)
      throws Exception {
    Fault first = faults.get(0);
    FaultReport report = engine.report(first);
    boolean missing = input.name() != null && first.is(Code.REQUIRED) && isOnWhole(input, first);
    if (first.is(Code.BODY_TOO_LARGE)) {
      return new ErrorResponseException(
          HttpStatus.CONTENT_TOO_LARGE,
          ProblemDetail.forStatusAndDetail(HttpStatus.CONTENT_TOO_LARGE, report.message()),
          failure);
    } else if (missing && (input.required() || input.readsJson())) {
      return exceptions.missing(input);
    } else if (input.readsJson() && isUnreadable(input, faults)) {
      return exceptions.unreadable(
          input,
          first.is(Code.REQUIRED)
              ? "Required request body is missing"
              : "JSON parse error: " + report.message(),
          failure);
    } else if (!input.isNamedValue()) {
      return exceptions.invalid(input, errors.call());
    }
    Exception constrained =
        BeanValidators.PRESENT
            ? ConstraintErrors.ofParameter(input, faults, controller, engine)
            : null;
    return constrained != null
        ? constrained
        : missing
            ? exceptions.missing(input)
            : exceptions.mismatched(
                input, report.value(), new IllegalArgumentException(report.message(), failure));
  }

  private static boolean isOnWhole(HandlerInput input, Fault fault) {
    return fault.segments().size() <= (input.name() == null ? 0 : 1);
  }
}
