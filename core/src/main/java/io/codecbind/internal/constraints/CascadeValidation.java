package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import jakarta.validation.executable.ExecutableValidator;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the Validator for a method's arguments, or for a bean that no codec looks into. */
public final class CascadeValidation {
  private final Constraints constraints;
  private final Cascade cascade;

  public CascadeValidation(Constraints constraints, Cascade cascade) {
    this.constraints = constraints;
    this.cascade = cascade;
  }

  /**
   * One that can apply standard constraints to value types; null if the application's own is the
   * one to use.
   */
  public @Nullable Validator substitute() {
    return cascade.looksInside() && obstacle() == null
        ? constraints.validators().forValueTypes(constraints)
        : null;
  }

  /** Why no Validator can run all the constraints; null if one can. */
  public @Nullable String obstacle() {
    if (!cascade.looksInside()) {
      return null;
    }
    Validator other = constraints.validators().forValueTypes(constraints);
    if (other == null) {
      return "only Hibernate Validator can be set up to look into a value type";
    }
    return cascade.beans().stream()
        .filter(
            bean ->
                !described(other, bean).equals(described(constraints.validators().full(), bean)))
        .map(
            bean ->
                "the Validator that looks into value types lacks the mapped constraints of "
                    + bean.getSimpleName())
        .findFirst()
        .orElse(null);
  }

  Validator validator() {
    Validator substitute = substitute();
    return substitute != null ? substitute : constraints.validators().full();
  }

  /** The violations of a method's parameters, in a fixed order. */
  public BiFunction<Object, @Nullable Object[], List<ConstraintViolation<?>>> ofParameters(
      Method method, Class<?>[] groups) {
    ExecutableValidator validator = validator().forExecutables();
    return (target, arguments) ->
        ConstraintFaults.sorted(
            validator.validateParameters(target, method, arguments, groups).stream());
  }

  /** A bridged type's node, with the check of its constraints. */
  static Node around(
      Node bridged,
      Class<?> type,
      Constraints constraints,
      List<Class<?>> groups,
      UnaryOperator<List<Object>> wirePath) {
    if (!constraints.validators().available()) {
      return bridged;
    }
    Validator validator = new CascadeValidation(constraints, Cascade.into(type)).validator();
    if (Modifier.isFinal(type.getModifiers())
        && !Collection.class.isAssignableFrom(type)
        && !Map.class.isAssignableFrom(type)
        && !validator.getConstraintsForClass(type).isBeanConstrained()) {
      return bridged;
    }
    Class<?>[] active = groups.toArray(Class<?>[]::new);
    return new CrossChecked(
        bridged,
        (value, budget) ->
            beans(value)
                .flatMap(
                    bean ->
                        ConstraintFaults.sorted(
                                validator.validate(bean.getValue(), active).stream())
                            .stream()
                            .map(
                                violation -> {
                                  List<Object> path =
                                      Stream.concat(
                                              bean.getKey().stream(),
                                              ConstraintFaults.path(violation).stream())
                                          .toList();
                                  Fault fault =
                                      requireNonNull(
                                          ConstraintFaults.fault(
                                              violation, Coverage.ALL, constraints));
                                  boolean secret =
                                      path.stream()
                                          .anyMatch(
                                              segment -> SecretNames.matches(segment.toString()));
                                  return (secret ? fault.conceal() : fault)
                                      .at(wirePath.apply(path));
                                }))
                .toList());
  }

  /** A value and, if it is a container, what it holds, each by its path. */
  private static Stream<Map.Entry<List<Object>, Object>> beans(Object value) {
    List<Map.Entry<List<Object>, Object>> beans =
        new ArrayList<>(List.of(Map.entry(List.of(), value)));
    if (value instanceof Collection<?> items) {
      int index = 0;
      for (Object item : items) {
        List<Object> path = List.of(index++);
        Optional.ofNullable(item).ifPresent(bean -> beans.add(Map.entry(path, bean)));
      }
    } else if (value instanceof Map<?, ?> entries) {
      entries.forEach(
          (key, item) ->
              Optional.ofNullable(item)
                  .ifPresent(
                      bean ->
                          beans.add(Map.entry(List.of(new Path.Key(String.valueOf(key))), bean))));
    }
    return beans.stream().filter(bean -> !DtoDescriptor.ofPlatform(bean.getValue().getClass()));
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
