package io.codecbind.spring.internal.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Wording;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.Input;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.multipart.support.RequestPartServletServerHttpRequest;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads JSON bodies and parts by Spring's own procedure, so that media types and body advice work
 * as ever.
 */
final class Bodies {
  private final JsonMapper mapper;
  private final SingletonSupplier<List<Object>> advice;
  private final Map<Program, Procedure> procedures = new ConcurrentHashMap<>();

  Bodies(Engine engine, ApplicationContext context) {
    this.mapper = engine.mapper() instanceof JsonMapper json ? json : JsonMapper.shared();
    this.advice =
        SingletonSupplier.of(
            () ->
                ControllerAdviceBean.findAnnotatedBeans(context).stream()
                    .filter(
                        bean ->
                            bean.getBeanType() != null
                                && RequestBodyAdvice.class.isAssignableFrom(bean.getBeanType()))
                    .map(Object.class::cast)
                    .toList());
  }

  Outcome read(Input input, HttpServletRequest request) throws IOException, ServletException {
    HttpInputMessage message =
        input.source() == Source.BODY
            ? new ServletServerHttpRequest(request)
            : part(input, request);
    Outcome several =
        message != null && input.source() == Source.PART ? Parts.several(input, request) : null;
    Outcome outcome = several != null ? several : read(input, message);
    if (outcome.failed()) {
      outcome.faults().all().forEach(input::named);
    }
    return outcome;
  }

  private Outcome read(Input input, @Nullable HttpInputMessage message)
      throws IOException, HttpMediaTypeNotSupportedException {
    Outcome outcome;
    try {
      Object value =
          message == null
              ? null
              : procedures
                  .computeIfAbsent(
                      input.codec(), program -> new Procedure(input, mapper, advice.obtain()))
                  .read(message);
      outcome = value != null ? Outcome.valid(value) : input.codec().json().missing();
      if (value == null && input.source() == Source.BODY) {
        outcome.faults().all().stream()
            .filter(fault -> fault.is(Code.REQUIRED) && fault.message() == null)
            .forEach(fault -> fault.message(Wording.key(Code.REQUIRED.key("body"))));
      }
    } catch (Refused refused) {
      outcome = refused.outcome;
    }
    return outcome;
  }

  private static @Nullable HttpInputMessage part(Input input, HttpServletRequest request) {
    try {
      return MultipartResolutionDelegate.isMultipartRequest(request)
          ? new RequestPartServletServerHttpRequest(request, requireNonNull(input.name()))
          : null;
    } catch (MissingServletRequestPartException absent) {
      return null;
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

  /** Spring's procedure for one parameter. It is never registered as a resolver. */
  private static final class Procedure extends AbstractMessageConverterMethodArgumentResolver {
    private final MethodParameter parameter;
    private final Type target;

    Procedure(Input input, JsonMapper mapper, List<Object> advice) {
      super(List.of(new CodecConverter(input, mapper)), advice);
      this.parameter = input.parameter().nestedIfOptional();
      this.target =
          input.binding() == Input.Binding.ENTITY
              ? ResolvableType.forMethodParameter(parameter).getGeneric(0).getType()
              : parameter.getNestedGenericParameterType();
    }

    @Nullable Object read(HttpInputMessage message)
        throws IOException, HttpMediaTypeNotSupportedException {
      return readWithMessageConverters(message, parameter, target);
    }

    @Override
    public boolean supportsParameter(MethodParameter other) {
      return parameter.equals(other);
    }

    @Override
    public @Nullable Object resolveArgument(
        MethodParameter other,
        @Nullable ModelAndViewContainer model,
        NativeWebRequest request,
        @Nullable WebDataBinderFactory binders)
        throws Exception {
      return read(createInputMessage(request));
    }
  }

  /** Jackson's converter by type, because body advice often tests for that. */
  private static final class CodecConverter extends JacksonJsonHttpMessageConverter {
    private final Program program;
    private final boolean part;

    CodecConverter(Input input, JsonMapper mapper) {
      super(mapper);
      this.program = input.codec();
      this.part = input.source() == Source.PART;
    }

    /** A browser sends a part without a type, or as text or bytes, whatever it holds. */
    @Override
    public boolean canRead(ResolvableType type, @Nullable MediaType sent) {
      return canRead(sent)
          || (part
              && (MediaType.APPLICATION_OCTET_STREAM.includes(sent)
                  || MediaType.TEXT_PLAIN.includes(sent)));
    }

    @Override
    public Object read(
        ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
        throws IOException {
      MediaType sent = message.getHeaders().getContentType();
      Charset charset = sent == null ? null : sent.getCharset();
      Outcome outcome;
      if (part && (sent == null || !canRead(sent)) && Traits.scalar(program.node())) {
        outcome =
            program.readText(
                new String(message.getBody().readAllBytes(), requireNonNullElse(charset, UTF_8)));
      } else {
        outcome =
            program
                .json()
                .read(message.getBody(), message.getHeaders().getContentLength(), charset);
      }
      if (outcome.failed() || outcome.value() == null) {
        throw new Refused(outcome);
      }
      return outcome.value();
    }
  }
}
