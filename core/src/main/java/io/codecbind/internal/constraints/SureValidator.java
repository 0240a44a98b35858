package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.Handles;
import io.codecbind.internal.reflect.InstanceFields;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.ElementType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells that the Validator would find nothing wrong with a value. It compiles the standard
 * constraints in the Validator's metadata, and has the Validator check any bean that has others.
 */
final class SureValidator implements Predicate<Object> {
  /** Takes how many beans deep the value lies, since a setter may have tied a cycle. */
  private interface Check {
    boolean holds(@Nullable Object value, int depth);
  }

  /** Says that a bean has something that only the Validator knows. */
  private static final class Unknown extends RuntimeException {
    Unknown() {
      super(null, null, false, false);
    }
  }

  private final Constraints constraints;
  private final Validator validator;
  private final StandardRules standard;
  private final Class<?>[] groups;
  private final int maxDepth;
  private final Map<Class<?>, Check> classes = new ConcurrentHashMap<>();

  SureValidator(Constraints constraints, Validator validator, List<Class<?>> groups, int maxDepth) {
    this.constraints = constraints;
    this.validator = validator;
    this.standard = new StandardRules(side -> constraints.validators().clock(null, side));
    this.groups =
        groups.isEmpty() ? new Class<?>[] {Default.class} : groups.toArray(Class<?>[]::new);
    this.maxDepth = maxDepth;
  }

  @Override
  public boolean test(Object value) {
    return entered(value, 0);
  }

  /** What {@code @Valid} does with a value. */
  private boolean entered(@Nullable Object value, int depth) {
    if (value == null) {
      return true;
    }
    Check check = classes.get(value.getClass());
    check = check != null ? check : classes.computeIfAbsent(value.getClass(), this::ofClass);
    return depth <= maxDepth && check.holds(value, depth + 1);
  }

  private Check ofClass(Class<?> type) {
    if (DtoDescriptor.ofPlatform(type) || type.isArray()) {
      return isContainer(type) ? elements(false, this::entered) : (value, depth) -> true;
    } else if (isContainer(type)) {
      return (value, depth) -> false;
    }
    try {
      return bean(type, validator.getConstraintsForClass(type));
    } catch (Unknown unknown) {
      return (value, depth) -> validator.validate(requireNonNull(value), groups).isEmpty();
    }
  }

  private static boolean isContainer(Class<?> type) {
    return Object[].class.isAssignableFrom(type)
        || Iterable.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || type == Optional.class;
  }

  private Check bean(Class<?> type, BeanDescriptor bean) {
    require(
        !bean.findConstraints().unorderedAndMatchingGroups(groups).hasConstraints()
            && !Constraints.isSequenced(Annotations.inherited(type), List.of(groups)));
    List<Check> checks = new ArrayList<>();
    for (PropertyDescriptor property : bean.getConstrainedProperties()) {
      String name = property.getPropertyName();
      List<Field> fields =
          InstanceFields.declared(type).stream()
              .filter(field -> field.getName().equals(name))
              .toList();
      List<Method> getters =
          Annotations.methods(type).stream()
              .filter(
                  method ->
                      method.getParameterCount() == 0
                          && method.getName().matches("(?i)(get|is|has)" + Pattern.quote(name)))
              .toList();
      boolean onField =
          fields.stream().anyMatch(field -> looksInside(field, field.getAnnotatedType()));
      boolean onGetter =
          getters.stream().anyMatch(getter -> looksInside(getter, getter.getAnnotatedReturnType()));
      require(
          onField
              || onGetter
              || (!property.isCascaded()
                  && property.getConstrainedContainerElementTypes().isEmpty()));
      member(fields, Field::getType, property, ElementType.FIELD, onField).ifPresent(checks::add);
      member(getters, Method::getReturnType, property, ElementType.METHOD, onGetter)
          .ifPresent(checks::add);
    }
    return all(List.of(), checks);
  }

  /**
   * The metadata does not say whether {@code @Valid} and type arguments are a field's or a
   * getter's.
   */
  private static boolean looksInside(AnnotatedElement member, AnnotatedType type) {
    TypeUse use = TypeUse.of(type, Map.of()).declaredWith(List.of(member.getAnnotations()));
    return Cascade.startsAt(use) || use.arguments().stream().anyMatch(Constraints::constrained);
  }

