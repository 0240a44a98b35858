package io.codecbind.test;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.mvc.MvcIntegration;
import io.codecbind.test.internal.Argument;
import io.codecbind.test.internal.Entry;
import io.codecbind.test.internal.Faulty;
import io.codecbind.test.internal.Overrides;
import io.codecbind.test.internal.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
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
  private static final int VALID_REQUESTS = 50;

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
    HandlerPlans plans =
        context.getBeansOfType(RequestMappingHandlerAdapter.class).values().stream()
            .map(MvcIntegration::plansOf)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "This MockMvc has no Codecbind. Apply CodecbindMockMvc.codecbind()"));
    Map<RequestMappingInfo, HandlerMethod> handlers =
        new TreeMap<>(Comparator.comparing(RequestMappingInfo::toString));
    context
        .getBeansOfType(RequestMappingHandlerMapping.class)
        .values()
        .forEach(mapping -> handlers.putAll(mapping.getHandlerMethods()));
    List<Run> runs = new ArrayList<>();
    handlers.forEach(
        (mapping, handler) -> {
          HandlerPlan plan =
              plans.of(
                  BridgeMethodResolver.findBridgedMethod(handler.getMethod()),
                  handler.getBeanType());
          if (controller.isAssignableFrom(handler.getBeanType())
              && plan.inputs().stream().anyMatch(Input::decoded)) {
            runs.add(new Run(mapping, handler, plan));
          }
        });
    if (runs.isEmpty()) {
      throw new AssertionError(
          "This MockMvc serves no handler of "
              + controller.getSimpleName()
              + " that has a codec-backed parameter");
    }
    for (String field : overrides.byField().keySet()) {
      if (runs.stream()
          .flatMap(run -> run.arguments.stream())
          .noneMatch(argument -> argument.has(field))) {
        throw new IllegalArgumentException(
            "No handler of " + controller.getSimpleName() + " has the field " + field);
      }
    }
    runs.forEach(Run::check);
  }

  /** The requests to one handler. */
  private final class Run {
    private final RequestMappingInfo mapping;
    private final HandlerMethod handler;
    private final List<Argument> arguments;
    private final List<String> unsent;
    private final Random random = new Random(seed);

    Run(RequestMappingInfo mapping, HandlerMethod handler, HandlerPlan plan) {
      this.mapping = mapping;
      this.handler = handler;
      this.arguments = Argument.of(plan, overrides);
      this.unsent =
          plan.inputs().stream()
              .filter(input -> arguments.stream().noneMatch(argument -> argument.describes(input)))
              .map(input -> requireNonNullElse(input.name(), input.type().toString()))
              .toList();
    }

    void check() {
      // The invalid ones go first, since a valid one may change what a custom validator accepts.
      for (Argument argument : arguments) {
        for (Faulty faulty : argument.invalid(random)) {
          Request request = validBut(argument);
          argument.put(faulty.json(), request);
          MvcResult result = perform(request);
          List<Entry> entries = Entry.of(result);
          if (reached(result)
              && !(entries.size() == 1 && entries.get(0).is(faulty.field(), faulty.code()))) {
            throw failure(
                "should answer "
                    + faulty.field()
                    + " "
                    + faulty.code()
                    + " in the "
                    + argument.source()
                    + ", but gave "
                    + outcome(result),
                request,
                null);
          }
        }
      }
      checkValid();
    }

    private void checkValid() {
      boolean reached = false;
      for (int i = 1; i <= VALID_REQUESTS; i++) {
        Request request = validBut(null);
        MvcResult result = perform(request);
        reached |= reached(result);
        if (reached(result)
            && (result.getResponse().getStatus() >= 500 || !Entry.of(result).isEmpty())) {
          throw failure(
              "should accept a valid request, but gave " + outcome(result),
              request,
              result.getResolvedException());
        } else if (!reached && i == VALID_REQUESTS) {
          throw failure(
              "was reached by no request; the last gave "
                  + outcome(result)
                  + ". Use prepare(…) or at(…) to meet its filters and its mapping",
              request,
              null);
        }
      }
    }

    private Request validBut(@Nullable Argument skipped) {
      Request request = new Request(mapping);
      arguments.stream()
          .filter(argument -> !argument.equals(skipped))
          .forEach(argument -> argument.put(argument.validOrNone(random), request));
      return request;
    }

    private MvcResult perform(Request request) {
      try {
        MvcResult result = mvc.perform(request.builder(preparation)).andReturn();
        return result.getRequest().isAsyncStarted()
            ? mvc.perform(MockMvcRequestBuilders.asyncDispatch(result)).andReturn()
            : result;
      } catch (Exception e) {
        throw failure("threw " + NestedExceptionUtils.getMostSpecificCause(e), request, e);
      }
    }

    /** A generated path variable may miss the mapping's own pattern, or hit another mapping. */
    private boolean reached(MvcResult result) {
      return result.getHandler() instanceof HandlerMethod actual
          && actual.getMethod().equals(handler.getMethod());
    }

    private String outcome(MvcResult result) {
      return "status "
          + result.getResponse().getStatus()
          + " with the violations "
          + Entry.of(result);
    }

    private AssertionError failure(String what, Request request, @Nullable Throwable cause) {
      String hint =
          unsent.isEmpty()
              ? ""
              : ". No codec describes " + unsent + ", which at(…) or prepare(…) can supply";
      return new AssertionError(
          String.format(
              "%s#%s %s%n  seed: %d%n  replay: %s",
              controller.getSimpleName(),
              handler.getMethod().getName(),
              what + hint,
              seed,
              request),
          cause);
    }
  }
}
