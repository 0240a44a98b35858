package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.kotlin.KotlinClass;
import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;

/**
 * The members that stand behind one of a class's fields, or behind a property that has no field.
 */
final class ClassProperty {
  final String name;

  /** The Kotlin property that the members were compiled from. */
  final @Nullable KotlinDeclaration kotlin;

  private final Class<?> owner;

  /** Jackson's name for it, before any annotation or naming strategy. */
  String property;

  @Nullable Field field;
  @Nullable Parameter parameter;

  /** The getter or the field that Jackson writes. */
  @Nullable Member accessor;

  /** The setter or the field that Jackson sets. */
  @Nullable Member mutator;

  /** Whether Jackson gives the parameter a value from the input. */
  boolean passed;

  ClassProperty(Class<?> owner, String name) {
    KotlinClass declared = KotlinTypes.of(owner);
    this.owner = owner;
    this.name = name;
    this.property = name;
    this.kotlin = declared == null ? null : declared.properties().get(name);
  }

  /** What reflection has for one of Jackson's members. */
  static @Nullable Object element(@Nullable AnnotatedMember member) {
    if (member instanceof AnnotatedParameter parameter
        && parameter.getMember() instanceof Executable creator) {
      return creator.getParameters()[parameter.getIndex()];
    }
    return member == null ? null : member.getMember();
  }

  /** The members whose annotations count, which include those that Jackson has dropped. */
  List<AnnotatedElement> places() {
    List<AnnotatedElement> places = new ArrayList<>();
    Optional.ofNullable(field).ifPresent(places::add);
    places.addAll(getters());
    Optional.ofNullable(parameter).ifPresent(places::add);
    setters().forEach(setter -> places.addAll(List.of(setter, setter.getParameters()[0])));
    if (kotlin != null) {
      // A property keeps the constraints of those that it overrides.
      InstanceFields.declared(owner).stream()
          .filter(other -> other.getName().equals(name) && !other.equals(field))
          .forEach(places::add);
    }
    Stream.of(kotlin, kotlinParameter()).filter(Objects::nonNull).forEach(places::add);
    return places;
  }

  /**
   * Those of its places. The constraints on a field of another type than the property's are left to
   * the Validator, as they are about what the setter makes of a value.
   */
  List<Annotation> annotations(List<AnnotatedElement> places) {
    List<Annotation> all = new ArrayList<>(Annotations.of(places));
    if (field != null
        && kotlin == null
        && !fit(TypeUse.of(field.getType()), TypeUse.of(storedClass()))) {
      List<Annotation> others = Annotations.of(places.subList(1, places.size()));
      all.removeIf(mark -> Annotations.isConstraint(mark) && !others.contains(mark));
    }
    return all;
  }

  /** The one that Jackson calls comes first. */
  List<Method> getters() {
    KotlinClass declared = KotlinTypes.of(owner);
    String called = accessor instanceof Method method ? method.getName() : "";
    return methods(0)
        .filter(
            getter ->
                getter.getName().equals(called)
                    || (getter.getReturnType() != void.class
                        && (getter.getName().equals(name)
                            || (property.equals(ConventionalNames.beanName(getter))
                                && !getter.getName().matches("(get|is)\\p{Ll}.*"))
                            || (declared != null && name.equals(declared.propertyOf(getter))))))
        .sorted(Comparator.comparing(getter -> !getter.getName().equals(called)))
        .toList();
  }

  private Stream<Method> setters() {
    return methods(1)
        .filter(
            setter ->
                mutator instanceof Method called
                    ? setter.getName().equals(called.getName())
                        && Arrays.equals(setter.getParameterTypes(), called.getParameterTypes())
                    : setter.getName().matches("set\\P{Ll}.*")
                        && property.equals(ConventionalNames.beanName(setter)));
  }

  private Stream<Method> methods(int parameters) {
    return Annotations.methods(owner).stream()
        .filter(method -> method.getParameterCount() == parameters);
  }

  @Nullable KotlinDeclaration kotlinParameter() {
    return parameter == null ? null : KotlinTypes.declarationOf(parameter);
  }

