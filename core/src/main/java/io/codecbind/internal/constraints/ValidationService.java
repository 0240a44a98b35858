package io.codecbind.internal.constraints;

import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.BeanValidation;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.PartialValue;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.internal.spi.ValueModel;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lets other modules use an engine's constraints. It only delegates, so that it can be loaded
 * without Jakarta's classes.
 */
public record ValidationService(Constraints constraints, FaultReporter reporter)
    implements BeanValidation {
  @Override
  public Coverage coverage(TypeUse declaration, List<Class<?>> groups) {
    return constraints.coverage(declaration, groups);
  }

  @Override
  public boolean isRunBy(@Nullable Object validator) {
    return constraints.isRunBy(validator);
  }

  @Override
  public boolean followsMappings() {
    return constraints.followsMappings();
  }

  @Override
  public @Nullable String obstacle(List<TypeUse> declarations) {
    Cascade cascade = Cascade.from(declarations);
    return cascade.looksInside() ? new CascadeValidation(constraints, cascade).obstacle() : null;
  }

  @Override
  public @Nullable ValidatorFactory substitute(List<TypeUse> declarations) {
    return new CascadeValidation(constraints, Cascade.from(declarations)).substitute();
  }

  @Override
  public @Nullable ValidatorFactory substituteForBean(TypeUse bean) {
    Cascade cascade = Cascade.into(bean);
    return cascade.meetsCodec() ? new CascadeValidation(constraints, cascade).substitute() : null;
  }

  @Override
  public BiFunction<Object, @Nullable Object[], List<ConstraintViolation<?>>> ofParameters(
      Method method, List<TypeUse> declarations, Class<?>[] groups) {
    return new CascadeValidation(constraints, Cascade.from(declarations))
        .ofParameters(method, groups);
  }

  @Override
  public void check(PartialValue value, Object validator, Set<Class<?>> groups, Faults faults) {
    new FragmentValidation((Validator) validator, constraints, faults).check(value, groups);
  }

  @Override
  public @Nullable Fault fault(ConstraintViolation<?> violation, Coverage coverage) {
    return ConstraintFaults.isCompiled(violation, coverage)
        ? null
        : ConstraintFaults.fault(violation, constraints);
  }

  @Override
  public List<ConstraintViolation<Object>> violations(
      Fault fault,
      @Nullable ValueModel place,
      DefaultSupplier omitted,
      List<Object> path,
      Locale locale) {
    return BrokenConstraint.behind(
        fault, place == null ? null : NodeModel.node(place), omitted, path, reporter, locale);
  }
}
