package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.Access;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.Input;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.CompositeUriComponentsContributor;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.method.support.UriComponentsContributor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Resolves all of a handler's inputs when Spring asks for the first, so that one response can hold
 * the faults of all. Plain inputs go through Spring's own resolvers.
 */
final class CodecArgumentResolver
    implements HandlerMethodArgumentResolver, UriComponentsContributor {
  private static final String ARGUMENTS = CodecArgumentResolver.class.getName() + ".arguments";

  private final Engine engine;
  private final HandlerPlans plans;
  private final Decoders decoders;
  private final HandlerMethodArgumentResolverComposite spring;
  private final ApplicationContext context;

  CodecArgumentResolver(
      Engine engine,
      HandlerPlans plans,
      Decoders decoders,
      HandlerMethodArgumentResolverComposite spring,
      ApplicationContext context) {
    this.engine = engine;
    this.plans = plans;
    this.decoders = decoders;
    this.spring = spring;
    this.context = context;
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return parameter.getMethod() != null
        && plan(parameter).active()
        && plan(parameter).input(parameter.getParameterIndex()) != null;
  }

  @Override
  public @Nullable Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer model,
      NativeWebRequest request,
      @Nullable WebDataBinderFactory binders)
      throws Exception {
    HandlerPlan plan = plan(parameter);
    HttpServletRequest servlet = requireNonNull(request.getNativeRequest(HttpServletRequest.class));
    int index = parameter.getParameterIndex();
    if (index != plan.inputs().get(0).index()
        && servlet.getAttribute(ARGUMENTS) instanceof Object[] resolved) {
      return resolved[index];
    }
    @Nullable Object[] arguments = resolveAll(plan, new Exchange(servlet, request, model, binders));
    if (plan.inputs().size() > 1) {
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
    Input input = requireNonNull(plan(parameter).input(parameter.getParameterIndex()));
    if (input.decoded()) {
      Links.contribute(input, value, builder, variables);
    } else {
      new CompositeUriComponentsContributor(spring.getResolvers(), conversions)
          .contributeMethodArgument(parameter, value, builder, variables);
    }
  }

  private @Nullable Object[] resolveAll(HandlerPlan plan, Exchange exchange) throws Exception {
    @Nullable Object[] arguments = new Object[plan.method().getParameterCount()];
    Map<Integer, Faults> failures = new TreeMap<>();
    List<Fault> unparsed = null;
    for (Input input : plan.inputs()) {
      if (unparsed == null && input.readsParameters()) {
        unparsed = NamedText.unparsed(exchange.servlet());
      }
      Outcome outcome;
      if (unparsed != null && !unparsed.isEmpty() && input.readsParameters()) {
        outcome = Outcome.of(unparsed);
      } else {
        outcome =
            input.decoded()
                ? decoders.decode(input, plan, exchange)
                : PlainArguments.resolve(input, spring, exchange, engine);
      }
      if (outcome.failed()) {
        failures.put(input.index(), outcome.faults());
      } else {
        arguments[input.index()] = outcome.value();
      }
    }
    validateParameters(plan, arguments, failures, exchange);
    if (failures.isEmpty()) {
      return arguments;
    }
    Faults all = new Faults(engine.settings().limits().maxErrors());
    // Two parameters may read the same name, or trip over the same unparsable query.
    Map<List<@Nullable Object>, Integer> reportedBy = new HashMap<>();
    failures.forEach(
        (index, faults) -> {
          Input input = requireNonNull(plan.input(index));
          for (Fault fault : faults.all()) {
            input.claim(fault, exchange.sourceOf(input, fault));
            if (failures.size() == 1
                || reportedBy
                    .computeIfAbsent(
                        Arrays.asList(fault.source(), fault.segments(), fault.code()),
                        absent -> index)
                    .equals(index)) {
              all.add(fault);
            }
          }
          if (faults.truncated()) {
            all.truncate();
          }
        });
    throw Access.API.exception(all, engine.settings().reporter(), true);
  }

  private void validateParameters(
      HandlerPlan plan,
      @Nullable Object[] arguments,
      Map<Integer, Faults> failures,
      Exchange exchange) {
    if (!plan.validation().needed(true)) {
      return;
    }
    HandlerMethod handler =
        exchange.servlet().getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                    instanceof HandlerMethod mapped
                && BridgeMethodResolver.findBridgedMethod(mapped.getMethod()).equals(plan.method())
            ? mapped
            : null;
    if (plan.validation().needed(handler != null && handler.shouldValidateArguments())) {
      Object controller =
          handler != null
              ? handler.createWithResolvedBean().getBean()
              : context.getBean(plan.inputs().get(0).parameter().getContainingClass());
      plan.validation()
          .check(controller, arguments, failures.keySet())
          .forEach((index, faults) -> failures.put(index, Outcome.of(faults).faults()));
    }
  }

  HandlerPlans plans() {
    return plans;
  }

  private HandlerPlan plan(MethodParameter parameter) {
    return plans.of((Method) parameter.getExecutable(), parameter.getContainingClass());
  }
}
