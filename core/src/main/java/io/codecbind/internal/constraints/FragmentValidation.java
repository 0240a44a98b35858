package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.PartialValue;
import io.codecbind.internal.spi.Path;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.GroupSequence;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.GroupConversionDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the constraints on what could be read of a value, and follows {@code @Valid} as a
 * Validator would. A constraint on an object or a container with a fault inside is left out, since
 * its validator would see a hole. Paths are in Java's names.
 */
record FragmentValidation(Validator validator, Constraints constraints, Faults faults) {
  void check(PartialValue value, Set<Class<?>> groups) {
    GroupSequence sequence =
        groups.size() == 1 ? groups.iterator().next().getAnnotation(GroupSequence.class) : null;
    int mark = faults.size();
    if (sequence == null) {
      cascade(value, List.of(), groups.isEmpty() ? Set.of(Default.class) : groups);
    }
    for (int i = 0; sequence != null && i < sequence.value().length && faults.size() == mark; i++) {
      cascade(value, List.of(), Set.of(sequence.value()[i]));
    }
  }

  private void cascade(PartialValue fragment, List<Object> path, Set<Class<?>> groups) {
    if (fragment instanceof PartialValue.Bean bean) {
      BeanDescriptor declared = validator.getConstraintsForClass(bean.type());
      for (Map.Entry<String, PartialValue> sent : bean.properties().entrySet()) {
        for (PropertyDescriptor property : declared.getConstrainedProperties()) {
          String name = property.getPropertyName();
          // A field such as isActive stands behind setActive.
          if (name.equals(sent.getKey())
              || (name.equalsIgnoreCase("is" + sent.getKey())
                  && !bean.properties().containsKey(name))) {
            property(bean, property, sent.getValue(), path, groups);
          }
        }
      }
    } else if (!elements(
            fragment, false, (segment, element) -> cascade(element, with(path, segment), groups))
        && fragment instanceof PartialValue.Whole whole
        && whole.value() != null) {
      report(
          () -> validator.validate(whole.value(), array(groups)),
          found -> with(path, found.toArray()));
    }
  }

  private void property(
      PartialValue.Bean bean,
      PropertyDescriptor property,
      PartialValue value,
      List<Object> path,
      Set<Class<?>> groups) {
    String name = property.getPropertyName();
    if (value instanceof PartialValue.Whole whole) {
      Object instance = bean.unset().contains(name) ? null : bean.instance();
      report(
          () ->
              instance != null
                  ? validator.validateProperty(instance, name, array(groups))
                  : validator.validateValue(bean.type(), name, whole.value(), array(groups)),
          found -> with(path, found.toArray()));
    } else if (value instanceof PartialValue.Container container) {
      singly(bean.type(), property, container, path, groups);
    }
    follow(property, value, with(path, name), groups);
  }

  /** Follows {@code @Valid} on a property or on an element, and on the type arguments of either. */
  private <D extends ElementDescriptor & CascadableDescriptor & ContainerDescriptor> void follow(
      D declared, PartialValue value, List<Object> path, Set<Class<?>> groups) {
    boolean byElement =
        declared.getConstrainedContainerElementTypes().stream()
            .anyMatch(CascadableDescriptor::isCascaded);
    if (declared.isCascaded() && !byElement) {
      cascade(value, path, converted(groups, declared));
    }
    for (ContainerElementTypeDescriptor argument : declared.getConstrainedContainerElementTypes()) {
      // A Validator names no container for the innermost of several nested ones.
      Class<?> container =
          requireNonNullElse(
              argument.getContainerClass(),
              requireNonNullElse(declared.getElementClass(), Object.class));
      boolean keys =
          Map.class.isAssignableFrom(container)
              && Objects.equals(argument.getTypeArgumentIndex(), 0);
      if (container == Optional.class && !(value instanceof PartialValue.Whole)) {
        follow(argument, value, path, groups);
      } else {
        boolean unused =
            elements(
                value,
                keys,
                (segment, element) -> follow(argument, element, with(path, segment), groups));
      }
    }
  }

