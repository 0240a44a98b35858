package io.codecbind.spring.internal.binding;

import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How one handler method gets its arguments from a request.
 *
 * @param inputs in the order of the parameters
 * @param active whether Codecbind resolves the inputs; if not, the handler is left to Spring
 * @param spared the parameter names that a strict record does not report
 * @param validation what the Validator has to do for the parameters themselves
 */
public record HandlerPlan(
    Method method,
    List<Input> inputs,
    boolean active,
    Predicate<String> spared,
    ParameterValidation validation) {

  public @Nullable Input input(int index) {
    for (Input input : inputs) {
      if (input.index() == index) {
        return input;
      }
    }
    return null;
  }
}
