package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.binding.WebStack;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;

/** Asks Spring MVC's own resolvers what they would do with a parameter. */
final class ServletStack implements WebStack {

  /** Empty until the adapter is initialised. */
  volatile HandlerMethodArgumentResolverComposite resolvers =
      new HandlerMethodArgumentResolverComposite();

  @Override
  public boolean isRequestParameter(MethodParameter parameter) {
    return resolver(parameter) instanceof RequestParamMethodArgumentResolver;
  }

  @Override
  public boolean isModelAttribute(MethodParameter parameter) {
    return resolver(parameter) instanceof ModelAttributeMethodProcessor;
  }

  private @Nullable HandlerMethodArgumentResolver resolver(MethodParameter parameter) {
    return resolvers.getResolvers().stream()
        .filter(candidate -> candidate.supportsParameter(parameter))
        .findFirst()
        .orElse(null);
  }
}