  private <M extends Member> Optional<Check> member(
      List<M> members,
      Function<M, Class<?>> type,
      PropertyDescriptor property,
      ElementType kind,
      boolean inside) {
    Set<ConstraintDescriptor<?>> own = active(property.findConstraints().declaredOn(kind));
    if (own.isEmpty() && !inside) {
      return Optional.empty();
    }
    // Several are one only if they override each other.
    require(
        members.size() == 1
            || (!members.isEmpty()
                && members.stream()
                    .allMatch(
                        each ->
                            each instanceof Method
                                && Modifier.isPublic(each.getModifiers())
                                && each.getName().equals(members.get(0).getName()))));
    Mapping getter = Handles.getter(Handles.opened(members.get(0)));
    Check check =
        all(rules(own, type.apply(members.get(0))), inside ? inside(property) : List.of());
    return Optional.of((bean, depth) -> check.holds(getter.apply(requireNonNull(bean)), depth));
  }

  private <D extends ElementDescriptor & CascadableDescriptor & ContainerDescriptor>
      List<Check> inside(D declared) {
    List<Check> checks = new ArrayList<>();
    require(declared.getGroupConversions().isEmpty());
    for (ContainerElementTypeDescriptor element : declared.getConstrainedContainerElementTypes()) {
      Class<?> container = element.getContainerClass();
      require(DtoDescriptor.ofPlatform(container) && isContainer(container));
      checks.add(
          elements(
              Map.class.isAssignableFrom(container)
                  && Objects.equals(element.getTypeArgumentIndex(), 0),
              all(
                  rules(active(element.findConstraints()), element.getElementClass()),
                  inside(element))));
    }
    if (declared.isCascaded()) {
      require(
          isContainer(declared.getElementClass())
              || declared.getElementClass().getTypeParameters().length == 0);
      // "@Valid List<@Valid T>" enters each element once.
      if (declared.getConstrainedContainerElementTypes().stream()
          .noneMatch(
              element ->
                  element.isCascaded()
                      && !Map.class.isAssignableFrom(element.getContainerClass()))) {
        checks.add(this::entered);
      }
    }
    return checks;
  }

  private Set<ConstraintDescriptor<?>> active(ElementDescriptor.ConstraintFinder finder) {
    return finder.unorderedAndMatchingGroups(groups).getConstraintDescriptors();
  }

  private List<Rule> rules(Set<ConstraintDescriptor<?>> descriptors, Class<?> declared) {
    Class<?> type = TypeUse.of(declared).boxed();
    List<Rule> rules = new ArrayList<>();
    for (ConstraintDescriptor<?> descriptor : descriptors) {
      DeclaredConstraint constraint = DeclaredConstraint.of(descriptor);
      List<Rule> own = constraint.standardName().isEmpty() ? null : standard.of(constraint, type);
      // A Validator may apply a constraint to what a wrapper, such as OptionalInt, holds.
      require(
          own != null
              && !constraint.choosesUnwrapping()
              && !constraints.validators().redefines(constraint, type)
              && !type.getName().startsWith("java.util.Optional")
              && (DtoDescriptor.ofPlatform(type) || type.getTypeParameters().length == 0));
      rules.addAll(requireNonNull(own));
    }
    return rules;
  }

  private static Check all(List<Rule> someRules, List<Check> someChecks) {
    Rule[] rules = someRules.toArray(Rule[]::new);
    Check[] checks = someChecks.toArray(Check[]::new);
    return (value, depth) -> {
      for (Rule rule : rules) {
        if (!rule.holds(value)) {
          return false;
        }
      }
      for (Check check : checks) {
        if (!check.holds(value, depth)) {
          return false;
        }
      }
      return true;
    };
  }

  private static Check elements(boolean keys, Check each) {
    return (value, depth) -> {
      if (value == null || value instanceof Optional<?>) {
        return value == null || each.holds(((Optional<?>) value).orElse(null), depth);
      }
      for (Object element :
          value instanceof Map<?, ?> map
              ? (keys ? map.keySet() : map.values())
              : NodeValues.elements(value)) {
        if (!each.holds(element, depth)) {
          return false;
        }
      }
      return true;
    };
  }

  private static void require(boolean known) {
    if (!known) {
      throw new Unknown();
    }
  }
}
