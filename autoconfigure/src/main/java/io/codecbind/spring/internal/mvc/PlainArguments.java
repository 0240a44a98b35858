package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.CompatibleInput;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.request.BufferedMessage;
import io.codecbind.spring.internal.request.ModelAttributes;
import io.codecbind.spring.internal.request.Payloads;
import io.codecbind.spring.internal.request.PlainObjects;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;

/** Resolves a parameter that no codec backs as Spring would, and turns its refusals into faults. */
record PlainArguments(HandlerInput input, ServletRequestView request, ServletStack stack) {
  Outcome resolve() throws Exception {
    RecordedRequest recorded =
        input.explained() && input.source() == Source.BODY && !input.isRaw()
            ? new RecordedRequest(request.servlet(), limit())
            : null;
    CompatibleInput compatible = input.compatible();
    Outcome known = compatible != null && input.readsJson() ? verdict(compatible, recorded) : null;
    if (known != null) {
      if (!known.failed() && request.container() != null) {
        // A view may ask for the errors of a body, even if there are none.
        requireNonNull(request.container())
            .addAttribute(
                BindingResult.MODEL_KEY_PREFIX + input.objectName(),
                new BeanPropertyBindingResult(known.value(), input.objectName()));
      }
      return known;
    }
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
                  binders(compatible, request.binders())));
    } catch (HttpMessageNotReadableException
        | TypeMismatchException
        | MethodArgumentNotValidException
        | MissingRequestValueException
        | MissingServletRequestPartException
        | MultipartException e) {
      Outcome faults = faults(e, recorded);
      if (faults == null) {
        throw e;
      }
      return faults;
    }
  }

  /** Reads a body or a part ahead of Spring; null if Spring has to give the verdict. */
  private @Nullable Outcome verdict(
      CompatibleInput compatible, @Nullable RecordedRequest recorded) {
    MediaType type;
    byte[] content;
    try {
      HttpInputMessage sent =
          recorded != null
              ? new ServletServerHttpRequest(recorded)
              : BodyReader.part(input, request.servlet());
      type = sent == null ? null : sent.getHeaders().getContentType();
      // The server has read a form already.
      if (sent == null || type == null || request.hasForm() != (recorded == null)) {
        return null;
      }
      try (InputStream part = recorded == null ? sent.getBody() : null) {
        content =
            recorded != null
                ? recorded.readAhead(limit() + 1)
                : requireNonNull(part).readNBytes(limit() + 1);
      }
    } catch (InvalidMediaTypeException | IOException springSaysSo) {
      return null;
    }
    BodyReading reading = stack.reading(input, type);
    MethodParameter parameter = input.parameter();
    boolean untouched =
        reading != null
            && recorded != null
            && !stack
                .bodyResolver(parameter)
                .isAdvised(
                    parameter,
                    parameter.getNestedGenericParameterType(),
                    reading,
                    Set.of("beforeBodyRead", "afterBodyRead"));
    return compatible.verdict(
        input, request.plan(), reading, type.getCharset(), content, untouched);
  }

  private static @Nullable WebDataBinderFactory binders(
      @Nullable CompatibleInput compatible, @Nullable WebDataBinderFactory own) {
    return compatible == null || own == null || !compatible.needsOtherValidator()
        ? own
        : new WebDataBinderFactory() {
          @Override
          public WebDataBinder createBinder(
              NativeWebRequest request, @Nullable Object target, String name) throws Exception {
            return compatible.adapted(own.createBinder(request, target, name));
          }

          @Override
          public WebDataBinder createBinder(
              NativeWebRequest request, @Nullable Object target, String name, ResolvableType type)
              throws Exception {
            return compatible.adapted(own.createBinder(request, target, name, type));
          }
        };
  }

  /** Null if the sender is not at fault, or the application has an answer of its own. */
  private @Nullable Outcome faults(Exception refusal, @Nullable RecordedRequest recorded) {
    PlainObjects objects = new PlainObjects(input, request);
    if (refusal instanceof HttpMessageNotReadableException unreadable) {
      return objects.explains(unreadable)
          ? objects.unreadable(
              unreadable.getCause(),
              input.explained() ? content(unreadable, recorded) : null,
              -1,
              input.binding() != HandlerInput.Binding.ENTITY)
          : null;
    } else if (request.plans().throwsAsSpring() && !input.decoded()) {
      return null;
    } else if (refusal instanceof TypeMismatchException mismatch) {
      return mismatch instanceof ConversionNotSupportedException
          ? null
          : objects.unconverted(mismatch);
    } else if (refusal instanceof MethodArgumentNotValidException invalid) {
      return objects.invalid(invalid.getBindingResult());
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
      HttpMessageNotReadableException refusal, @Nullable RecordedRequest recorded) {
    try {
      HttpInputMessage given = refusal.getHttpInputMessage();
      boolean advised = !given.getClass().getName().startsWith("org.springframework.web.");
      if (advised && given.getBody() instanceof ByteArrayInputStream buffered) {
        buffered.reset();
        return buffer(given.getHeaders(), buffered);
      }
      HttpInputMessage sent =
          recorded != null ? recorded.whole() : BodyReader.part(input, request.servlet());
      BodyReading reading = advised ? request.plans().jsonReading(input) : null;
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
    try (content) {
      return BufferedMessage.read(headers, content, limit());
    }
  }

  private int limit() {
    return Payloads.limit(request.plans().engine());
  }
}
