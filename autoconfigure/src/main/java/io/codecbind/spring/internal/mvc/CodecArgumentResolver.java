package io.codecbind.spring.internal.mvc;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.request.HandlerArguments;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.CompositeUriComponentsContributor;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.method.support.UriComponentsContributor;
import org.springframework.web.util.UriComponentsBuilder;

/** Resolves all of a handler's inputs when Spring MVC asks for the first. */
record CodecArgumentResolver(
    HandlerArguments inputs, ServletStack stack, Supplier<FrameworkParameters> frameworkParameters)
    implements HandlerMethodArgumentResolver, UriComponentsContributor {

  private static final String ARGUMENTS = CodecArgumentResolver.class.getName() + ".arguments";

  HandlerPlans plans() {
    return inputs.plans();
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return plans().resolves(parameter);
  }

  @Override
  public @Nullable Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer model,
      NativeWebRequest request,
      @Nullable WebDataBinderFactory binders)
      throws Exception {
    HandlerPlan plan = plans().of(parameter);
    HttpServletRequest servlet = requireNonNull(request.getNativeRequest(HttpServletRequest.class));
    int index = parameter.getParameterIndex();
    if (index != plan.inputs().get(0).index()
        && servlet.getAttribute(ARGUMENTS) instanceof Object[] resolved) {
      return resolved[index];
    }
    Callable<@Nullable Object[]> resolving =
        () ->
            inputs.resolve(
                new ServletRequestView(servlet, request, model, binders, plan, this), Map.of());
    @Nullable Object[] arguments =
        plan.waits() ? CORE.blockingForRules(resolving) : resolving.call();
    if (plan.hasSeveral()) {
      servlet.setAttribute(ARGUMENTS, arguments);
    }
    return arguments[index];
  }

  @Override
  public void contributeMethodArgument(
      MethodParameter parameter,
      Object value,
      UriComponentsBuilder builder,
      Map<String, Object> variables,
      ConversionService conversions) {
    HandlerInput input = plans().of(parameter).input(parameter.getParameterIndex());
    if (input == null) {
      return;
    }
    if (input.decoded()) {
      UriContributor.contribute(input, value, builder, variables);
    } else {
      new CompositeUriComponentsContributor(
              List.of(requireNonNull(stack.resolver(parameter))), conversions)
          .contributeMethodArgument(parameter, value, builder, variables);
    }
  }
}
