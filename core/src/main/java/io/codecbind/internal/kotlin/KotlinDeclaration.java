package io.codecbind.internal.kotlin;

import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A Kotlin property or parameter.
 *
 * @param type its type, given what the type variables of its class stand for
 * @param annotations those that Java's reflection does not show on its members
 * @param optional whether it has a default argument or an initialiser
 */
public record KotlinDeclaration(
    String name,
    Function<Map<Type, TypeUse>, TypeUse> type,
    List<Annotation> annotations,
    boolean optional)
    implements AnnotatedElement {
  /** The class that is written in the source; {@code Object} for a type variable. */
  public Class<?> declaredClass() {
    return type.apply(Map.of()).raw();
  }

  @Override
  public <A extends Annotation> @Nullable A getAnnotation(Class<A> kind) {
    return TypeUse.ANY.annotated(annotations).annotation(kind);
  }

  @Override
  public Annotation[] getAnnotations() {
    return annotations.toArray(Annotation[]::new);
  }

  @Override
  public Annotation[] getDeclaredAnnotations() {
    return getAnnotations();
  }
}
