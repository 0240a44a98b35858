package io.codecbind.internal.constraints;

import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.executable.ExecutableValidator;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Chooses the Validator for a method's arguments, or for a bean that no codec looks into. */
record CascadeValidation(Constraints constraints, Cascade cascade) {

  /**
   * One that can apply standard constraints to value types; null if the application's own is the
   * one to use.
   */
  @Nullable ValidatorFactory substitute() {
    return cascade.looksInside() && obstacle() == null
        ? constraints.validators().forValueTypes(constraints)
        : null;
  }

  /** Why no Validator can run all the constraints; null if one can. */
  @Nullable String obstacle() {
    if (!cascade.looksInside()) {
      return null;
    }
    ValidatorFactory other = constraints.validators().forValueTypes(constraints);
    if (other == null) {
      return "only Hibernate Validator can be set up to look into a value type";
    }
    Validator application = constraints.validators().full();
    for (Class<?> bean : cascade.beans()) {
      if (!described(other.getValidator(), bean).equals(described(application, bean))) {
        return "the Validator that looks into value types lacks the mapped constraints of "
            + bean.getSimpleName();
      }
    }
    return null;
  }

  Validator validator() {
    ValidatorFactory substitute = substitute();
    return substitute != null ? substitute.getValidator() : constraints.validators().full();
  }

  /** The violations of a method's parameters, in a fixed order. */
  BiFunction<Object, @Nullable Object[], List<ConstraintViolation<?>>> ofParameters(
      Method method, Class<?>[] groups) {
    ExecutableValidator validator =
        constraints.validators().withoutCrossParameter(substitute(), method).forExecutables();
    return (target, arguments) ->
        ConstraintFaults.sorted(
            validator.validateParameters(target, method, arguments, groups).stream());
  }

  /** The faults of a value, and of each element if it is a container. */
  Function<Object, List<Fault>> ofValues(List<Class<?>> groups) {
    Validator validator = validator();
    Class<?>[] active = groups.toArray(Class<?>[]::new);
    return value -> {
      List<Fault> faults = new ArrayList<>();
      visit(
          value,
          (place, bean) -> {
            if (bean == null || DtoDescriptor.ofPlatform(bean.getClass())) {
              return;
            }
            for (ConstraintViolation<?> violation :
                ConstraintFaults.sorted(validator.validate(bean, active).stream())) {
              Fault fault = ConstraintFaults.fault(violation, constraints);
              faults.add(place == null ? fault : fault.under(place));
            }
          });
      return faults;
    };
  }

  /** Hands over a value and, if it is a container, what it holds, each with its index or key. */
  private static void visit(Object value, BiConsumer<@Nullable Object, @Nullable Object> each) {
    each.accept(null, value);
    if (value instanceof Collection<?> items) {
      int index = 0;
      for (Object item : items) {
        each.accept(index++, item);
      }
    } else if (value instanceof Map<?, ?> entries) {
      entries.forEach((key, item) -> each.accept(new Path.Key(String.valueOf(key)), item));
    }
  }

  private static Set<List<Object>> described(Validator validator, Class<?> type) {
    BeanDescriptor bean = validator.getConstraintsForClass(type);
    Set<List<Object>> found = new HashSet<>();
    describe("", bean, found);
    bean.getConstrainedProperties()
        .forEach(property -> describe(property.getPropertyName(), property, found));
    return found;
  }

  private static void describe(String place, ElementDescriptor element, Set<List<Object>> found) {
    element
        .getConstraintDescriptors()
        .forEach(constraint -> found.add(List.of(place, constraint.getAnnotation())));
    if (element instanceof CascadableDescriptor cascadable) {
      found.add(List.of(place, cascadable.isCascaded()));
    }
    if (element instanceof ContainerDescriptor container) {
      container
          .getConstrainedContainerElementTypes()
          .forEach(part -> describe(place + part.getTypeArgumentIndex(), part, found));
    }
  }
}
