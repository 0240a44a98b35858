package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;

import jakarta.validation.ValidatorFactory;
import java.lang.reflect.Field;
import java.util.Collection;
import org.hibernate.validator.HibernateValidatorFactory;
import org.jspecify.annotations.Nullable;

/**
 * Tells that Hibernate Validator has no mappings, which spares start-up its metadata for every
 * class. No public method does, so this looks at two private fields. Wherever that fails, there may
 * be mappings.
 */
final class MappingProbe {
  private MappingProbe() {}

  static boolean findsNone(ValidatorFactory factory) {
    try {
      Object own = factory.unwrap(HibernateValidatorFactory.class);
      for (Object mapping : (Collection<?>) requireNonNull(field(own, "constraintMappings"))) {
        if (!((Collection<?>) mapping.getClass().getMethod("getConfiguredTypes").invoke(mapping))
            .isEmpty()) {
          return false;
        }
      }
      return field(own, "xmlMetaDataProvider") == null;
    } catch (ReflectiveOperationException | RuntimeException unknown) {
      return false;
    }
  }

  private static @Nullable Object field(Object owner, String name)
      throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
