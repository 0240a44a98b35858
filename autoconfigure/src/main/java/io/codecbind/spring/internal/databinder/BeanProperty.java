package io.codecbind.spring.internal.databinder;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.reflect.DtoShape;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;

/**
 * A DTO's field as Spring's data binding sees it.
 *
 * @param constructed whether Spring would pass it to a constructor, which a binder's lists of
 *     fields do not restrict
 * @param empty what it holds if nothing sets it
 */
record BeanProperty(
    String name,
    ResolvableType type,
    List<Annotation> annotations,
    boolean constructed,
    Fallback empty) {
  private static final ClassValue<Map<String, BeanProperty>> PROPERTIES =
      new ClassValue<>() {
        @Override
        protected Map<String, BeanProperty> computeValue(Class<?> owner) {
          try {
            return DtoShape.possible(owner) ? inspect(DtoShape.of(owner)) : Map.of();
          } catch (Mistake leftToJackson) {
            return Map.of();
          }
        }
      };

  static BeanProperty of(Struct owner, Field field) {
    BeanProperty known =
        field.component() == null
            ? null
            : PROPERTIES.get(owner.type().raw()).get(field.component());
    return known != null
        ? known
        : new BeanProperty(field.name(), ResolvableType.NONE, List.of(), true, Fallback.NULL);
  }

  /** The type at a path of Java's names; {@code NONE} if there is none. */
  static ResolvableType typeAt(ResolvableType root, List<Object> path) {
    ResolvableType type = root;
    for (Object segment : path) {
      type =
          segment instanceof String name
              ? PROPERTIES.get(type.toClass()).values().stream()
                  .filter(property -> property.name.equals(name))
                  .map(BeanProperty::type)
                  .findFirst()
                  .orElse(ResolvableType.NONE)
              : element(type);
    }
    return type;
  }

  static ResolvableType element(ResolvableType container) {
    return container.isArray()
        ? container.getComponentType()
        : container.getGeneric(Map.class.isAssignableFrom(container.toClass()) ? 1 : 0);
  }

  /** The parameters of the constructor that Spring would call; null if it finds none. */
  static @Nullable List<@Nullable String> constructorParameters(Class<?> type) {
    try {
      Constructor<?> constructor = BeanUtils.getResolvableConstructor(type);
      return constructor.getParameterCount() == 0
          ? List.of()
          : Arrays.asList(BeanUtils.getParameterNames(constructor));
    } catch (IllegalStateException none) {
      return null;
    }
  }

  private static Map<String, BeanProperty> inspect(DtoShape shape) {
    List<@Nullable String> parameters =
        requireNonNullElse(constructorParameters(shape.type()), List.of());
    Map<String, BeanProperty> properties = new HashMap<>();
    for (DtoShape.Component component : shape.components()) {
      TypeUse use = component.use(TypeUse.of(shape.type()));
      properties.put(
          component.name(),
          new BeanProperty(
              component.property(),
              resolvable(use.content()),
              component.annotations(),
              shape.type().isRecord() || parameters.contains(component.name()),
              requireNonNullElse(component.initial(), use.emptyValue())));
    }
    return properties;
  }

  static ResolvableType resolvable(TypeUse type) {
    return type.arguments().isEmpty() || type.raw().isArray()
        ? ResolvableType.forClass(type.boxed())
        : ResolvableType.forClassWithGenerics(
            type.raw(),
            type.arguments().stream().map(BeanProperty::resolvable).toArray(ResolvableType[]::new));
  }
}
