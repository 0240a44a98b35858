package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.request.BufferedMessage;
import io.codecbind.spring.internal.request.ConverterResults;
import io.codecbind.spring.internal.request.Payloads;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.InputStreamSource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.converter.SmartHttpMessageConverter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.multipart.support.RequestPartServletServerHttpRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;
import org.springframework.web.util.WebUtils;

/**
 * Reads a body or a part by Spring's own procedure, with the adapter's advice and the converter
 * that it would choose.
 */
final class BodyReader {
  private final HandlerInput input;
  private final @Nullable BodyReading reading;
  private final BodyResolver resolver;
  private final RequestBodyAdvice advice;
  private final MethodParameter parameter;
  private final Type target;

  /**
   * Whether a codec has read a body, so that the value is not one that advice has made up for an
   * empty one.
   */
  private boolean read;

  /**
   * What a check of the decoded value finds before advice changes it, which a mask or a hash can
   * cause; null if none does.
   */
  private @Nullable Outcome unchanged;

  private BodyReader(HandlerInput declared, @Nullable BodyReading reading, BodyResolver resolver) {
    this.input = reading == null ? declared : declared.readBy(reading);
    this.reading = reading;
    this.resolver = resolver;
    this.advice = resolver.advice();
    this.parameter = input.parameter().nestedIfOptional();
    this.target =
        input.binding() == HandlerInput.Binding.ENTITY
            ? ResolvableType.forMethodParameter(parameter).getGeneric(0).getType()
            : parameter.getNestedGenericParameterType();
  }

  static Outcome read(HandlerInput input, HttpServletRequest request, ServletStack stack)
      throws IOException, ServletException {
    HttpInputMessage message =
        input.source() == Source.BODY
            ? new ServletServerHttpRequest(request)
            : part(input, request);
    if (message == null) {
      return Payloads.absent(input);
    }
    BodyReading reading;
    try {
      reading = Payloads.reading(input, message.getHeaders().getContentType(), stack);
    } catch (InvalidMediaTypeException e) {
      reading = null;
    }
    BodyReader bodies = new BodyReader(input, reading, stack.bodyResolver(input.parameter()));
    try {
      return input.source() == Source.BODY
          ? bodies.one(message)
          : bodies.parts(message, parts(requireNonNull(input.name()), request));
    } catch (Refused refused) {
      return refused.outcome;
    }
  }

  private Outcome one(HttpInputMessage message) throws IOException, ServletException {
    Object value =
        new BodyProcedure(advice, reading == null ? null : converterClass(), this::valueOf)
            .read(message, parameter, target);
    return value != null ? checkedAgain(value) : Payloads.absent(input);
  }

  private Object beforeAdvice(Object value) {
    read = true;
    if (input.validationHints() != null
        && resolver.isAdvised(
            parameter, target, requireNonNull(reading), Set.of("afterBodyRead"))) {
      unchanged = input.codec().verify(value);
    }
    return value;
  }

  /** Under {@code @Valid}, Spring validates what the advice returns. */
  private Outcome checkedAgain(Object value) {
    if ((read && unchanged == null)
        || input.validationHints() == null
        || !input.type().boxed().isInstance(value)) {
      return Outcome.valid(value);
    }
    Set<String> known =
        unchanged == null
            ? Set.of()
            : unchanged.faults().all().stream().map(Fault::toString).collect(Collectors.toSet());
    List<Fault> found =
        input.codec().verify(value).faults().all().stream()
            .filter(fault -> !known.contains(fault.toString()))
            .toList();
    return found.isEmpty() ? Outcome.valid(value) : Outcome.of(found);
  }

