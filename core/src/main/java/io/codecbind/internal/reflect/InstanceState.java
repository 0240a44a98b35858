package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a class that a patch carries over as they are, since a getter may mask a value, and
 * a setter or a constructor may hash it.
 */
record InstanceState(Class<?> type, List<Field> fields) {

  /**
   * @param rebuilt what the constructor makes of the old arguments. A field that it reproduces
   *     follows from those, and so is left as the new arguments have made it
   */
  void copy(Object old, Object fresh, @Nullable Object rebuilt) {
    requireOwnFields(old);
    Set<Field> viewed = refillViewed(old, fresh);
    for (Field field : fields) {
      Object value = InstanceFields.get(field, old);
      if (viewed.contains(field)) {
        continue;
      }
      if (rebuilt == null
          || !DeepEquality.alike(value, InstanceFields.get(field, rebuilt))
          || DeepEquality.alike(value, InstanceFields.get(field, fresh))) {
        InstanceFields.set(field, fresh, unshared(value, field.getType()));
      }
    }
  }

  /**
   * A final collection and an unmodifiable view of it must stay one, so the new instance's own are
   * filled. Gives the fields of both.
   */
  @SuppressWarnings("ReferenceEquality")
  private Set<Field> refillViewed(Object old, Object fresh) {
    Set<Field> done = new HashSet<>();
    for (Field view : fields) {
      Object shown = InstanceFields.get(view, old);
      for (Field field :
          shown != null
                  && shown.getClass().getName().startsWith("java.util.Collections$Unmodifiable")
              ? fields
              : List.<Field>of()) {
        Object value = InstanceFields.get(field, old);
        Object own = InstanceFields.get(field, fresh);
        if (Modifier.isFinal(field.getModifiers())
            && own != null
            && own != value
            && !SetterCreator.isImmutable(own)
            && DeepEquality.alike(shown, value)) {
          ObjectParts.refill(own, requireNonNull(value));
          done.addAll(
              DeepEquality.alike(shown, InstanceFields.get(view, fresh))
                  ? List.of(field, view)
                  : List.of(field));
        }
      }
    }
    return done;
  }

  /**
   * Refuses a new value that was made from a field which is about to get its old value back, as a
   * hash is from a random salt.
   */
  void requireUnchanged(Set<Object> sources, String made, Object old, Object fresh) {
    for (Field field : fields) {
      if (sources.contains(field.getName())
          && !DeepEquality.alike(
              InstanceFields.get(field, old), InstanceFields.get(field, fresh))) {
        throw new IllegalStateException(
            "The constructor of "
                + type.getSimpleName()
                + " makes "
                + made
                + " from a new "
                + field.getName()
                + ", which a patch must keep. Give "
                + made
                + " a setter");
      }
    }
  }

  InstanceState without(Set<String> names) {
    return new InstanceState(
        type, fields.stream().filter(field -> !names.contains(field.getName())).toList());
  }

  /** The new instance, as one of the old one's class if that is a subclass. */
  Object successor(Object old, Object fresh) {
    Object own = old.getClass() == type ? null : InstanceFields.duplicate(old);
    if (own == null) {
      return fresh;
    }
    InstanceFields.declared(type)
        .forEach(field -> InstanceFields.set(field, own, InstanceFields.get(field, fresh)));
    return own;
  }

  void requireOwnFields(Object instance) {
    if (instance.getClass() != type && CodecLookup.isProxy(instance.getClass())) {
      throw new IllegalStateException(
          "A proxy of "
              + type.getSimpleName()
              + " has no fields to patch. Apply the patch to its target");
    }
  }

  /**
   * The result gets collections of its own, so that changing it later does not show in the old
   * instance.
   */
  private static @Nullable Object unshared(@Nullable Object value, Class<?> declared) {
    List<@Nullable Object> parts =
        (value instanceof Collection<?> || value instanceof Map<?, ?>)
                && !SetterCreator.isImmutable(value)
                && !Proxy.isProxyClass(value.getClass())
            ? ObjectParts.of(value)
            : null;
    Object copy = parts == null ? value : ObjectParts.with(requireNonNull(value), parts);
    return declared.isInstance(copy) ? copy : value;
  }
}
