package io.codecbind.spring.internal.webflux;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import io.codecbind.spring.internal.errors.Refusals;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.core.SpringVersion;
import org.springframework.http.MediaType;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/**
 * The private state of WebFlux's adapter that Codecbind changes. Unlike MVC's, that adapter lets no
 * resolver precede its own, and shows no way past a catch-all exception handler.
 */
public final class AdapterInternals {

  private static final String METHODS = "methodResolver";
  private static final String HANDLER_RESOLVERS = "requestMappingResolvers";
  private static final String MODEL_RESOLVERS = "modelAttributeResolvers";
  private static final String LOCAL_HANDLERS = "exceptionHandlerCache";
  private static final String ADVICE_HANDLERS = "exceptionHandlerAdviceCache";

  private final Object methods;

  AdapterInternals(RequestMappingHandlerAdapter adapter) {
    this.methods = read(adapter, METHODS);
  }

  /** Lets a native image reach that state. */
  public static void registerHints(ReflectionHints hints) {
    Field methods = field(RequestMappingHandlerAdapter.class, METHODS);
    hints.registerField(methods);
    Stream.of(HANDLER_RESOLVERS, MODEL_RESOLVERS, LOCAL_HANDLERS, ADVICE_HANDLERS)
        .forEach(name -> hints.registerField(field(methods.getType(), name)));
  }

  List<HandlerMethodArgumentResolver> resolvers() {
    return List.copyOf(resolvers(HANDLER_RESOLVERS));
  }

  void prepend(HandlerMethodArgumentResolver resolver) {
    resolvers(HANDLER_RESOLVERS).add(0, resolver);
    resolvers(MODEL_RESOLVERS).add(0, resolver);
  }

  /** Keeps refusals from the exception handlers of all advice. */
  void shieldAdvice() {
    Casts.<Map<ControllerAdviceBean, ExceptionHandlerMethodResolver>>unchecked(
            read(methods, ADVICE_HANDLERS))
        .replaceAll((advice, handlers) -> new Shielded(requireNonNull(advice.getBeanType())));
  }

  /** Keeps refusals from a controller's own exception handlers. */
  void shield(Class<?> controller) {
    Casts.<Map<Class<?>, ExceptionHandlerMethodResolver>>unchecked(read(methods, LOCAL_HANDLERS))
        .compute(
            controller, (type, known) -> known instanceof Shielded ? known : new Shielded(type));
  }

  private List<HandlerMethodArgumentResolver> resolvers(String name) {
    return Casts.unchecked(read(methods, name));
  }

  private static Object read(Object owner, String name) {
    Field field = field(owner.getClass(), name);
    ReflectionUtils.makeAccessible(field);
    return requireNonNull(ReflectionUtils.getField(field, owner));
  }

  private static Field field(Class<?> owner, String name) {
    Field field = ReflectionUtils.findField(owner, name);
    if (field == null) {
      throw new IllegalStateException(
          "This Codecbind does not support WebFlux "
              + SpringVersion.getVersion()
              + ", whose "
              + owner.getSimpleName()
              + " has no "
              + name
              + ". Upgrade Codecbind, or set codecbind.enabled=false");
    }
    return field;
  }

  /** Lets a refusal through to the {@link RefusalFilter}. */
  private static final class Shielded extends ExceptionHandlerMethodResolver {

    Shielded(Class<?> type) {
      super(type);
    }

    @Override
    public @Nullable ExceptionHandlerMappingInfo resolveExceptionMapping(
        Throwable thrown, MediaType accepted) {
      return Refusals.isRefusal(thrown) ? null : super.resolveExceptionMapping(thrown, accepted);
    }
  }
}
