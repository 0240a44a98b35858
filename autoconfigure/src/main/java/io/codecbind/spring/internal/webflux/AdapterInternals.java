package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.errors.DecodeExceptionHandler;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.http.MediaType;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/**
 * The private state of WebFlux's adapter that Codecbind changes. Unlike MVC's, that adapter lets no
 * resolver precede its own, and shows no way past a controller's catch-all exception handler. A
 * reader or a custom resolver would see one parameter only, and so could not report the faults of
 * all.
 */
public final class AdapterInternals {

  private static final String HANDLER_RESOLVERS = "requestMappingResolvers";
  private static final String MODEL_RESOLVERS = "modelAttributeResolvers";
  private static final String LOCAL_HANDLERS = "exceptionHandlerCache";
  private static final String ADVICE_HANDLERS = "exceptionHandlerAdviceCache";

  private static final Field METHOD_RESOLVER =
      SpringMembers.field(RequestMappingHandlerAdapter.class, "methodResolver");

  private final RequestMappingHandlerAdapter adapter;
  private final Object methods;

  AdapterInternals(RequestMappingHandlerAdapter adapter) {
    this.adapter = adapter;
    this.methods = SpringMembers.read(METHOD_RESOLVER, adapter);
  }

  /**
   * False once the adapter has been initialised again, which is how an application adds a resolver
   * late.
   */
  boolean isCurrent() {
    return methods.equals(SpringMembers.read(METHOD_RESOLVER, adapter));
  }

  /** Lets a native image reach that state. */
  public static void registerHints(ReflectionHints hints) {
    hints.registerField(METHOD_RESOLVER);
    hints.registerField(ReactiveCodecs.ROUTER_READERS);
    Stream.of(HANDLER_RESOLVERS, MODEL_RESOLVERS, LOCAL_HANDLERS, ADVICE_HANDLERS)
        .forEach(name -> hints.registerField(SpringMembers.field(METHOD_RESOLVER.getType(), name)));
  }

  /** The list itself, for handlers. */
  List<HandlerMethodArgumentResolver> handlerResolvers() {
    return read(HANDLER_RESOLVERS);
  }

  /** The list itself, for {@code @ModelAttribute} methods. */
  List<HandlerMethodArgumentResolver> modelResolvers() {
    return read(MODEL_RESOLVERS);
  }

  /** Keeps refusals from the exception handlers of all advice. */
  void shieldAdvice() {
    this.<Map<ControllerAdviceBean, ExceptionHandlerMethodResolver>>read(ADVICE_HANDLERS)
        .replaceAll((advice, handlers) -> new Shielded(requireNonNull(advice.getBeanType())));
  }

  /** Keeps refusals from a controller's own exception handlers. */
  void shield(Class<?> controller) {
    this.<Map<Class<?>, ExceptionHandlerMethodResolver>>read(LOCAL_HANDLERS)
        .compute(
            controller, (type, known) -> known instanceof Shielded ? known : new Shielded(type));
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  private <T> T read(String name) {
    return SpringMembers.read(SpringMembers.field(methods.getClass(), name), methods);
  }

  /** Lets a refusal through to the {@link DecodeExceptionFilter}. */
  private static final class Shielded extends ExceptionHandlerMethodResolver {

    Shielded(Class<?> type) {
      super(type);
    }

    @Override
    public @Nullable ExceptionHandlerMappingInfo resolveExceptionMapping(
        Throwable thrown, MediaType accepted) {
      return DecodeExceptionHandler.isRefusal(thrown)
          ? null
          : super.resolveExceptionMapping(thrown, accepted);
    }
  }
}
