package io.codecbind.internal.reflect;

import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Mapping;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Builds an instance of a class: calls its constructor, and then sets the other properties. */
final class Assignments implements Assembly.Creator {

  /** Sets the property whose value is at an index. */
  record Step(int index, Mapping getter, BiConsumer<Object, @Nullable Object> setter) {}

  private final Assembly.Creator constructor;
  private final int[] parameters;
  private final Step[] steps;

  /** Takes the index of the value for each of the constructor's parameters. */
  Assignments(Assembly.Creator constructor, int[] parameters, List<Step> steps) {
    this.constructor = constructor;
    this.parameters = parameters;
    this.steps = steps.toArray(Step[]::new);
  }

  @Override
  public Object create(@Nullable Object[] values) {
    @Nullable Object[] arguments = new Object[parameters.length];
    for (int i = 0; i < parameters.length; i++) {
      arguments[i] = values[parameters[i]] == Fallback.NOTHING ? null : values[parameters[i]];
    }
    Object instance = constructor.create(arguments);
    for (Step step : steps) {
      Object value = values[step.index];
      // A setter is not written to expect null for a key that was merely left out.
      if (value != Fallback.NOTHING
          && (value != null || InitialValue.peek(step.getter, instance) != null)) {
        step.setter.accept(instance, value);
      }
    }
    return instance;
  }
}
