package io.codecbind.spring.internal.binding;

import io.codecbind.internal.read.text.TextOptions;
import io.codecbind.spring.Source;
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
    boolean coerceQuery,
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

  /** How the text of an input is read. */
  public TextOptions textOptions(Input input) {
    return new TextOptions(
        input.source() != Source.QUERY || coerceQuery,
        input.readsParameters(),
        input.source() == Source.HEADER,
        input.readsParameters() ? spared : null);
  }
}
