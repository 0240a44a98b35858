package io.codecbind.internal.spi;

import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What codecs make of Java's types and annotations, whatever the settings. */
public interface TypeInspector {
  /**
   * A record's component or a class's property.
   *
   * @param component the name of its field
   * @param name the name that Jackson and Spring give it, before any naming strategy
   * @param empty what it holds if nothing sets it
   */
  record Property(
      String component,
      String name,
      TypeUse type,
      List<Annotation> annotations,
      DefaultSupplier empty) {}

  /** The properties of a record or a class; none for a type that no codec could look into. */
  List<Property> properties(TypeUse type);

  /** Whether a type is a value type, built in or a user's. */
  boolean isValueType(Class<?> type);

  /** The class of what a value type holds. */
  Class<?> contentType(Class<?> valueType);

  /** What an instance of a value type holds. */
  Object contentOf(Object value);

  /** An instance of a value type. Its constructor may refuse the content. */
  <T> T valueOf(Class<T> type, Object content);

  /** Whether a type has a codec without any provider or derivation. */
  boolean hasOwnCodec(Class<?> type);

  /** The types that a class's static {@code CODEC} refers to; null if it has none. */
  @Nullable List<TypeUse> typesInCodec(Class<?> type);

  /** Whether a class is the JDK's. */
  boolean isPlatform(Class<?> type);

  /** Whether a class of the JDK travels as a string, a number or a boolean. */
  boolean isScalar(Class<?> type);

  /**
   * Whether a type is one of the interfaces {@code List}, {@code Set}, {@code Collection} and
   * {@code Iterable}.
   */
  boolean isCollection(Class<?> type);

  /** Whether a type only holds the values of its type arguments. */
  boolean isContainer(Class<?> type);

  /**
   * Whether a constructor is seen to store something else than an argument in the field of that
   * name.
   */
  boolean changesArgument(Executable constructor, int parameter, String field);

  /** Whether an annotation is a Jakarta constraint, or holds repeated ones. */
  boolean isConstraint(Annotation annotation);

  /** Whether there is a constraint on a declaration, or on one of its type arguments. */
  boolean isConstrained(TypeUse type);

  /** Whether there is a {@code @Valid} on a declaration, or on one of its type arguments. */
  boolean cascades(TypeUse type);

  /**
   * Whether a Validator that starts from these declarations would fail at a standard constraint on
   * a value type.
   */
  boolean constrainsValueTypes(List<TypeUse> declarations);

  /** The same, for a bean that a Validator starts from. */
  boolean constrainsValueTypesIn(TypeUse bean);

  /**
   * The type that Kotlin declares for a parameter, or with -1 for the result; null for a method in
   * Java. One with a default is nullable.
   */
  @Nullable TypeUse kotlinParameter(Method method, int index, Map<Type, TypeUse> variables);

  /**
   * The bare content of a Kotlin value class, which is what Spring passes to a function; any other
   * value as it is.
   */
  @Nullable Object unboxed(@Nullable Object value);
}
