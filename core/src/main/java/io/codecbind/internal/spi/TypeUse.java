package io.codecbind.internal.spi;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A Java type with its variables resolved and the annotations written at this use of it. An array's
 * one argument is its component type.
 */
public record TypeUse(Class<?> raw, List<TypeUse> arguments, List<Annotation> annotations) {
  public static final TypeUse ANY = new TypeUse(Object.class, List.of(), List.of());

  public static TypeUse of(Type type) {
    return of(type, null, Map.of());
  }

  public static TypeUse of(AnnotatedType type, Map<Type, TypeUse> variables) {
    return of(type.getType(), type, variables);
  }

  private static TypeUse of(
      Type type, @Nullable AnnotatedType written, Map<Type, TypeUse> variables) {
    return bare(type, written, variables)
        .annotated(written == null ? List.of() : List.of(written.getAnnotations()));
  }

  private static TypeUse bare(
      Type type, @Nullable AnnotatedType written, Map<Type, TypeUse> variables) {
    if (type instanceof ParameterizedType generic) {
      Type[] types = generic.getActualTypeArguments();
      List<TypeUse> arguments = new ArrayList<>();
      for (int i = 0; i < types.length; i++) {
        AnnotatedType argument =
            written instanceof AnnotatedParameterizedType outer
                ? outer.getAnnotatedActualTypeArguments()[i]
                : null;
        arguments.add(of(types[i], argument, variables));
      }
      return new TypeUse((Class<?>) generic.getRawType(), List.copyOf(arguments), List.of());
    }
    if (type instanceof WildcardType wildcard) {
      AnnotatedType[] bounds =
          written instanceof AnnotatedWildcardType outer
              ? outer.getAnnotatedUpperBounds()
              : new AnnotatedType[0];
      return of(wildcard.getUpperBounds()[0], bounds.length > 0 ? bounds[0] : null, variables);
    }
    if (type instanceof TypeVariable<?>) {
      return variables.getOrDefault(type, ANY);
    }
    Type component =
        type instanceof GenericArrayType array
            ? array.getGenericComponentType()
            : ((Class<?>) type).getComponentType();
    if (component == null) {
      return new TypeUse((Class<?>) type, List.of(), List.of());
    }
    TypeUse element =
        of(
            component,
            written instanceof AnnotatedArrayType array
                ? array.getAnnotatedGenericComponentType()
                : null,
            variables);
    return new TypeUse(element.raw.arrayType(), List.of(element), List.of());
  }

  /** The argument at an index; any value, for a raw type. */
  public TypeUse argument(int index) {
    return index < arguments.size() ? arguments.get(index) : ANY;
  }

  /** What the type variables of the raw class stand for. One that is left open is its bound. */
  public Map<Type, TypeUse> variables() {
    Map<Type, TypeUse> variables = new HashMap<>();
    TypeVariable<?>[] declared = raw.getTypeParameters();
    for (int i = 0; i < declared.length; i++) {
      TypeUse given = argument(i);
      TypeUse bound =
          given.raw == Object.class ? of(declared[i].getBounds()[0], null, variables) : ANY;
      // Any JSON is as good as the JDK's bounds, such as Serializable, but for numbers and
      // containers.
      boolean narrows =
          bound.raw.getClassLoader() != null
              || bound.raw == Number.class
              || Collection.class.isAssignableFrom(bound.raw)
              || Map.class.isAssignableFrom(bound.raw);
      variables.put(
          declared[i],
          narrows ? bound.annotated(given.annotations).annotated(List.of(new Bound())) : given);
    }
    return variables;
  }

  /** What the type variables of the raw class, and of all its supertypes, stand for. */
  public Map<Type, TypeUse> inheritedVariables() {
    Map<Type, TypeUse> variables = variables();
    for (AnnotatedType parent : supertypes(raw)) {
      variables.putAll(of(parent, variables).inheritedVariables());
    }
    return variables;
  }

