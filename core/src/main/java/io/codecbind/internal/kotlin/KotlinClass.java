package io.codecbind.internal.kotlin;

import io.codecbind.internal.model.Instantiation;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Kotlin class.
 *
 * @param singleton the instance of an {@code object}
 * @param primary the primary constructor, unless that is private
 * @param creators the constructors, and the factories that are marked {@code @JsonCreator}
 * @param properties by name
 * @param accessors the property of each getter and setter, by the method's name
 */
public record KotlinClass(
    @Nullable Object singleton,
    @Nullable Executable primary,
    Map<Executable, Creator> creators,
    Map<String, KotlinDeclaration> properties,
    Map<String, String> accessors) {
  /**
   * A constructor or a factory.
   *
   * @param withDefaults calls it, with its default for each argument that is {@link
   *     DefaultSupplier#NOTHING}
   */
  public record Creator(List<KotlinDeclaration> parameters, Instantiation.Creator withDefaults) {}

  /** The name of the property that a method reads or sets; null for any other method. */
  public @Nullable String propertyOf(Method method) {
    return method.getParameterCount() == (method.getReturnType() == void.class ? 1 : 0)
        ? accessors.get(method.getName())
        : null;
  }

  /** Null unless it is a parameter of one of the creators. */
  @Nullable KotlinDeclaration declarationOf(Parameter parameter) {
    Executable owner = parameter.getDeclaringExecutable();
    Creator creator = creators.get(owner);
    return creator == null
        ? null
        : creator.parameters.get(List.of(owner.getParameters()).indexOf(parameter));
  }
}
