package io.codecbind.spring.internal.binding;

import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;

/** How Spring MVC or WebFlux treats a parameter, where its annotations do not say. */
public interface WebStack {

  /** Whether one of the stack's resolvers takes the parameter as a request parameter. */
  boolean isRequestParameter(MethodParameter parameter);

  /** Whether one of the stack's resolvers binds the parameter as a model attribute. */
  boolean isModelAttribute(MethodParameter parameter);

  /** The adapter for a type, such as {@code Mono}, in which the stack hands over a body. */
  default @Nullable ReactiveAdapter publisher(Class<?> type) {
    return null;
  }
}
