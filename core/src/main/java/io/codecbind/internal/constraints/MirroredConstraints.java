package io.codecbind.internal.constraints;

import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ValidatorFactory;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.GenericConstraintDef;
import org.hibernate.validator.cfg.context.Constrainable;
import org.hibernate.validator.cfg.context.PropertyConstraintMappingContext;

/**
 * Builds a Hibernate Validator that sees a Kotlin property's constraints on its field. Kotlin may
 * have put them on a parameter, on the property or on a type argument, where no Validator looks.
 */
final class MirroredConstraints {
  private MirroredConstraints() {}

  static ValidatorFactory onto(
      Field field,
      TypeUse use,
      Predicate<DeclaredConstraint> wanted,
      ValidatorFactory application) {
    HibernateValidatorConfiguration configuration = ValueTypeValidators.configuredLike(application);
    ConstraintMapping mapping = configuration.createConstraintMapping();
    PropertyConstraintMappingContext property =
        mapping.type(field.getDeclaringClass()).ignoreAllAnnotations().field(field.getName());
    add(use, List.of(), wanted, property);
    return configuration.addMapping(mapping).buildValidatorFactory();
  }

  /** Takes the indices of the type arguments that lead from the property's type to this one. */
  private static void add(
      TypeUse use,
      List<Integer> path,
      Predicate<DeclaredConstraint> wanted,
      PropertyConstraintMappingContext property) {
    List<DeclaredConstraint> constraints =
        DeclaredConstraint.among(use.annotations()).stream().filter(wanted).toList();
    if (!constraints.isEmpty()) {
      int[] nested = path.stream().skip(1).mapToInt(Integer::intValue).toArray();
      Constrainable<?> target =
          path.isEmpty() ? property : property.containerElementType(path.get(0), nested);
      for (DeclaredConstraint constraint : constraints) {
        GenericConstraintDef<?> definition = new GenericConstraintDef<>(constraint.type());
        constraint.attributes().forEach(definition::param);
        target.constraint(definition);
      }
    }
    for (int i = 0; i < use.arguments().size(); i++) {
      add(use.argument(i), Stream.concat(path.stream(), Stream.of(i)).toList(), wanted, property);
    }
  }
}
