package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.groups.ConvertGroup;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a Validator's programmatic and XML mappings change a class's constraints, found by comparing
 * its metadata with the class's annotations.
 */
record MappedConstraints(Class<?> type, BeanDescriptor bean) {
  /** Null if the Validator cannot describe the class, which its annotations then do alone. */
  static @Nullable MappedConstraints of(Class<?> type, Validator validator) {
    try {
      return new MappedConstraints(type, validator.getConstraintsForClass(type));
    } catch (ValidationException undescribed) {
      return null;
    }
  }

  /**
   * A component's type with the constraints that mappings add, and without those that they switch
   * off.
   */
  TypeUse applyTo(DtoDescriptor.Component component, TypeUse use) {
    PropertyDescriptor property = bean.getConstraintsForProperty(component.name());
    List<Annotation> seen =
        property == null ? List.of() : annotations(property.getConstraintDescriptors());
    List<Annotation> onField =
        Annotations.of(component.places().stream().filter(Field.class::isInstance).toList());
    List<Annotation> kept =
        use.annotations().stream()
            .filter(annotation -> !onField.contains(annotation) || !ignored(annotation, seen))
            .toList();
    TypeUse applied = new TypeUse(use.raw(), use.arguments(), kept);
    if (property == null) {
      return applied;
    }
    List<Annotation> added = new ArrayList<>(mapped(property, ElementType.FIELD));
    if (!type.isRecord()) {
      added.addAll(mapped(property, ElementType.METHOD));
    }
    property
        .getGroupConversions()
        .forEach(group -> added.add(new Conversion(group.getFrom(), group.getTo())));
    return withElements(applied.annotated(added), property);
  }

  /**
   * The mapped constraints that need an instance: those on the class, and on getters that are no
   * component's.
   */
  List<DeclaredConstraint> whole() {
    List<Annotation> found = new ArrayList<>(annotations(bean.getConstraintDescriptors()));
    found.removeAll(constraintsOn(Annotations.hierarchy(type)));
    for (PropertyDescriptor property : bean.getConstrainedProperties()) {
      if (type.isRecord()
          || DtoDescriptor.of(type).components().stream()
              .noneMatch(component -> component.name().equals(property.getPropertyName()))) {
        found.addAll(mapped(property, ElementType.METHOD));
      }
    }
    return DeclaredConstraint.among(found);
  }

  /** Whether the class's default group stands for other groups. */
  boolean redefinesDefaultGroup() {
    return Stream.<ElementDescriptor>concat(
            Stream.of(bean), bean.getConstrainedProperties().stream())
        .flatMap(
            element ->
                element
                    .findConstraints()
                    .unorderedAndMatchingGroups(Default.class)
                    .getConstraintDescriptors()
                    .stream())
        .anyMatch(constraint -> !constraint.getGroups().contains(Default.class));
  }

  private static boolean ignored(Annotation annotation, List<Annotation> seen) {
    return DeclaredConstraint.isConstraint(annotation)
        && DeclaredConstraint.among(List.of(annotation)).stream()
            .map(DeclaredConstraint::annotation)
            .noneMatch(seen::contains);
  }

  private List<Annotation> mapped(PropertyDescriptor property, ElementType kind) {
    Pattern named =
        Pattern.compile("(?i)(get|is|has)?" + Pattern.quote(property.getPropertyName()));
    List<AnnotatedElement> members = new ArrayList<>();
    for (Class<?> owner : Annotations.hierarchy(type)) {
      Stream.of(owner.getDeclaredFields())
          .filter(field -> named.matcher(field.getName()).matches())
          .forEach(members::add);
      Stream.of(owner.getDeclaredMethods())
          .filter(method -> named.matcher(method.getName()).matches())
          .forEach(members::add);
    }
    List<Annotation> found =
        new ArrayList<>(
            annotations(property.findConstraints().declaredOn(kind).getConstraintDescriptors()));
    found.removeAll(constraintsOn(members));
    return found;
  }

  private static TypeUse withElements(TypeUse use, ContainerDescriptor container) {
    List<TypeUse> arguments = new ArrayList<>(use.arguments());
    for (ContainerElementTypeDescriptor element : container.getConstrainedContainerElementTypes()) {
      int index = requireNonNullElse(element.getTypeArgumentIndex(), 0);
      if (index < arguments.size()) {
        TypeUse argument = arguments.get(index);
        List<Annotation> added = new ArrayList<>(annotations(element.getConstraintDescriptors()));
        DeclaredConstraint.among(argument.annotations())
            .forEach(known -> added.remove(known.annotation()));
        arguments.set(index, withElements(argument.annotated(added), element));
      }
    }
    return new TypeUse(use.raw(), List.copyOf(arguments), use.annotations());
  }

  private static List<Annotation> constraintsOn(List<? extends AnnotatedElement> elements) {
    return DeclaredConstraint.among(Annotations.of(elements)).stream()
        .map(DeclaredConstraint::annotation)
        .toList();
  }

  /** In a fixed order, so that the same request always gets the same answer. */
  private static List<Annotation> annotations(Set<ConstraintDescriptor<?>> constraints) {
    return constraints.stream()
        .<Annotation>map(ConstraintDescriptor::getAnnotation)
        .sorted(Comparator.comparing(Annotation::toString))
        .toList();
  }

  /** A group conversion, in the form in which a declaration has one. */
  private record Conversion(Class<?> from, Class<?> to) implements ConvertGroup {
    @Override
    public Class<? extends Annotation> annotationType() {
      return ConvertGroup.class;
    }
  }
}
