package io.codecbind.spring.internal.databinder;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.ObjectModel;
import io.codecbind.internal.spi.TypeInspector;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.binding.Signatures;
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
    DefaultSupplier empty) {
  private static final ClassValue<Map<String, BeanProperty>> PROPERTIES =
      new ClassValue<>() {
        @Override
        protected Map<String, BeanProperty> computeValue(Class<?> owner) {
          try {
            return inspect(owner);
          } catch (InvalidDeclarationException leftToJackson) {
            return Map.of();
          }
        }
      };

  static BeanProperty of(ObjectModel owner, FieldModel field) {
    BeanProperty known =
        field.component() == null
            ? null
            : PROPERTIES.get(owner.type().raw()).get(field.component());
    return known != null
        ? known
        : new BeanProperty(
            field.name(), ResolvableType.NONE, List.of(), true, DefaultSupplier.NULL);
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

  private static Map<String, BeanProperty> inspect(Class<?> owner) {
    List<TypeInspector.Property> found = CORE.types().properties(TypeUse.of(owner));
    List<@Nullable String> parameters =
        requireNonNullElse(found.isEmpty() ? null : constructorParameters(owner), List.of());
    Map<String, BeanProperty> properties = new HashMap<>();
    for (TypeInspector.Property property : found) {
      properties.put(
          property.component(),
          new BeanProperty(
              property.name(),
              Signatures.resolvable(property.type().content()),
              property.annotations(),
              owner.isRecord() || parameters.contains(property.component()),
              property.empty()));
    }
    return properties;
  }
}
