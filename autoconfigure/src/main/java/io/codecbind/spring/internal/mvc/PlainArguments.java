package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.request.BufferedMessage;
import io.codecbind.spring.internal.request.HandlerArguments;
import io.codecbind.spring.internal.request.ModelAttributes;
import io.codecbind.spring.internal.request.Payloads;
import io.codecbind.spring.internal.request.PlainObjects;
import io.codecbind.spring.internal.request.SpringExceptionFactory;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;

/** Resolves a parameter that no codec backs as Spring would, and turns its refusals into faults. */
record PlainArguments(ServletStack stack, HandlerArguments arguments) {

  Outcome resolve(HandlerInput input, ServletRequestView request) throws Exception {
    HandlerPlans plans = arguments.plans();
    RecordedRequest recorded =
        plans.unifies() && input.source() == Source.BODY && !input.isRaw()
            ? new RecordedRequest(request.servlet(), Payloads.limit(plans.engine()))
            : null;
    try {
      return Outcome.valid(
          requireNonNull(stack.resolver(input.parameter()))
              .resolveArgument(
                  ModelAttributes.forSpring(input, request.plan()),
                  request.container(),
                  recorded == null
                      ? request.web()
                      : new ServletWebRequest(
                          recorded, request.web().getNativeResponse(HttpServletResponse.class)),
                  request.binders()));
    } catch (HttpMessageNotReadableException e) {
      if (plans.unifies()
          ? request.plan().controller().answeredCause(e) != null
          : plans.throwsAsSpring()) {
        throw e;
      }
      Outcome faults =
          new PlainObjects(plans, input)
              .faults(
                  e.getCause(),
                  plans.unifies() ? content(e, input, request, recorded) : null,
                  -1,
                  input.binding() == HandlerInput.Binding.ENTITY
                      ? null
                      : target -> request.binder(input, target));
      if (plans.throwsAsSpring()
          && SpringExceptionFactory.isUnreadable(input, faults.faults().all())) {
        throw e;
      }
      return faults;
    } catch (TypeMismatchException
        | MethodArgumentNotValidException
        | MissingRequestValueException
        | MissingServletRequestPartException
        | MultipartException e) {
      Outcome faults =
          plans.throwsAsSpring() && !input.decoded() ? null : faults(e, input, request);
      if (faults == null) {
        throw e;
      }
      return faults;
    }
  }

  /** Null if the sender is not at fault, or the application has an answer of its own. */
  private @Nullable Outcome faults(
      Exception refusal, HandlerInput input, ServletRequestView request) {
    if (refusal instanceof TypeMismatchException mismatch) {
      return mismatch instanceof ConversionNotSupportedException
              || request.plan().controller().answeredCause(mismatch) != null
          ? null
          : Outcome.of(PlainFaults.unconverted(input, mismatch.getValue()));
    } else if (refusal instanceof MethodArgumentNotValidException invalid) {
      return new PlainObjects(arguments.plans(), input)
          .faults(
              invalid.getBindingResult(),
              arguments.context(),
              target -> request.binder(input, target));
    }
    boolean missing =
        refusal instanceof MissingPathVariableException variable
            ? variable.isMissingAfterConversion()
            : !(refusal instanceof MultipartException
                && MultipartResolutionDelegate.isMultipartRequest(request.servlet()));
    return missing ? Outcome.of(input.named(Code.REQUIRED.fault())) : null;
  }

  /**
   * What the converter was given, after any advice; null if that cannot be had again, or is too
   * long.
   */
  private @Nullable BufferedMessage content(
      HttpMessageNotReadableException refusal,
      HandlerInput input,
      ServletRequestView request,
      @Nullable RecordedRequest recorded) {
    try {
      HttpInputMessage given = refusal.getHttpInputMessage();
      boolean advised = !given.getClass().getName().startsWith("org.springframework.web.");
      if (advised && given.getBody() instanceof ByteArrayInputStream buffered) {
        buffered.reset();
        return buffer(given.getHeaders(), buffered);
      }
      HttpInputMessage sent =
          recorded != null ? recorded.whole() : BodyReader.part(input, request.servlet());
      BodyReading reading = advised ? arguments.plans().jsonReading(input) : null;
      if (sent != null && reading != null) {
        sent =
            stack
                .bodyResolver(input.parameter())
                .advice()
                .beforeBodyRead(
                    sent,
                    input.parameter(),
                    BodyResolver.target(input.parameter()).getType(),
                    Casts.unchecked(reading.converter().getClass()));
      }
      return sent == null || sent instanceof BufferedMessage
          ? (BufferedMessage) sent
          : buffer(sent.getHeaders(), sent.getBody());
    } catch (IOException | RuntimeException unavailable) {
      return null;
    }
  }

  private @Nullable BufferedMessage buffer(HttpHeaders headers, InputStream content)
      throws IOException {
    int limit = Payloads.limit(arguments.plans().engine());
    try (content) {
      byte[] bytes = content.readNBytes(limit + 1);
      return bytes.length > limit ? null : new BufferedMessage(headers, bytes);
    }
  }
}
