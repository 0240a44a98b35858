package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.StackExceptions;
import io.codecbind.spring.internal.request.BufferedMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.MissingRequestCookieException;
import org.springframework.web.bind.MissingRequestHeaderException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.method.annotation.HandlerMethodValidationException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;

/** The exceptions that Spring MVC's own resolvers throw. */
final class ServletExceptions implements StackExceptions {
  @Override
  public Exception invalid(HandlerInput input, BindingResult errors) {
    return new MethodArgumentNotValidException(input.parameter(), errors);
  }

  @Override
  public Exception missing(HandlerInput input) {
    String name = requireNonNull(input.name());
    return switch (input.source()) {
      case HEADER -> new MissingRequestHeaderException(name, input.parameter());
      case COOKIE -> new MissingRequestCookieException(name, input.parameter());
      case PATH -> new MissingPathVariableException(name, input.parameter(), true);
      case PART -> new MissingServletRequestPartException(name);
      default -> new MissingServletRequestParameterException(name, input.parameter(), false);
    };
  }

  @Override
  public Exception mismatched(HandlerInput input, @Nullable Object sent, Throwable cause) {
    return new MethodArgumentTypeMismatchException(
        sent, input.parameter().getParameterType(), input.objectName(), input.parameter(), cause);
  }

  @Override
  public Exception unreadable(HandlerInput input, String message, Throwable cause) {
    return new HttpMessageNotReadableException(
        message, cause, new BufferedMessage(new HttpHeaders(), new byte[0]));
  }

  @Override
  public List<Class<? extends Throwable>> types() {
    return List.of(
        MethodArgumentNotValidException.class,
        HttpMessageNotReadableException.class,
        MethodArgumentTypeMismatchException.class,
        MissingServletRequestParameterException.class,
        MissingRequestHeaderException.class,
        MissingRequestCookieException.class,
        MissingServletRequestPartException.class,
        HandlerMethodValidationException.class);
  }
}
