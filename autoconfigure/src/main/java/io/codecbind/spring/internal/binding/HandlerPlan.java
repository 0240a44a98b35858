package io.codecbind.spring.internal.binding;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.TextOptions;
import io.codecbind.spring.Source;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How one handler method gets its arguments from a request.
 *
 * @param inputs in the order of the parameters
 * @param ignored the parameter names that a strict record does not report
 * @param validation what the Validator has to do for the parameters themselves
 * @param setup null for a handler that is left to Spring
 * @param customBinders whether a data binder may have more than Spring's defaults and Bean
 *     Validation
 * @param loaded the types that one of the application's converters makes from one text
 * @param warnings what the application has set up for this handler that cannot be honoured
 */
public record HandlerPlan(
    Method method,
    List<HandlerInput> inputs,
    boolean coerceQuery,
    Predicate<String> ignored,
    ParameterValidation validation,
    @Nullable ControllerSetup setup,
    boolean customBinders,
    Predicate<Class<?>> loaded,
    List<String> warnings) {
  /** Whether Codecbind resolves the inputs. */
  public boolean active() {
    return setup != null;
  }

  public ControllerSetup controller() {
    return requireNonNull(setup);
  }

  public @Nullable HandlerInput input(int index) {
    for (HandlerInput input : inputs) {
      if (input.index() == index) {
        return input;
      }
    }
    return null;
  }

  /** Whether a parameter is the {@code BindingResult} or the {@code Errors} of an input. */
  public boolean isErrors(int index) {
    HandlerInput before = input(index - 1);
    return before != null && before.holdsErrors();
  }

  /** Whether an input has a rule that waits. */
  public boolean waits() {
    for (HandlerInput input : inputs) {
      if (input.waits()) {
        return true;
      }
    }
    return false;
  }

  /** Whether Codecbind resolves more than one parameter. */
  public boolean hasSeveral() {
    return inputs.size() > 1 || inputs.get(0).holdsErrors();
  }

  /** How the text of an input is read. Takes further names that a strict record does not report. */
  public TextOptions textOptions(HandlerInput input, Predicate<String> alsoIgnored) {
    return new TextOptions(
        input.source() != Source.QUERY || coerceQuery,
        input.readsParameters(),
        input.source() == Source.HEADER,
        input.readsParameters() ? ignored.or(alsoIgnored) : null);
  }
}
