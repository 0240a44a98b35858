package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import java.lang.reflect.Method;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds an instance, and then hands each undeclared key to its {@code @JsonAnySetter} method.
 *
 * @param index where the map of those keys stands among the values
 * @param others gives the map that an instance holds, if it shows one
 */
public record AnySetter(Instantiation.Filler inner, int index, Method setter, Mapping others)
    implements Instantiation.Filler {
  @Override
  public Object create(@Nullable Object[] values) {
    return put(inner.create(values), values);
  }

  @Override
  public Object fill(@Nullable Object[] values, BitSet omitted) {
    return put(inner.fill(values, omitted), values);
  }

  @Override
  public boolean onlyAssigns(int position) {
    return inner.onlyAssigns(position);
  }

  @Override
  public boolean sets(int position) {
    return inner.sets(position);
  }

  @Override
  public boolean startsWith(DefaultSupplier fallback) {
    return inner.startsWith(fallback);
  }

  /**
   * A setter cannot remove a key, so one that a patch removes is taken from the new instance's map.
   */
  @Override
  public Object change(Object old, @Nullable Object[] values, BitSet changed) {
    BitSet entries = new BitSet();
    entries.set(index);
    return Sandbox.change(
        inner.change(old, values, changed),
        values,
        entries,
        (instance, copies) -> withEntries(instance, (Map<?, ?>) requireNonNull(copies[index])));
  }

  private Object withEntries(Object instance, Map<?, ?> wanted) {
    Map<?, ?> before =
        others.apply(instance) instanceof Map<?, ?> map ? new LinkedHashMap<>(map) : Map.of();
    if (!wanted.keySet().containsAll(before.keySet())) {
      try {
        ((Map<?, ?>) requireNonNull(others.apply(instance))).keySet().retainAll(wanted.keySet());
      } catch (UnsupportedOperationException readOnly) {
        throw new IllegalArgumentException(readOnly);
      }
    }
    wanted.forEach(
        (key, value) -> {
          if (!before.containsKey(key) || !DeepEquality.alike(before.get(key), value)) {
            put(instance, key, value);
          }
        });
    return instance;
  }

  @Override
  public @Nullable Object stored(int position, Object instance) {
    return inner.stored(position, instance);
  }

  private Object put(Object instance, @Nullable Object[] values) {
    if (values[index] instanceof Map<?, ?> entries) {
      entries.forEach((key, value) -> put(instance, key, value));
    }
    return instance;
  }

  private void put(Object instance, Object key, @Nullable Object value) {
    try {
      DtoDescriptor.accessible(setter).invoke(instance, key, SetterCreator.mutable(value));
    } catch (ReflectiveOperationException e) {
      throw Casts.propagate(requireNonNullElse(e.getCause(), e));
    }
  }
}
