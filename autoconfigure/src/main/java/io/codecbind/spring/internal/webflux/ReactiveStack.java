package io.codecbind.spring.internal.webflux;

import io.codecbind.spring.internal.binding.WebStack;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ModelAttributeMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestParamMethodArgumentResolver;

/** Asks WebFlux's own resolvers what they would do with a parameter. */
final class ReactiveStack implements WebStack {

  /** Empty until the adapter is initialised. */
  volatile List<HandlerMethodArgumentResolver> resolvers = List.of();

  private final Map<MethodParameter, Optional<HandlerMethodArgumentResolver>> chosen =
      new ConcurrentHashMap<>();

  @Override
  public boolean isRequestParameter(MethodParameter parameter) {
    return resolver(parameter) instanceof RequestParamMethodArgumentResolver;
  }

  @Override
  public boolean isModelAttribute(MethodParameter parameter) {
    return resolver(parameter) instanceof ModelAttributeMethodArgumentResolver;
  }

  @Override
  public @Nullable ReactiveAdapter publisher(Class<?> type) {
    ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(type);
    return adapter == null || adapter.isNoValue() ? null : adapter;
  }

  @Nullable HandlerMethodArgumentResolver resolver(MethodParameter parameter) {
    try {
      return chosen
          .computeIfAbsent(
              parameter,
              absent ->
                  resolvers.stream()
                      .filter(candidate -> candidate.supportsParameter(parameter))
                      .findFirst())
          .orElse(null);
    } catch (IllegalStateException unsupportedPublisher) {
      // WebFlux says so itself, when the handler is called.
      return null;
    }
  }
}