  /**
   * A Validator checks an element only in a container, so each gets its own. No validator of the
   * application's may see that one.
   */
  private void singly(
      Class<?> owner,
      PropertyDescriptor property,
      PartialValue.Container container,
      List<Object> path,
      Set<Class<?>> groups) {
    if (property.getConstrainedContainerElementTypes().stream()
            .noneMatch(ElementDescriptor::hasConstraints)
        || property.getConstraintDescriptors().stream()
            .anyMatch(own -> DeclaredConstraint.of(own).standardName().isEmpty())) {
      return;
    }
    List<PartialValue.Key> keys = container.keys();
    for (int i = 0; i < container.elements().size() && !faults.truncated(); i++) {
      PartialValue key = keys == null ? new PartialValue.Whole(null) : keys.get(i).read();
      if (container.elements().get(i) instanceof PartialValue.Whole element
          && key instanceof PartialValue.Whole name) {
        Object alone =
            keys != null
                ? Collections.singletonMap(name.value(), element.value())
                : Set.class.isAssignableFrom(container.type())
                    ? Collections.singleton(element.value())
                    : Collections.singletonList(element.value());
        List<Object> place = with(path, property.getPropertyName(), segment(container, i));
        report(
            () ->
                validator
                    .validateValue(owner, property.getPropertyName(), alone, array(groups))
                    .stream()
                    .filter(ConstraintFaults::isNested)
                    .toList(),
            found -> with(place, found.stream().skip(2).toArray()));
      }
    }
  }

  /**
   * Hands over each element, or each key, with what it adds to a path; null in an {@code Optional}.
   * False for what is no container.
   */
  private boolean elements(
      PartialValue fragment, boolean keys, BiConsumer<@Nullable Object, PartialValue> each) {
    Object value = fragment instanceof PartialValue.Whole whole ? whole.value() : null;
    if (fragment instanceof PartialValue.Container container) {
      for (int i = 0; i < container.elements().size() && !faults.truncated(); i++) {
        each.accept(
            segment(container, i),
            keys ? requireNonNull(container.keys()).get(i).read() : container.elements().get(i));
      }
    } else if (value instanceof Optional<?> optional) {
      each.accept(null, new PartialValue.Whole(optional.orElse(null)));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, element) ->
              each.accept(
                  new Path.Key(String.valueOf(key)), new PartialValue.Whole(keys ? key : element)));
    } else if (value instanceof Collection<?> || value instanceof Object[]) {
      int index = 0;
      for (Object element : NodeValues.elements(value)) {
        each.accept(index++, new PartialValue.Whole(element));
      }
    } else {
      return false;
    }
    return true;
  }

  private static Object segment(PartialValue.Container container, int index) {
    List<PartialValue.Key> keys = container.keys();
    return keys == null ? (Object) index : new Path.Key(keys.get(index).text());
  }

  private void report(
      Supplier<Collection<? extends ConstraintViolation<?>>> check,
      UnaryOperator<List<Object>> place) {
    try {
      for (ConstraintViolation<?> violation :
          ConstraintFaults.sorted(faults.truncated() ? Stream.empty() : check.get().stream())) {
        if (faults.truncated()) {
          return;
        }
        Fault fault = ConstraintFaults.fault(violation, constraints);
        faults.add(fault.at(place.apply(fault.segments())));
      }
    } catch (ValidationException | IllegalArgumentException | ClassCastException impossible) {
      // The request is refused in any case, and a check that cannot run must not turn that into a
      // 500.
    }
  }

  private static Set<Class<?>> converted(Set<Class<?>> groups, CascadableDescriptor declared) {
    return groups.stream()
        .<Class<?>>map(
            group ->
                declared.getGroupConversions().stream()
                    .filter(conversion -> conversion.getFrom() == group)
                    .<Class<?>>map(GroupConversionDescriptor::getTo)
                    .findFirst()
                    .orElse(group))
        .collect(Collectors.toSet());
  }

  private static Class<?>[] array(Set<Class<?>> groups) {
    return groups.toArray(Class<?>[]::new);
  }

  private static List<Object> with(List<Object> path, @Nullable Object... more) {
    return Stream.<Object>concat(path.stream(), Stream.of(more).flatMap(Stream::ofNullable))
        .toList();
  }
}
