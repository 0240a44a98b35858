package io.codecbind.internal.reflect;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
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
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles the type of a class's property, on which its members may differ, and how it is read. */
final class PropertyValues {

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
    Method method = property.getters.get(0);
    Mapping getter = reading(method, method.getReturnType(), property);
    return viewedAsOptional(property)
        ? instance -> getter.apply(instance) instanceof Optional<?> some ? some.orElse(null) : null
        : getter;
  }

  /** Reads the field itself, if that is of the property's type. */
  static Mapping stored(PropertyMembers property, Mapping otherwise) {
    Field field = property.field;
    return field != null
            && TypeUse.of(field.getType()).boxed() == TypeUse.of(storedClass(property)).boxed()
        ? reading(field, field.getType(), property)
        : otherwise;
  }

  private static Mapping reading(Member member, Class<?> held, PropertyMembers property) {
    Mapping raw = Handles.getter(opened(member));
    return property.kotlin == null
        ? raw
        : ValueClass.boxing(raw, held, property.kotlin.declaredClass());
  }

  static BiConsumer<Object, @Nullable Object> setter(Member mutator, PropertyMembers property) {
    BiConsumer<Object, @Nullable Object> raw = Handles.setter(opened(mutator));
    if (property.kotlin == null) {
      return raw;
    }
    UnaryOperator<@Nullable Object> unboxing =
        ValueClass.unboxing(storedClass(property), property.kotlin.declaredClass());
    return (instance, value) -> raw.accept(instance, unboxing.apply(value));
  }

  /** The type that is stored, with the annotations that any member has on the same type. */
  static TypeUse type(PropertyMembers property, Map<Type, TypeUse> variables, boolean travels) {
    List<TypeUse> uses =
        new ArrayList<>(stores(property).map(type -> TypeUse.of(type, variables)).toList());
    for (Method getter : property.getters) {
      TypeUse returned = TypeUse.of(getter.getAnnotatedReturnType(), variables);
      uses.add(viewedAsOptional(property) ? returned.content().nullable() : returned);
    }

    KotlinDeclaration kotlin =
        property.kotlinParameter() != null ? property.kotlinParameter() : property.kotlin;
    TypeUse stored = kotlin != null ? kotlin.type().apply(variables) : uses.get(0);
    if (travels && !property.getters.isEmpty()) {
      Class<?> returned =
          (property.kotlin != null
                  ? property.kotlin.type().apply(variables)
                  : uses.get(uses.size() - property.getters.size()))
              .boxed();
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
    return kotlin != null
        ? ValueClass.allowingEmpty(stored)
        : uses.stream().skip(1).reduce(stored, TypeUse::merged);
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
