package io.codecbind.spring.internal.webflux;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.request.HandlerArguments;
import io.codecbind.spring.internal.request.InputResult;
import io.codecbind.spring.internal.request.ModelAttributes;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Waits, without blocking, for all that a handler's inputs need, and then resolves them together.
 */
record ReactiveResolver(
    HandlerArguments arguments, ReactiveStack stack, Supplier<VersionParameters> versions)
    implements HandlerMethodArgumentResolver {

  private static final String ARGUMENTS = ReactiveResolver.class.getName() + ".arguments";

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return arguments.plans().resolves(parameter);
  }

  @Override
  public Mono<Object> resolveArgument(
      MethodParameter parameter, BindingContext binding, ServerWebExchange exchange) {
    HandlerPlan plan = arguments.plans().of(parameter);
    int index = parameter.getParameterIndex();
    boolean first = index == plan.inputs().get(0).index();
    // Each method that is called for a request has arguments of its own.
    String key = ARGUMENTS + System.identityHashCode(plan);
    Mono<@Nullable Object[]> all = first ? null : exchange.getAttribute(key);
    if (all == null) {
      all = resolveAll(plan, binding, exchange);
      if (plan.hasSeveral()) {
        all = all.cache();
        exchange.getAttributes().put(key, all);
      }
    }
    // WebFlux subscribes to all at once, and logs each error after the first as a dropped one.
    return (first ? all : all.onErrorResume(reported -> Mono.never()))
        .mapNotNull(values -> values[index]);
  }

  private Mono<@Nullable Object[]> resolveAll(
      HandlerPlan plan, BindingContext binding, ServerWebExchange exchange) {
    return ReactiveForm.read(plan, exchange, stack)
        .map(
            form ->
                new ReactiveRequestView(
                    exchange, binding, form, new ConcurrentHashMap<>(), plan, this))
        .flatMap(
            request ->
                Flux.fromIterable(plan.inputs())
                    .concatMap(
                        input ->
                            await(input, request)
                                .doOnNext(outcome -> request.arrived().put(input.index(), outcome)))
                    .then(resolve(request)));
  }

  private Mono<@Nullable Object[]> resolve(ReactiveRequestView request) {
    ServerWebExchange exchange = request.exchange();
    Map<Integer, InputResult> ahead = new ConcurrentHashMap<>();
    Mono<@Nullable Object[]> all = Locales.call(exchange, () -> arguments.resolve(request, ahead));
    return !request.plan().waits()
        ? all
        : Flux.fromIterable(request.plan().inputs())
            .filter(HandlerInput::waits)
            .concatMap(
                input -> Locales.awaitingRules(exchange, () -> arguments.read(input, request)))
            .doOnNext(result -> ahead.put(result.input().index(), result))
            .then(all);
  }

  /** Empty for an input that has nothing more to wait for. */
  private Mono<Callable<Outcome>> await(HandlerInput input, ReactiveRequestView request) {
    ReactiveForm form = request.form();
    if (!form.faults().isEmpty() && (input.source() == Source.PART || input.readsParameters())) {
      List<Fault> faults =
          form.faults().stream()
              .map(Fault::copy)
              .map(fault -> input.decoded() ? fault : input.named(fault))
              .toList();
      return Mono.just(() -> Outcome.of(faults));
    } else if (!input.decoded()
        || ModelAttributes.isLeftToSpring(input, request.plan(), request.model())) {
      return new ReactivePlainArguments(input, request, stack).await();
    }
    return input.readsJson() ? new ReactivePayloads(input, request, stack).await() : Mono.empty();
  }
}
