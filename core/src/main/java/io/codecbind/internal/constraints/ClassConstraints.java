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
import jakarta.validation.metadata.CascadableDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.ElementDescriptor.ConstraintFinder;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the Validator's metadata says about a class. It has the last word on the constraints of each
 * component, and it knows what the components leave over.
 */
record ClassConstraints(DtoDescriptor shape, BeanDescriptor bean) {
  /**
   * What no component's rules cover.
   *
   * @param constraints by the Validator's name of the property; "" for the class itself
   * @param cascades the properties whose {@code @Valid} no codec follows
   */
  record Leftovers(Map<String, List<DeclaredConstraint>> constraints, Set<String> cascades) {
    boolean isEmpty() {
      return constraints.isEmpty() && cascades.isEmpty();
    }
  }

  /** Null if the Validator cannot describe the class. */
  static @Nullable ClassConstraints of(DtoDescriptor shape, Validator validator) {
    try {
      return new ClassConstraints(shape, validator.getConstraintsForClass(shape.type()));
    } catch (ValidationException undescribed) {
      return null;
    }
  }

  /** The component behind one of the Validator's properties; null if there is none. */
  static DtoDescriptor.@Nullable Component component(DtoDescriptor shape, String property) {
    return Stream.concat(
            shape.components().stream().filter(each -> each.name().equals(property)),
            shape.components().stream().filter(each -> each.beanName().equals(property)))
        .findFirst()
        .orElse(null);
  }

  /**
   * A component's type with the constraints that mappings add, and without those that they switch
   * off. Annotations where no Validator looks, such as on a parameter, stay.
   */
  TypeUse applyTo(DtoDescriptor.Component component, TypeUse use) {
    PropertyDescriptor property = bean.getConstraintsForProperty(component.name());
    List<Annotation> seen = property == null ? List.of() : annotations(property.findConstraints());
    List<Annotation> onField =
        Annotations.of(component.places().stream().filter(Field.class::isInstance).toList());
    TypeUse kept =
        new TypeUse(
            use.raw(),
            use.arguments(),
            use.annotations().stream()
                .filter(mark -> !onField.contains(mark) || !isSwitchedOff(mark, seen))
                .toList());
    if (property == null) {
      return kept;
    }
    List<Annotation> added = new ArrayList<>(annotations(finder(property, component, true)));
    added.removeAll(declared(Annotations.of(component.places())));
    return withElements(kept.annotated(added), property);
  }

  private static boolean isSwitchedOff(Annotation mark, List<Annotation> seen) {
    return DeclaredConstraint.isConstraint(mark)
        && declared(List.of(mark)).stream().noneMatch(seen::contains);
  }

  private static <D extends CascadableDescriptor & ContainerDescriptor> TypeUse withElements(
      TypeUse use, D container) {
    List<TypeUse> arguments = new ArrayList<>(use.arguments());
    for (ContainerElementTypeDescriptor element : container.getConstrainedContainerElementTypes()) {
      TypeUse argument = argument(use, element);
      if (argument != null) {
        List<Annotation> added = new ArrayList<>(annotations(element.findConstraints()));
        added.removeAll(declared(argument.annotations()));
        arguments.set(index(element), withElements(argument.annotated(added), element));
      }
    }
    return new TypeUse(use.raw(), List.copyOf(arguments), use.annotations())
        .annotated(
            container.getGroupConversions().stream()
                .<Annotation>map(group -> new Conversion(group.getFrom(), group.getTo()))
                .toList());
  }

