package io.codecbind.spring.internal.binding;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ConstraintViolation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.annotation.Validated;

/**
 * Runs the constraints that stand on a handler's parameters themselves and that no codec enforces.
 */
public final class ParameterValidation {
  private final CodecEngine engine;

  private final List<HandlerInput> inputs;
  private final boolean constrained;
  private final boolean cascades;
  private final boolean inValidatedClass;
  private final boolean complete;
  private final @Nullable String obstacle;
  private final Supplier<BiFunction<Object, @Nullable Object[], List<ConstraintViolation<?>>>>
      validator;

  ParameterValidation(
      CodecEngine engine,
      Method method,
      Class<?> controller,
      List<MethodParameter> parameters,
      List<HandlerInput> inputs,
      boolean active) {
    this.engine = engine;

    this.inputs = inputs;
    Class<?>[] groups = Signatures.groups(method, controller).toArray(Class<?>[]::new);
    this.constrained =
        inputs.stream()
            .anyMatch(
                input ->
                    input.coverage() != Coverage.NONE && CORE.types().isConstrained(input.type()));
    this.inValidatedClass = AnnotatedElementUtils.hasAnnotation(controller, Validated.class);
    this.cascades =
        inputs.stream().anyMatch(input -> !input.decoded() && CORE.types().cascades(input.type()));
    this.complete =
        active
            && Stream.of(method.getAnnotations()).noneMatch(CORE.types()::isConstraint)
            && parameters.stream()
                .filter(parameter -> input(parameter.getParameterIndex()) == null)
                .map(Signatures::type)
                .noneMatch(type -> CORE.types().isConstrained(type) || CORE.types().cascades(type));
    // What a codec has decoded is not handed to the Validator to cascade into.
    List<TypeUse> reached =
        !active
            ? List.of()
            : parameters.stream()
                .map(
                    parameter ->
                        isDecoded(parameter)
                            ? withoutValid(Signatures.type(parameter))
                            : Signatures.type(parameter))
                .toList();
    this.obstacle = engine.validation().obstacle(reached);
    this.validator =
        SingletonSupplier.of(() -> engine.validation().ofParameters(method, reached, groups))
            ::obtain;
    if (obstacle != null && (constrained || !complete)) {
      throw new InvalidDeclarationException(problem());
    }
  }

  /** What keeps the Validator from checking this method, if Spring should ask it to. */
  @Nullable String warning() {
    return obstacle != null && cascades ? problem() : null;
  }

  private String problem() {
    return "the Validator also checks this method, and cannot apply a constraint to a value type, as "
        + obstacle
        + ". Move the constraint into a @Decode record or a @Brand";
  }

  private @Nullable HandlerInput input(int index) {
    return inputs.stream().filter(input -> input.index() == index).findFirst().orElse(null);
  }

  private boolean isDecoded(MethodParameter parameter) {
    HandlerInput input = input(parameter.getParameterIndex());
    return input != null && input.decoded() && input.coverage() == Coverage.NONE;
  }

  /**
   * Whether this covers all that Spring's method validation would check, which can then be skipped.
   */
  public boolean complete() {
    return complete;
  }

  /**
   * Whether a violation is about a parameter whose faults are in a {@code BindingResult} already.
   */
  public boolean isHeld(ConstraintViolation<?> violation) {
    HandlerInput input = input(Signatures.parameterIndex(violation));
    return input != null && input.holdsErrors();
  }

  /**
   * Takes whether Spring validates the method, in which case its binder leaves {@code @Valid} to
   * that.
   */
  public boolean needed(BooleanSupplier springValidatesMethod) {
    return constrained || (cascades && (inValidatedClass || springValidatesMethod.getAsBoolean()));
  }

  /**
   * The faults of each input, by parameter index. Those in {@code failed} are not judged again.
   * Takes the engine whose mapper names the fields of each.
   */
  public Map<Integer, List<Fault>> check(
      Object controller,
      @Nullable Object[] arguments,
      Set<Integer> failed,
      Function<HandlerInput, CodecEngine> naming) {
    @Nullable Object[] visible = new Object[arguments.length];
    inputs.stream()
        .filter(input -> input.coverage() != Coverage.NONE)
        .forEach(input -> visible[input.index()] = arguments[input.index()]);

    Map<Integer, List<Fault>> faults = new HashMap<>();
    for (ConstraintViolation<?> violation : validator.get().apply(controller, visible)) {
      int index = Signatures.parameterIndex(violation);
      HandlerInput input = input(index);
      // A violation on another bean than the controller was reached by @Valid, which a codec makes
      // needless.
      if (input == null
          || failed.contains(index)
          || (input.decoded()
              && (input.coverage() == Coverage.NONE
                  || !controller.equals(violation.getLeafBean())))) {
        continue;
      }
      Fault fault = engine.validation().fault(violation, input.coverage());
      if (fault != null) {
        faults
            .computeIfAbsent(index, absent -> new ArrayList<>())
            .add(PlainFaults.placed(fault, fault.segments(), input, naming.apply(input)));
      }
    }
    return faults;
  }

  private static TypeUse withoutValid(TypeUse type) {
    return new TypeUse(
        type.raw(),
        type.arguments().stream().map(ParameterValidation::withoutValid).toList(),
        type.annotations().stream().filter(CORE.types()::isConstraint).toList());
  }
}
