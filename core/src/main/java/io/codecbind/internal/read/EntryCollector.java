package io.codecbind.internal.read;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.WorkBudget;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers the entries of one map, and their faults. */
public final class EntryCollector {
  private Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
  private int count;
  private boolean valid = true;
  private final FaultDecorator keys;

  public EntryCollector(FaultDecorator keys) {
    this.keys = keys;
  }

  /**
   * An ordered map of some items, which is safe for keys of the sender's choosing. Of items with
   * one key, the last counts.
   */
  public static <T, V extends @Nullable Object> Map<Object, V> index(
      Collection<T> items, Function<T, ?> key, Function<T, V> value, WorkBudget budget) {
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
      if (!(key instanceof FailedValue)) {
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
      FaultDecorator place,
      int mark,
      Faults faults) {
    if (!(key instanceof FailedValue)) {
      entries.put(key, value);
    }
    if (value instanceof FailedValue) {
      valid = false;
      place.claim(faults, mark, keys.key(sent));
    }
    return !faults.truncated();
  }

  /** The unmodifiable map, or a {@link FailedValue} that knows the size. */
  public Object finish() {
    if (!valid) {
      return new FailedValue(count, null, this::draft);
    }
    return count == 0 ? Collections.emptyMap() : Collections.unmodifiableMap(entries);
  }

  private Object draft(FailedValue.Parts parts) {
    Map<@Nullable Object, @Nullable Object> draft = new FloodProofMap<>();
    entries.forEach((key, value) -> draft.put(key, parts.draft(value)));
    return draft.size() < count || draft.values().stream().anyMatch(FailedValue.class::isInstance)
        ? FailedValue.PLAIN
        : Collections.unmodifiableMap(draft);
  }
}