  /**
   * The account: compares the metadata, for some groups, with what the components' rules cover.
   *
   * @param compiled the types of the components that are read
   * @param exempt the components whose constraints are no concern of this codec
   */
  Leftovers leftovers(Map<String, TypeUse> compiled, Set<String> exempt, List<Class<?>> groups) {
    Leftovers left = new Leftovers(new TreeMap<>(), new TreeSet<>());
    note("", bean.findConstraints(), null, groups, left);
    for (PropertyDescriptor property : bean.getConstrainedProperties()) {
      String name = property.getPropertyName();
      DtoDescriptor.Component component = component(shape, name);
      TypeUse use = component == null ? null : compiled.get(component.name());
      if (component == null || !exempt.contains(component.name())) {
        note(name, finder(property, component, true), use, groups, left);
        note(name, finder(property, component, false), null, groups, left);
        boolean followed = use != null && holds(use, property.getElementClass());
        account(name, property, followed ? use : null, groups, left);
      }
    }
    return left;
  }

  private static boolean holds(TypeUse use, Class<?> member) {
    return member.isAssignableFrom(use.raw()) || use.raw().isAssignableFrom(member);
  }

  private static <D extends CascadableDescriptor & ContainerDescriptor> void account(
      String name, D declared, @Nullable TypeUse use, List<Class<?>> groups, Leftovers left) {
    if (declared.isCascaded() && use == null) {
      left.cascades.add(name);
    }
    for (ContainerElementTypeDescriptor element : declared.getConstrainedContainerElementTypes()) {
      TypeUse argument = use == null ? null : argument(use, element);
      note(name, element.findConstraints(), argument, groups, left);
      account(name, element, argument, groups, left);
    }
  }

  private static void note(
      String name,
      ConstraintFinder found,
      @Nullable TypeUse use,
      List<Class<?>> groups,
      Leftovers left) {
    List<Annotation> covered = use == null ? List.of() : declared(use.annotations());
    Class<?>[] active =
        groups.isEmpty() ? new Class<?>[] {Default.class} : groups.toArray(Class<?>[]::new);
    for (DeclaredConstraint constraint :
        DeclaredConstraint.among(annotations(found.unorderedAndMatchingGroups(active)))) {
      if (!covered.contains(constraint.annotation()) || !constraint.activeIn(groups)) {
        left.constraints.computeIfAbsent(name, absent -> new ArrayList<>()).add(constraint);
      }
    }
  }

  /**
   * The constraints on the members that are a component's own, or else those on the others. A
   * record's {@code getName()} is not the accessor of its {@code name}.
   */
  private static ConstraintFinder finder(
      PropertyDescriptor property, DtoDescriptor.@Nullable Component component, boolean own) {
    boolean ownGetter =
        component != null
            && component.places().stream()
                .anyMatch(
                    place ->
                        place instanceof Method getter && getter.getName().matches("(get|is).+"));
    ConstraintFinder all = property.findConstraints();
    return all.declaredOn(
        Stream.of(ElementType.FIELD, ElementType.METHOD)
            .filter(kind -> own == (kind == ElementType.FIELD || ownGetter))
            .toArray(ElementType[]::new));
  }

  /** Whether the class's default group stands for other groups. */
  boolean redefinesDefaultGroup() {
    return Stream.<ElementDescriptor>concat(
            Stream.of(bean), bean.getConstrainedProperties().stream())
        .map(element -> element.findConstraints().unorderedAndMatchingGroups(Default.class))
        .flatMap(found -> found.getConstraintDescriptors().stream())
        .anyMatch(constraint -> !constraint.getGroups().contains(Default.class));
  }

  /** Null if the type is not the container that the Validator means. */
  private static @Nullable TypeUse argument(TypeUse use, ContainerElementTypeDescriptor element) {
    Class<?> container = element.getContainerClass();
    return container != null && holds(use, container) && index(element) < use.arguments().size()
        ? use.argument(index(element))
        : null;
  }

  private static int index(ContainerElementTypeDescriptor element) {
    return requireNonNullElse(element.getTypeArgumentIndex(), 0);
  }

  private static List<Annotation> declared(List<Annotation> marks) {
    return DeclaredConstraint.among(marks).stream().map(DeclaredConstraint::annotation).toList();
  }

  /** In a fixed order, so that the same request always gets the same answer. */
  private static List<Annotation> annotations(ConstraintFinder found) {
    return found.getConstraintDescriptors().stream()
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
