package io.codecbind.test;

import static java.util.Objects.requireNonNull;

import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.mvc.MvcIntegration;
import io.codecbind.test.internal.Argument;
import io.codecbind.test.internal.HandlerCheck;
import io.codecbind.test.internal.Overrides;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.springframework.context.ApplicationContext;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Sends generated requests to each of a controller's handlers that has a codec-backed parameter. A
 * valid request must not be refused with violations or end in a server error, and an invalid one
 * must get exactly its violation. The handlers really run, so mock what they would change or
 * contact.
 *
 * <pre>{@code
 * ControllerContract.of(mvc, OrderController.class).check();
 * }</pre>
 */
public final class ControllerContract {

  private final MockMvc mvc;
  private final Class<?> controller;
  private long seed;
  private Overrides overrides = Overrides.NONE;
  private RequestPostProcessor preparation = request -> request;

  private ControllerContract(MockMvc mvc, Class<?> controller) {
    this.mvc = mvc;
    this.controller = controller;
  }

  /** The contract of a controller that {@code mvc} serves, with the seed 0. */
  public static ControllerContract of(MockMvc mvc, Class<?> controller) {
    return new ControllerContract(mvc, controller);
  }

  /** Uses another seed. */
  public ControllerContract seed(long other) {
    this.seed = other;
    return this;
  }

  /** See {@link Samples#with}. */
  public <V> ControllerContract with(Class<V> type, Function<Random, ? extends V> values) {
    overrides = overrides.with(type, values);
    return this;
  }

  /** See {@link Samples#at}. The path of a named parameter starts with its name. */
  public ControllerContract at(String field, Function<Random, ?> values) {
    overrides = overrides.at(field, values);
    return this;
  }

  /** Completes each request, with a user, a CSRF token or a file. */
  public ControllerContract prepare(RequestPostProcessor other) {
    this.preparation = other;
    return this;
  }

  /**
   * Throws an {@link AssertionError} with the seed and a curl command, for the first request that
   * breaks the contract.
   */
  public void check() {
    ApplicationContext context =
        requireNonNull(mvc.getDispatcherServlet().getWebApplicationContext());
    if (context.getBeansOfType(RequestMappingHandlerAdapter.class).values().stream()
        .map(MvcIntegration::plansOf)
        .allMatch(Objects::isNull)) {
      throw new IllegalStateException(
          "This MockMvc has no Codecbind. Apply CodecbindMockMvc.codecbind()");
    }
    Map<RequestMappingInfo, HandlerMethod> handlers =
        new TreeMap<>(Comparator.comparing(RequestMappingInfo::toString));
    context
        .getBeansOfType(RequestMappingHandlerMapping.class)
        .values()
        .forEach(mapping -> handlers.putAll(mapping.getHandlerMethods()));
    List<HandlerCheck> runs = new ArrayList<>();
    handlers.forEach(
        (mapping, handler) -> {
          RequestMappingHandlerAdapter adapter = MvcIntegration.adapterOf(handler, context);
          HandlerPlans plans = adapter == null ? null : MvcIntegration.plansOf(adapter);
          HandlerPlan plan = plans == null ? null : plans.of(handler);
          if (plan != null
              && controller.isAssignableFrom(handler.getBeanType())
              && plan.inputs().stream().anyMatch(Input::decoded)) {
            runs.add(
                new HandlerCheck(
                    mapping,
                    handler,
                    Argument.of(plan, overrides),
                    plan,
                    new HandlerCheck.Sender(mvc, preparation, seed)));
          }
        });
    if (runs.isEmpty()) {
      throw new AssertionError(
          "This MockMvc serves no handler of "
              + controller.getSimpleName()
              + " that has a codec-backed parameter");
    }
    for (String field : overrides.byField().keySet()) {
      if (runs.stream().noneMatch(run -> run.has(field))) {
        throw new IllegalArgumentException(
            "No handler of " + controller.getSimpleName() + " has the field " + field);
      }
    }
    runs.forEach(HandlerCheck::check);
  }
}
