package io.codecbind.internal.constraints;

import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ValidatorFactory;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
    add(use, wanted, () -> property);
    addInside(use, List.of(), wanted, property);
    return configuration.addMapping(mapping).buildValidatorFactory();
  }

  private static void addInside(
      TypeUse use,
      List<Integer> path,
      Predicate<DeclaredConstraint> wanted,
      PropertyConstraintMappingContext property) {
    for (int i = 0; i < use.arguments().size(); i++) {
      List<Integer> below = Stream.concat(path.stream(), Stream.of(i)).toList();
      add(
          use.argument(i),
          wanted,
          () ->
              property.containerElementType(
                  below.get(0), below.stream().skip(1).mapToInt(Integer::intValue).toArray()));
      addInside(use.argument(i), below, wanted, property);
    }
  }

  private static void add(
      TypeUse use, Predicate<DeclaredConstraint> wanted, Supplier<Constrainable<?>> place) {
    List<DeclaredConstraint> constraints =
        DeclaredConstraint.among(use.annotations()).stream().filter(wanted).toList();
    if (!constraints.isEmpty()) {
      Constrainable<?> target = place.get();
      for (DeclaredConstraint constraint : constraints) {
        GenericConstraintDef<?> definition = new GenericConstraintDef<>(constraint.type());
        constraint.attributes().forEach(definition::param);
        target.constraint(definition);
      }
    }
  }
}
