package io.codecbind.internal.reflect;

import io.codecbind.internal.fault.Mistake;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a class that no constructor's parameter sets. A patch carries them over as they
 * are, since a getter may mask a value and a setter may hash it.
 */
record InstanceState(Class<?> type, List<Field> fields) {

  /**
   * @param rebuilt what the constructor makes of the old arguments. A field that it reproduces
   *     follows from those, and so is left as the new arguments have made it
   */
  void copy(Object old, Object fresh, @Nullable Object rebuilt) {
    requireOwnFields(old);
    try {
      for (Field field : fields) {
        Object value = DtoShape.accessible(field).get(old);
        if (rebuilt == null || !Objects.deepEquals(value, field.get(rebuilt))) {
          field.set(fresh, unshared(value, field.getType()));
        }
      }
    } catch (IllegalAccessException e) {
      throw new Mistake(type.getSimpleName() + " has a field that a patch cannot copy", e);
    }
  }

  void requireOwnFields(Object instance) {
    if (instance.getClass() != type && Backing.isProxy(instance.getClass())) {
      throw new IllegalStateException(
          "A proxy of "
              + type.getSimpleName()
              + " has no fields to patch. Apply the patch to its target");
    }
  }

  /** A setter may change a collection in place, which must not show in the old instance. */
  private static @Nullable Object unshared(@Nullable Object value, Class<?> declared) {
    Object copy = value;
    if (value instanceof ArrayList<?> list) {
      copy = list.clone();
    } else if (value instanceof HashSet<?> set) {
      copy = set.clone();
    } else if (value instanceof HashMap<?, ?> map) {
      copy = map.clone();
    } else if (value instanceof TreeSet<?> set) {
      copy = set.clone();
    } else if (value instanceof TreeMap<?, ?> map) {
      copy = map.clone();
    } else if (value instanceof List<?> list && !(value instanceof RandomAccess)) {
      copy = new ArrayList<>(list);
    } else if (value instanceof ConcurrentMap<?, ?> map) {
      copy = new ConcurrentHashMap<>(map);
    }
    return declared.isInstance(copy) ? copy : value;
  }
}