  Mapping getter() {
    if (!(accessor instanceof Method getter)) {
      Method hidden = field == null ? getters().stream().findFirst().orElse(null) : null;
      return stored(
          hidden != null && hidden.getReturnType() == storedClass()
              ? reading(hidden, storedClass())
              : instance -> DefaultSupplier.NOTHING);
    }
    Mapping own = reading(getter, getter.getReturnType());
    return viewedAsOptional(getter)
        ? instance -> own.apply(instance) instanceof Optional<?> some ? some.orElse(null) : null
        : own;
  }

  /** Reads the field itself, if that is of the property's type. */
  Mapping stored(Mapping otherwise) {
    return field != null && TypeUse.of(field.getType()).boxed() == TypeUse.of(storedClass()).boxed()
        ? reading(field, field.getType())
        : otherwise;
  }

  private Mapping reading(Member member, Class<?> held) {
    Mapping raw = Handles.getter(Handles.opened(member));
    return kotlin == null ? raw : ValueClass.boxing(raw, held, kotlin.declaredClass());
  }

  BiConsumer<Object, @Nullable Object> setter() {
    BiConsumer<Object, @Nullable Object> raw =
        Handles.setter(Handles.opened(requireNonNull(mutator)));
    if (kotlin == null) {
      return raw;
    }
    UnaryOperator<@Nullable Object> unboxing =
        ValueClass.unboxing(storedClass(), kotlin.declaredClass());
    return (instance, value) -> raw.accept(instance, unboxing.apply(value));
  }

  /** The type that is stored, with the annotations that any member has on the same type. */
  TypeUse type(Map<Type, TypeUse> variables) {
    KotlinDeclaration declared = kotlinParameter() != null ? kotlinParameter() : kotlin;
    if (declared != null) {
      return ValueClass.allowingEmpty(declared.type().apply(variables));
    }
    TypeUse type = TypeUse.of(stores().findFirst().orElseThrow(), variables);
    for (AnnotatedType other : stores().toList()) {
      type = merged(type, TypeUse.of(other, variables));
    }
    for (Method getter : getters()) {
      TypeUse returned = TypeUse.of(getter.getAnnotatedReturnType(), variables);
      returned = viewedAsOptional(getter) ? returned.content().nullable() : returned;
      if (getter.equals(accessor) && !fit(type, returned)) {
        throw new InvalidDeclarationException(
            "%s is set as a %s, but %s() gives a %s. Give them one type, or add @JsonIgnore"
                .formatted(name, type, getter.getName(), returned.boxed().getSimpleName()));
      }
      if (field != null
          && isConstrained(field)
          && isConstrained(getter)
          && !viewedAsOptional(getter)
          && !fit(returned, TypeUse.of(field.getType()))) {
        throw new InvalidDeclarationException(
            name + " has constraints on a field and a getter of different types. Rename the field");
      }
      type = merged(type, returned);
    }
    return type;
  }

  private static boolean isConstrained(AnnotatedElement member) {
    return Stream.of(member.getAnnotations()).anyMatch(Annotations::isConstraint);
  }

  private static TypeUse merged(TypeUse type, TypeUse other) {
    return fit(type, other) ? type.merged(other) : type;
  }

  private static boolean fit(TypeUse one, TypeUse other) {
    return one.boxed().isAssignableFrom(other.boxed())
        || other.boxed().isAssignableFrom(one.boxed());
  }

  /** The types of the members that hold the value, with the one that is given it first. */
  private Stream<AnnotatedType> stores() {
    return Stream.of(
            Stream.ofNullable(parameter).map(Parameter::getAnnotatedType),
            setters()
                .filter(setter -> mutator instanceof Method)
                .map(setter -> setter.getAnnotatedParameterTypes()[0]),
            Stream.ofNullable(field).map(Field::getAnnotatedType),
            Stream.ofNullable(accessor instanceof Method getter && !isStored() ? getter : null)
                .map(Method::getAnnotatedReturnType))
        .flatMap(types -> types);
  }

  boolean isStored() {
    return field != null || parameter != null || mutator != null;
  }

  private Class<?> storedClass() {
    return TypeUse.of(stores().findFirst().orElseThrow().getType()).raw();
  }

  /** Whether a getter offers a nullable value as an {@code Optional}. */
  private boolean viewedAsOptional(Method getter) {
    return getter.getReturnType() == Optional.class && storedClass() != Optional.class;
  }
}
