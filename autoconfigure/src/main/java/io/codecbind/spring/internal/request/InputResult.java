package io.codecbind.spring.internal.request;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.databinder.FaultErrors;
import io.codecbind.spring.internal.databinder.SubmittedValues;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;

/** What has come of one input in one request. */
public record InputResult(HandlerInput input, Outcome outcome, SubmittedValues submission) {

  /**
   * Whether the handler is called in spite of any faults, which go into the {@code BindingResult}
   * after the parameter.
   */
  boolean isHeld() {
    return input.decoded()
        && input.holdsErrors()
        && !SpringExceptionFactory.isUnreadable(input, outcome.faults().all());
  }

  boolean refuses() {
    return outcome.failed() && !isHeld();
  }

  /** The value as far as it could be built; null if it could not. */
  @Nullable Object target() {
    return input.decoded() ? content(outcome.partialValue()) : null;
  }

  /** The faults as Spring's errors. */
  BindingResult errors(@Nullable Object target, WebRequestView request) throws Exception {
    CodecEngine engine = request.plans().engine();
    WebDataBinder binder = request.validation(input).binderFor(target);
    List<Fault> faults = outcome.faults().all();
    return new FaultErrors(input, engine)
        .of(faults.stream().limit(engine.maxErrors()).toList(), target, binder, submission);
  }

  private @Nullable Object content(@Nullable Object argument) {
    Object value =
        argument instanceof HttpEntity<?> entity
            ? entity.getBody()
            : argument instanceof Optional<?> optional ? optional.orElse(null) : argument;
    return input.type().boxed().isInstance(value) ? value : null;
  }
}
