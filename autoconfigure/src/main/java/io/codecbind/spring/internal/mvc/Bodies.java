package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.request.Payloads;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.InputStreamSource;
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
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.multipart.support.RequestPartServletServerHttpRequest;
import org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdvice;
import org.springframework.web.util.WebUtils;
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
    if (message == null) {
      return Payloads.absent(input);
    }
    Outcome several =
        input.source() == Source.PART
            ? Payloads.several(input, parts(requireNonNull(input.name()), request))
            : null;
    if (several != null) {
      return several;
    }
    try {
      Object value =
          procedures
              .computeIfAbsent(
                  input.codec(), program -> new Procedure(input, mapper, advice.obtain()))
              .read(message);
      return value != null ? Outcome.valid(value) : Payloads.absent(input);
    } catch (Refused refused) {
      return refused.outcome;
    }
  }

  private static List<InputStreamSource> parts(String name, HttpServletRequest request)
      throws IOException, ServletException {
    MultipartRequest multipart = WebUtils.getNativeRequest(request, MultipartRequest.class);
    List<InputStreamSource> parts = new ArrayList<>();
    request.getParts().stream()
        .filter(part -> part.getName().equals(name))
        .forEach(part -> parts.add(part::getInputStream));
    // MockMvc keeps its files apart from its parts.
    return parts.isEmpty() && multipart != null ? List.copyOf(multipart.getFiles(name)) : parts;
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
    private final Input input;

    CodecConverter(Input input, JsonMapper mapper) {
      super(mapper);
      this.input = input;
    }

    @Override
    public boolean canRead(ResolvableType type, @Nullable MediaType sent) {
      return sent == null || Payloads.readable(input, sent);
    }

    @Override
    public Object read(
        ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints)
        throws IOException {
      Outcome outcome = Payloads.read(input, message);
      if (outcome.failed() || outcome.value() == null) {
        throw new Refused(outcome);
      }
      return outcome.value();
    }
  }
}
