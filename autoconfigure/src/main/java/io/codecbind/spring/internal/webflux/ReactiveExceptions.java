package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.StackExceptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.codec.DecodingException;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.server.MissingRequestValueException;
import org.springframework.web.server.ServerWebInputException;

/** The exceptions that WebFlux's own resolvers throw. */
final class ReactiveExceptions implements StackExceptions {
  @Override
  public Exception invalid(HandlerInput input, BindingResult errors) {
    return new WebExchangeBindException(input.parameter(), errors);
  }

  @Override
  public Exception missing(HandlerInput input) {
    String label =
        switch (input.source()) {
          case HEADER -> "header";
          case COOKIE -> "cookie";
          case PATH -> "path parameter";
          case PART -> "request part";
          default -> "query parameter";
        };
    return new MissingRequestValueException(
        requireNonNull(input.name()),
        input.parameter().getParameterType(),
        label,
        input.parameter());
  }

  @Override
  public Exception mismatched(HandlerInput input, @Nullable Object sent, Throwable cause) {
    TypeMismatchException mismatch =
        new TypeMismatchException(sent, input.parameter().getParameterType(), cause);
    mismatch.initPropertyName(input.objectName());
    return new ServerWebInputException("Type mismatch.", input.parameter(), mismatch);
  }

  @Override
  public Exception unreadable(HandlerInput input, String message, Throwable cause) {
    return new ServerWebInputException(
        "Failed to read HTTP message", input.parameter(), new DecodingException(message, cause));
  }

  @Override
  public List<Class<? extends Throwable>> types() {
    return List.of(
        WebExchangeBindException.class,
        MissingRequestValueException.class,
        ServerWebInputException.class,
        HandlerMethodValidationException.class);
  }
}