  /** What a class extends and implements, as it is written. */
  public static List<AnnotatedType> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getAnnotatedSuperclass()),
            Stream.of(type.getAnnotatedInterfaces()))
        .toList();
  }

  /** This use, with the annotations of another use of the same type at every level. */
  public TypeUse merged(TypeUse other) {
    List<TypeUse> merged =
        arguments.size() != other.arguments.size()
            ? arguments
            : IntStream.range(0, arguments.size())
                .mapToObj(i -> arguments.get(i).merged(other.arguments.get(i)))
                .toList();
    return new TypeUse(raw, merged, annotations).annotated(other.annotations);
  }

  public TypeUse annotated(List<Annotation> more) {
    if (more.isEmpty()) {
      return this;
    }
    List<Annotation> all = new ArrayList<>(annotations);
    for (Annotation annotation : more) {
      if (!all.contains(annotation)) {
        all.add(annotation);
      }
    }
    return new TypeUse(raw, arguments, List.copyOf(all));
  }

  /**
   * Adds the annotations of a declaration. The compiler also copies those onto an array's element
   * type, where their author did not mean them.
   */
  public TypeUse declaredWith(List<Annotation> declared) {
    return (raw.isArray() ? without(declared) : this).annotated(declared);
  }

  private TypeUse without(List<Annotation> declared) {
    if (raw.isArray()) {
      return new TypeUse(raw, List.of(argument(0).without(declared)), annotations);
    }
    return new TypeUse(
        raw, arguments, annotations.stream().filter(a -> !declared.contains(a)).toList());
  }

  public TypeUse unannotated() {
    return annotations.isEmpty() ? this : new TypeUse(raw, arguments, List.of());
  }

  public <A extends Annotation> @Nullable A annotation(Class<A> type) {
    for (Annotation annotation : annotations) {
      if (type.isInstance(annotation)) {
        return type.cast(annotation);
      }
    }
    return null;
  }

  /** The class of the values, with primitives boxed. */
  public Class<?> boxed() {
    return raw.isPrimitive() ? MethodType.methodType(raw).wrap().returnType() : raw;
  }

  /** The type alone: boxed, and without annotations at any level. */
  public TypeUse erased() {
    return new TypeUse(boxed(), arguments.stream().map(TypeUse::erased).toList(), List.of());
  }

  /** What an {@code Optional} holds; any other type as it is. */
  public TypeUse content() {
    return raw == Optional.class ? argument(0) : this;
  }

  /** Zero, an empty {@code Optional} or null, for a component that no input supplies. */
  public DefaultSupplier emptyValue() {
    if (raw.isPrimitive()) {
      return DefaultSupplier.of(Array.get(Array.newInstance(raw, 1), 0));
    }
    return DefaultSupplier.of(
        Stream.of(
                Optional.empty(), OptionalInt.empty(), OptionalLong.empty(), OptionalDouble.empty())
            .filter(empty -> empty.getClass() == raw)
            .findFirst()
            .orElse(null));
  }

  public int depth() {
    return arguments.isEmpty()
        ? 1
        : 1 + arguments.stream().mapToInt(TypeUse::depth).max().orElse(0);
  }

  @Override
  public String toString() {
    return arguments.isEmpty() || raw.isArray()
        ? raw.getSimpleName()
        : arguments.stream()
            .map(TypeUse::toString)
            .collect(Collectors.joining(", ", raw.getSimpleName() + "<", ">"));
  }

  /** This use, as if it were marked {@code @Nullable}. */
  public TypeUse nullable() {
    return new TypeUse(
            boxed(),
            arguments,
            annotations.stream().filter(mark -> !(mark instanceof ImpliedNonNull)).toList())
        .annotated(List.of(new ImpliedNullable()));
  }

  /** This use, in a language that will not have null there, whatever the settings. */
  public TypeUse nonNull() {
    return annotated(List.of(new ImpliedNonNull()));
  }

  public boolean isNonNull() {
    return annotation(ImpliedNonNull.class) != null;
  }

  /** Whether it stands for a type variable that was left open, so that any subtype may be there. */
  public boolean isBound() {
    return annotation(Bound.class) != null;
  }

  private record Bound() implements Annotation {
    @Override
    public Class<? extends Annotation> annotationType() {
      return Annotation.class;
    }
  }

  private record ImpliedNonNull() implements NonNull {
    @Override
    public Class<? extends Annotation> annotationType() {
      return NonNull.class;
    }
  }

  private record ImpliedNullable() implements Nullable {
    @Override
    public Class<? extends Annotation> annotationType() {
      return Nullable.class;
    }
  }
}