  /**
   * A list may come as a part for each element, which Spring has no procedure for. The advice sees
   * each, and then the list.
   */
  private Outcome parts(HttpInputMessage first, List<HttpInputMessage> all)
      throws IOException, ServletException {
    if (all.isEmpty()
        || reading == null
        || reading.kind() != BodyReading.Kind.STANDARD
        || input.codec().model().element() == null) {
      return all.size() > 1 && reading != null
          ? Outcome.of(Code.DUPLICATE_FIELD.fault())
          : one(first);
    }
    List<BufferedMessage> advised = new ArrayList<>();
    int room = Payloads.limit(input);
    for (HttpInputMessage part : all) {
      HttpInputMessage message = advice.beforeBodyRead(part, parameter, target, converterClass());
      try (InputStream content = message.getBody()) {
        advised.add(buffer(message.getHeaders(), content, room));
      }
      room -= advised.get(advised.size() - 1).content().length;
    }
    Outcome outcome = Payloads.read(input, advised);
    return outcome.failed() || outcome.value() == null
        ? outcome
        : checkedAgain(
            advice.afterBodyRead(
                beforeAdvice(outcome.value()),
                advised.get(0),
                parameter,
                target,
                converterClass()));
  }

  private static List<HttpInputMessage> parts(String name, HttpServletRequest request)
      throws IOException, ServletException {
    List<HttpInputMessage> parts = new ArrayList<>();
    for (Part part : request.getParts()) {
      if (name.equals(part.getName())) {
        HttpHeaders headers = new HttpHeaders();
        part.getHeaderNames()
            .forEach(header -> headers.addAll(header, List.copyOf(part.getHeaders(header))));
        parts.add(new Unread(headers, part::getInputStream));
      }
    }
    // MockMvc keeps its files apart from its parts.
    MultipartRequest multipart =
        parts.isEmpty() ? WebUtils.getNativeRequest(request, MultipartRequest.class) : null;
    for (MultipartFile file :
        multipart == null ? List.<MultipartFile>of() : multipart.getFiles(name)) {
      HttpHeaders headers = new HttpHeaders();
      Optional.ofNullable(file.getContentType())
          .ifPresent(type -> headers.set(HttpHeaders.CONTENT_TYPE, type));
      parts.add(new Unread(headers, file));
    }
    return parts;
  }

  static @Nullable HttpInputMessage part(HandlerInput input, HttpServletRequest request) {
    try {
      return MultipartResolutionDelegate.isMultipartRequest(request)
          ? new RequestPartServletServerHttpRequest(request, requireNonNull(input.name()))
          : null;
    } catch (MissingServletRequestPartException absent) {
      return null;
    }
  }

  private Object valueOf(HttpInputMessage message) throws IOException {
    Outcome outcome = decode(message);
    if (outcome.failed() || outcome.value() == null) {
      throw new Refused(outcome);
    }
    return beforeAdvice(outcome.value());
  }

  private Outcome decode(HttpInputMessage message) throws IOException {
    BodyReading chosen = requireNonNull(reading);
    if (chosen.kind() == BodyReading.Kind.STANDARD) {
      return Payloads.read(input, message);
    }
    ConverterResults results = new ConverterResults(input, chosen);
    HttpMessageConverter<?> converter = (HttpMessageConverter<?>) chosen.converter();
    try {
      return results.of(
          Converters.read(
              converter,
              results.target(BodyResolver.target(input.parameter())),
              parameter.getContainingClass(),
              buffer(message.getHeaders(), message.getBody(), Payloads.limit(input)),
              converter instanceof SmartHttpMessageConverter<?>
                  ? advice.determineReadHints(
                      parameter, target, Casts.unchecked(converter.getClass()))
                  : null));
    } catch (HttpMessageNotReadableException e) {
      return Optional.ofNullable(results.failed(e.getCause())).orElseThrow(() -> e);
    }
  }

  private BufferedMessage buffer(HttpHeaders headers, InputStream content, int limit)
      throws IOException {
    BufferedMessage message = BufferedMessage.read(headers, content, limit);
    if (message == null) {
      throw new Refused(Outcome.tooLarge(input.codec().engine().maxBodySize()));
    }
    return message;
  }

  private Class<? extends HttpMessageConverter<?>> converterClass() {
    return Casts.unchecked(requireNonNull(reading).converter().getClass());
  }

  private record Unread(HttpHeaders getHeaders, InputStreamSource content)
      implements HttpInputMessage {
    @Override
    public InputStream getBody() throws IOException {
      return content.getInputStream();
    }
  }

  /** Carries faults out of Spring's procedure, past the advice that must see valid bodies only. */
  private static final class Refused extends RuntimeException {
    private final transient Outcome outcome;

    Refused(Outcome outcome) {
      super(null, null, false, false);
      this.outcome = outcome;
    }
  }
}
