package io.codecbind.spring.internal.binding;

import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.constraints.Violations;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.TypeUse;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.validation.annotation.Validated;

/**
 * Runs the constraints that stand on a handler's parameters themselves and that no codec enforces.
 */
public final class ParameterValidation {
  private final Engine engine;
  private final Method method;
  private final List<Input> inputs;
  private final Class<?>[] groups;
  private final boolean constrained;
  private final boolean cascades;
  private final boolean complete;

  ParameterValidation(
      Engine engine,
      Method method,
      List<MethodParameter> parameters,
      List<Input> inputs,
      boolean active) {
    this.engine = engine;
    this.method = method;
    this.inputs = inputs;
    this.groups =
        inputs.isEmpty()
            ? new Class<?>[0]
            : Signatures.groups(method, parameters.get(0).getContainingClass())
                .toArray(Class<?>[]::new);
    this.constrained =
        inputs.stream()
            .anyMatch(
                input ->
                    input.coverage() != Constraints.Coverage.NONE
                        && Constraints.constrained(input.type()));
    this.cascades = inputs.stream().anyMatch(input -> !input.decoded() && cascades(input.type()));
    this.complete =
        active
            && Stream.of(method.getAnnotations()).noneMatch(Constraints::isConstraint)
            && parameters.stream()
                .filter(
                    parameter ->
                        inputs.stream()
                            .noneMatch(input -> input.index() == parameter.getParameterIndex()))
                .map(Signatures::type)
                .noneMatch(type -> Constraints.constrained(type) || cascades(type));
    boolean validatorSeesAll =
        constrained
            || !complete
            || (!parameters.isEmpty()
                && AnnotationUtils.findAnnotation(
                        parameters.get(0).getContainingClass(), Validated.class)
                    != null);
    for (Input input : inputs) {
      if (validatorSeesAll && input.decoded() && Constraints.constrainsBrand(input.type())) {
        throw new Mistake(
            "the Validator also checks this method, and cannot apply a constraint to "
                + input.type()
                + ". Move the constraint into a @Decode record or a @Brand");
      }
    }
  }

  /**
   * Whether this covers all that Spring's method validation would check, which can then be skipped.
   */
  public boolean complete() {
    return complete;
  }

  /**
   * Takes whether Spring validates the method, in which case its binder leaves {@code @Valid} to
   * that.
   */
  public boolean needed(boolean springValidatesMethod) {
    return constrained || (cascades && springValidatesMethod);
  }

  /** The faults of each input, by parameter index. Those in {@code failed} are not judged again. */
  public Map<Integer, List<Fault>> check(
      Object controller, @Nullable Object[] arguments, Set<Integer> failed) {
    @Nullable Object[] visible = new Object[arguments.length];
    inputs.stream()
        .filter(input -> input.coverage() != Constraints.Coverage.NONE)
        .forEach(input -> visible[input.index()] = arguments[input.index()]);
    Constraints constraints = engine.settings().constraints();
    Map<Integer, List<Fault>> faults = new HashMap<>();
    for (ConstraintViolation<?> violation :
        constraints.validateParameters(controller, method, visible, groups)) {
      int index = parameterIndex(violation);
      Input input =
          inputs.stream().filter(candidate -> candidate.index() == index).findFirst().orElse(null);
      // A violation on another bean than the controller was reached by @Valid, which a codec makes
      // needless.
      if (input == null
          || failed.contains(index)
          || (input.decoded()
              && (input.coverage() == Constraints.Coverage.NONE
                  || !controller.equals(violation.getLeafBean())))) {
        continue;
      }
      Fault fault = Violations.fault(violation, input.coverage(), constraints);
      if (fault != null) {
        faults
            .computeIfAbsent(index, absent -> new ArrayList<>())
            .add(PlainFaults.placed(fault, Violations.path(violation), input, engine));
      }
    }
    return faults;
  }

  private static int parameterIndex(ConstraintViolation<?> violation) {
    for (jakarta.validation.Path.Node node : violation.getPropertyPath()) {
      if (node.getKind() == ElementKind.PARAMETER) {
        return node.as(jakarta.validation.Path.ParameterNode.class).getParameterIndex();
      }
    }
    return -1;
  }

  private static boolean cascades(TypeUse type) {
    return type.annotations().stream()
            .anyMatch(
                annotation ->
                    annotation.annotationType().getName().equals("jakarta.validation.Valid"))
        || type.arguments().stream().anyMatch(ParameterValidation::cascades);
  }
}
