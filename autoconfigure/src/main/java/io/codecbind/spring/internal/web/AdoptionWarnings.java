package io.codecbind.spring.internal.web;

import io.codecbind.spring.internal.binding.BeanValidators;
import io.codecbind.spring.internal.binding.ControllerSetup;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.databinder.ConstraintErrors;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Gathers, over all handlers, what an existing application should know about its errors. Each thing
 * is said once.
 */
final class AdoptionWarnings {
  private final Set<ControllerSetup> seen = new HashSet<>();
  private final Set<String> passedOver = new TreeSet<>();
  private final Set<String> converters = new TreeSet<>();

  /**
   * Takes whether the application handles a {@code DecodeException} from this handler, and so knows
   * of it.
   */
  void add(HandlerPlan plan, HandlerPlans plans, BooleanSupplier handlesRefusals) {
    if (!plan.active()) {
      return;
    }
    if (!plans.throwsAsSpring()
        && !plan.inputs().stream().allMatch(input -> input.holdsErrors() && !input.readsJson())
        && seen.add(plan.controller())
        && !handlesRefusals.getAsBoolean()) {
      List<Class<? extends Throwable>> types = new ArrayList<>(plans.stack().exceptions().types());
      if (BeanValidators.PRESENT) {
        types.add(ConstraintErrors.exceptionType());
      }
      passedOver.addAll(plan.controller().handlersOf(types));
    }
    plan.inputs().stream()
        .filter(input -> input.explained() && input.readsJson() && !input.isRaw())
        .flatMap(input -> Stream.ofNullable(plans.jsonReading(input)))
        .filter(reading -> !reading.isPlainJackson())
        .forEach(reading -> converters.add(reading.converter().getClass().getName()));
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>();
    if (!passedOver.isEmpty()) {
      texts.add(
          "These exception handlers will not see the faults that Codecbind finds in a request: "
              + String.join(", ", passedOver)
              + ". Set codecbind.errors.format=spring to keep them, or handle DecodeException");
    }
    converters.forEach(
        converter ->
            texts.add(
                converter
                    + " does not simply read with a Jackson 3 mapper, so codecbind.errors.unify reports only the first type fault of a body. Use Spring's Jackson 3 converter as it is, or mark the type @Dto without codecbind.compatibility=spring"));
    return texts;
  }
}
