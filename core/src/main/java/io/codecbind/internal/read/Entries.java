package io.codecbind.internal.read;

import io.codecbind.internal.check.Place;
import io.codecbind.internal.spi.Budget;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Failed;
import io.codecbind.internal.spi.Faults;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers the entries of one map, and their faults. */
public final class Entries {
  private Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
  private int count;
  private boolean valid = true;
  private final Place keys;

  public Entries(Place keys) {
    this.keys = keys;
  }

  /**
   * An ordered map of some items, which is safe for keys of the sender's choosing. Of items with
   * one key, the last counts.
   */
  public static <T, V extends @Nullable Object> Map<Object, V> index(
      Collection<T> items, Function<T, ?> key, Function<T, V> value, Budget budget) {
    FloodProofMap<V> map = new FloodProofMap<>();
    for (T item : items) {
      map.put(key.apply(item), value.apply(item));
      map.payFrom(budget);
    }
    return map;
  }

  /** Takes what the key's reader returned, before the value is read. */
  public void checkKey(String sent, @Nullable Object key, int mark, Faults faults) {
    if (entries instanceof FloodProofMap<?> guarded) {
      guarded.payFrom(faults.budget());
    } else if (FloodProofMap.needed(count, key)) {
      Map<@Nullable Object, @Nullable Object> larger = new FloodProofMap<>();
      larger.putAll(entries);
      entries = larger;
    }
    if (entries.containsKey(key)) {
      faults.add(Code.DUPLICATE_FIELD.fault());
    } else {
      count++;
      if (!(key instanceof Failed)) {
        return;
      }
    }
    valid = false;
    keys.claim(faults, mark, keys.key(sent));
  }

  /** Takes what the value's reader returned, and tells whether to go on reading. */
  public boolean put(
      String sent,
      @Nullable Object key,
      @Nullable Object value,
      Place place,
      int mark,
      Faults faults) {
    if (!(key instanceof Failed)) {
      entries.put(key, value);
    }
    if (value instanceof Failed) {
      valid = false;
      place.claim(faults, mark, keys.key(sent));
    }
    return !faults.truncated();
  }

  /** The unmodifiable map, or a {@link Failed} that knows the size. */
  public Object finish() {
    if (!valid) {
      return new Failed(count, null, this::draft);
    }
    return count == 0 ? Collections.emptyMap() : Collections.unmodifiableMap(entries);
  }

  private Object draft(Failed.Parts parts) {
    Map<@Nullable Object, @Nullable Object> draft = new FloodProofMap<>();
    entries.forEach((key, value) -> draft.put(key, parts.draft(value)));
    return draft.size() < count || draft.values().stream().anyMatch(Failed.class::isInstance)
        ? Failed.PLAIN
        : Collections.unmodifiableMap(draft);
  }
}
