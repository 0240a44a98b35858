package io.codecbind.spring.internal.request;

import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import io.codecbind.internal.Access;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.read.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.Input;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.web.method.HandlerMethod;

/** Resolves all of a handler's inputs together, so that one response can hold the faults of all. */
public record Arguments(HandlerPlans plans, ApplicationContext context) {

  /** The arguments by parameter index. Any fault gives a {@link DecodeException}. */
  public @Nullable Object[] resolve(HandlerPlan plan, Received request) throws Exception {
    @Nullable Object[] arguments = new Object[plan.method().getParameterCount()];
    Map<Integer, Faults> failures = new TreeMap<>();
    List<Fault> unparsed = null;
    Decoders decoders = new Decoders(plans, plan, request, context);
    for (Input input : plan.inputs()) {
      if (unparsed == null && input.readsParameters()) {
        unparsed = request.unparsed();
      }
      Outcome outcome;
      if (unparsed != null && !unparsed.isEmpty() && input.readsParameters()) {
        outcome = Outcome.of(unparsed);
      } else {
        outcome = input.decoded() ? decoders.decode(input) : request.plain(input);
      }
      if (outcome.failed()) {
        failures.put(input.index(), outcome.faults());
      } else {
        arguments[input.index()] = outcome.value();
      }
    }
    validateParameters(plan, arguments, failures, request);
    if (!failures.isEmpty()) {
      throw refusal(plan, failures, new NamedText(request));
    }
    for (Input input : plan.inputs()) {
      ModelAttributes.publish(input, arguments[input.index()], request);
      if (input.source() == Source.PATH && input.decoded()) {
        expose(input, arguments[input.index()], request);
      }
    }
    return arguments;
  }

  private static void expose(Input input, @Nullable Object argument, Received request) {
    if (input.name() != null) {
      request.exposePathVariable(input.name(), argument);
    } else if (argument instanceof Map<?, ?> variables) {
      variables.forEach((name, value) -> request.exposePathVariable(name.toString(), value));
    } else if (Traits.core(input.codec().node()) instanceof Struct struct
        && struct.type().raw().isInstance(argument)) {
      for (Field field : struct.fields()) {
        Stream.concat(field.names().stream(), Stream.ofNullable(field.component()))
            .filter(request.pathVariables()::containsKey)
            .forEach(
                name ->
                    request.exposePathVariable(
                        name, field.getter().apply(requireNonNull(argument))));
      }
    }
  }

  private DecodeException refusal(HandlerPlan plan, Map<Integer, Faults> failures, NamedText text) {
    Engine engine = plans.engine();
    Faults all = new Faults(engine.settings().limits().maxErrors());
    // Two parameters may read the same name, or trip over the same unparsable query.
    Map<List<@Nullable Object>, Integer> reportedBy = new HashMap<>();
    failures.forEach(
        (index, faults) -> {
          Input input = requireNonNull(plan.input(index));
          for (Fault fault : faults.all()) {
            input.claim(fault, text.sourceOf(input, fault));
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
    return Access.API.exception(all, engine.settings().reporter(), true);
  }

  private void validateParameters(
      HandlerPlan plan,
      @Nullable Object[] arguments,
      Map<Integer, Faults> failures,
      Received request) {
    if (!plan.validation().needed(true)) {
      return;
    }
    HandlerMethod handler =
        request.handler() instanceof HandlerMethod mapped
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
}
