package io.codecbind.internal.spi;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ValidatorFactory;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An engine's use of Jakarta Bean Validation. Call a method that has Jakarta's types only where
 * those are present.
 */
public interface BeanValidation {
  /** Which of a declaration's constraints the Validator must run, as no codec compiles them. */
  enum Coverage {
    NONE,
    CUSTOM,
    ALL
  }

  /**
   * Supplies a {@code Validator} or a {@code ValidatorFactory} that is asked about every type, so
   * that its programmatic and XML mappings hold. Any other supplier is called only for a
   * declaration that needs it.
   */
  record MappedValidator<T extends @Nullable Object>(Supplier<T> source) implements Supplier<T> {
    @Override
    public T get() {
      return source.get();
    }
  }

  Coverage coverage(TypeUse declaration, List<Class<?>> groups);

  /** Whether this is the application's {@code ValidatorFactory} or {@code Validator}. */
  boolean isRunBy(@Nullable Object validator);

  /** Whether the Validator is asked for its programmatic and XML mappings. */
  boolean followsMappings();

  /**
   * Why no Validator can run all the constraints that these declarations lead to; null if one can.
   */
  @Nullable String obstacle(List<TypeUse> declarations);

  /**
   * A Validator that can apply standard constraints to value types; null if the application's own
   * is the one to use.
   */
  @Nullable ValidatorFactory substitute(List<TypeUse> declarations);

  /** The same, for a bean that a Validator starts from. */
  @Nullable ValidatorFactory substituteForBean(TypeUse bean);

  /**
   * Finds the violations of a method's parameters, in a fixed order. The function takes the target
   * and the arguments.
   */
  BiFunction<Object, @Nullable Object[], List<ConstraintViolation<?>>> ofParameters(
      Method method, List<TypeUse> declarations, Class<?>[] groups);

  /** Checks what could be read of a value. The paths of the faults are in Java's names. */
  void check(PartialValue value, Object validator, Set<Class<?>> groups, Faults faults);

  /**
   * A violation's fault, at its path of Java's names; null if the constraint is compiled, so that a
   * rule has reported it.
   */
  @Nullable Fault fault(ConstraintViolation<?> violation, Coverage coverage);

  /**
   * The violations that a Validator would report for a fault; none if no constraint has found it.
   *
   * @param place what a codec reads where the fault lies; null if that is not known
   * @param omitted what that place holds if nothing sets it
   */
  List<ConstraintViolation<Object>> violations(
      Fault fault,
      @Nullable ValueModel place,
      DefaultSupplier omitted,
      List<Object> path,
      Locale locale);
}
