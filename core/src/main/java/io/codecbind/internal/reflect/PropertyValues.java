package io.codecbind.internal.reflect;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles the type of a class's property, on which its members may differ, and how it is read. */
final class PropertyValues {

  /** The mark that an {@code Optional} getter implies for the value behind it. */
  private record Implied() implements Nullable {
    @Override
    public Class<? extends Annotation> annotationType() {
      return Nullable.class;
    }
  }

  private PropertyValues() {}

  /** Of overloaded setters, those that take the property's own type. */
  static void keepMatchingSetters(PropertyMembers property) {
    Class<?> own =
        property.field != null
            ? property.field.getType()
            : property.getters.isEmpty() ? null : property.getters.get(0).getReturnType();
    Predicate<Method> preferred =
        property.setters.stream().anyMatch(PropertyMembers::named)
            ? PropertyMembers::named
            : setter -> setter.getParameterTypes()[0] == own;
    if (property.setters.stream().noneMatch(preferred)
        && property.setters.stream()
                .filter(setter -> Modifier.isPublic(setter.getModifiers()))
                .map(setter -> setter.getParameterTypes()[0])
                .distinct()
                .count()
            > 1
        && Annotations.find(Annotations.of(property.places()), JsonIgnore.class) == null) {
      throw new InvalidDeclarationException(
          property.name + " has several setters. Mark one @JsonProperty");
    }
    property.setters.stream()
        .filter(preferred)
        .findFirst()
        .ifPresent(
            chosen ->
                property.setters.removeIf(
                    other ->
                        !Arrays.equals(other.getParameterTypes(), chosen.getParameterTypes())));
  }

  static Mapping getter(PropertyMembers property) {
    if (property.getters.isEmpty()) {
      return stored(property, instance -> DefaultSupplier.NOTHING);
    }
    Mapping getter = Handles.getter(opened(property.getters.get(0)));
    return viewedAsOptional(property)
        ? instance -> getter.apply(instance) instanceof Optional<?> some ? some.orElse(null) : null
        : getter;
  }

  /** Reads the field itself, if that is of the property's type. */
  static Mapping stored(PropertyMembers property, Mapping otherwise) {
    Field field = property.field;
    return field != null
            && TypeUse.of(field.getType()).boxed() == TypeUse.of(storedClass(property)).boxed()
        ? Handles.getter(opened(field))
        : otherwise;
  }

  /** The type that is stored, with the annotations that any member has on the same type. */
  static TypeUse type(PropertyMembers property, Map<Type, TypeUse> variables, boolean travels) {
    List<TypeUse> uses =
        new ArrayList<>(stores(property).map(type -> TypeUse.of(type, variables)).toList());
    for (Method getter : property.getters) {
      TypeUse returned = TypeUse.of(getter.getAnnotatedReturnType(), variables);
      uses.add(
          viewedAsOptional(property)
              ? returned.content().annotated(List.of(new Implied()))
              : returned);
    }
    TypeUse stored = uses.get(0);
    if (travels && !property.getters.isEmpty()) {
      Class<?> returned = uses.get(uses.size() - property.getters.size()).boxed();
      if (!stored.boxed().isAssignableFrom(returned)
          && !returned.isAssignableFrom(stored.boxed())) {
        throw new InvalidDeclarationException(
            property.name
                + " is set as a "
                + stored
                + ", but "
                + property.getters.get(0).getName()
                + "() gives a "
                + returned.getSimpleName()
                + ". Give them one type, or add @JsonIgnore");
      }
    }
    return uses.stream().skip(1).reduce(stored, TypeUse::merged);
  }

  /** The types of the members that take a value, with the one that is used first. */
  private static Stream<AnnotatedType> stores(PropertyMembers property) {
    return Stream.of(
            Stream.ofNullable(property.parameter).map(Parameter::getAnnotatedType),
            property.setters.stream().map(setter -> setter.getAnnotatedParameterTypes()[0]),
            Stream.ofNullable(property.field).map(Field::getAnnotatedType))
        .flatMap(types -> types);
  }

  private static Class<?> storedClass(PropertyMembers property) {
    if (property.parameter != null) {
      return property.parameter.getType();
    } else if (!property.setters.isEmpty()) {
      return property.setters.get(0).getParameterTypes()[0];
    }
    return property.field != null
        ? property.field.getType()
        : property.getters.get(0).getReturnType();
  }

  /** Whether a getter offers a nullable value as an {@code Optional}. */
  private static boolean viewedAsOptional(PropertyMembers property) {
    return property.getters.get(0).getReturnType() == Optional.class
        && storedClass(property) != Optional.class;
  }

  static Member opened(Member member) {
    return member instanceof Field field
        ? DtoDescriptor.accessible(field)
        : DtoDescriptor.accessible((Method) member);
  }
}
