package io.codecbind.spring.internal.jdbc;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.Sensitive;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;

/** How a value type stands in a column. As in JPA, only its constructor checks what is loaded. */
final class Columns {
  private static final ClassValue<Boolean> STORABLE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          if (!CORE.types().isValueType(type)) {
            return false;
          }
          Class<?> content = direct(type);
          return content.isEnum()
              || CORE.types().isScalar(content)
              || (content != type && get(content));
        }
      };

  private Columns() {}

  /** Whether a class is a value type whose content fits one column. */
  static boolean isValueType(Class<?> type) {
    return type.getClassLoader() != null && STORABLE.get(type);
  }

  /** The class inside all of a type's brands. */
  static Class<?> contentType(Class<?> type) {
    return isValueType(type) ? contentType(direct(type)) : type;
  }

  /** What a value type holds; any other value as it is. */
  static Object content(Object value) {
    return isValueType(value.getClass()) ? content(CORE.types().contentOf(value)) : value;
  }

  static @Nullable Object load(
      @Nullable Object stored, Class<?> type, ConversionService conversions) {
    if (stored == null || type.isInstance(stored)) {
      return stored;
    } else if (!isValueType(type)) {
      return conversions.convert(stored, type);
    }
    Object content = load(stored, direct(type), conversions);
    try {
      return content == null ? null : CORE.types().valueOf(type, content);
    } catch (IllegalArgumentException invalid) {
      // A conversion service would wrap any other exception in one that shows the value.
      throw new ConversionFailedException(
          TypeDescriptor.forObject(stored),
          TypeDescriptor.valueOf(type),
          isSecret(type) ? "***" : stored,
          invalid);
    }
  }

  static boolean isSecret(Class<?> type) {
    return type.isAnnotationPresent(Sensitive.class)
        || (isValueType(type) && isSecret(direct(type)));
  }

  private static Class<?> direct(Class<?> type) {
    return ClassUtils.resolvePrimitiveIfNecessary(CORE.types().contentType(type));
  }
}
