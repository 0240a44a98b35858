package io.codecbind.internal.kotlin;

import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KClass;
import kotlin.reflect.KType;
import kotlin.reflect.KTypeParameter;
import org.jspecify.annotations.Nullable;

/** Spells a Kotlin type as Java would, with {@code @Nullable} for each question mark. */
record KotlinTypeUse(KType type, Class<?> owner) implements Function<Map<Type, TypeUse>, TypeUse> {
  /**
   * The JVM has one interface for both kinds of collection, and only a type's text tells them
   * apart.
   */
  private static final Pattern MUTABLE = Pattern.compile("[^<]*kotlin\\.collections\\.Mutable");

  private static final Map<Class<?>, Class<?>> MUTABLE_CLASSES =
      Map.of(
          List.class,
          ArrayList.class,
          Collection.class,
          ArrayList.class,
          Set.class,
          LinkedHashSet.class,
          Map.class,
          LinkedHashMap.class);

  @Override
  public TypeUse apply(Map<Type, TypeUse> variables) {
    return marked(use(type, variables, !type.isMarkedNullable()), type);
  }

  private static TypeUse marked(TypeUse use, @Nullable KType part) {
    return part != null
            && use.annotation(Nullable.class) == null
            && (part.getClassifier() instanceof KClass<?> || use.raw() != Object.class)
        ? use.nonNull()
        : use;
  }

  private TypeUse use(@Nullable KType part, Map<Type, TypeUse> variables, boolean unboxed) {
    if (part == null) {
      return TypeUse.ANY.nullable();
    }
    TypeUse use =
        bare(part, variables, unboxed)
            .annotated(part.getAnnotations().stream().map(TypeAnnotation::withDefaults).toList());
    return part.isMarkedNullable() ? use.nullable() : use;
  }

  private TypeUse bare(KType part, Map<Type, TypeUse> variables, boolean unboxed) {
    if (part.getClassifier() instanceof KTypeParameter variable) {
      return Stream.of(owner.getTypeParameters())
          .filter(declared -> declared.getName().equals(variable.getName()))
          .findFirst()
          .map(variables::get)
          .orElse(TypeUse.ANY);
    }
    if (!(part.getClassifier() instanceof KClass<?> kotlin)) {
      return TypeUse.ANY;
    }
    Class<?> primitive = unboxed ? JvmClassMappingKt.getJavaPrimitiveType(kotlin) : null;
    Class<?> raw =
        primitive != null && primitive != void.class
            ? primitive
            : JvmClassMappingKt.getJavaObjectType(kotlin);
    // A mark on the argument of any other class would set it apart from the same type in Java.
    boolean container =
        raw.isArray() || Iterable.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
    List<TypeUse> arguments =
        part.getArguments().stream()
            .map(
                argument ->
                    marked(
                        use(argument.getType(), variables, false),
                        container ? argument.getType() : null))
            .toList();
    if (raw.isArray()) {
      return arguments.isEmpty()
          ? TypeUse.of(raw)
          : new TypeUse(arguments.get(0).raw().arrayType(), arguments, List.of());
    }
    Class<?> mutable = MUTABLE_CLASSES.get(raw);
    return new TypeUse(
        mutable != null && MUTABLE.matcher(part.toString()).lookingAt() ? mutable : raw,
        arguments,
        List.of());
  }
}
