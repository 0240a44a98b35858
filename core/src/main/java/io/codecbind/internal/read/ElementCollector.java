package io.codecbind.internal.read;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the elements of one list, set, array or tuple, and their faults. */
public final class ElementCollector {
  private final Class<?> type;
  private Collection<@Nullable Object> items;
  private @Nullable FloodProofMap<Boolean> floodProof;
  private int count;

  /** All results in order, once one has failed. */
  private @Nullable List<@Nullable Object> results;

  /** Takes {@code List}, {@code Set} or an array class. */
  public ElementCollector(Class<?> type) {
    this.type = type;
    this.items = type == Set.class ? new LinkedHashSet<>() : new ArrayList<>();
  }

  public int count() {
    return count;
  }

  /** Takes what an element's reader returned, and tells whether to go on reading. */
  public boolean add(@Nullable Object value, FaultDecorator place, int mark, Faults faults) {
    int index = count++;
    if (!(value instanceof FailedValue)) {
      if (type == Set.class && floodProof == null && FloodProofMap.needed(index, value)) {
        floodProof = new FloodProofMap<>();
        Set<@Nullable Object> larger = Collections.newSetFromMap(floodProof);
        larger.addAll(items);
        items = larger;
      } else if (floodProof != null) {
        floodProof.payFrom(faults.budget());
      }
      if (items.add(value)) {
        if (results != null) {
          results.add(value);
        }
        return true;
      }
      faults.add(Code.DUPLICATE_ITEM.fault().echo(value));
    }
    if (results == null) {
      results = new ArrayList<>(items);
    }
    results.add(value);
    place.claim(faults, mark, index);
    return !faults.truncated();
  }

  /** The unmodifiable collection or the array, or a {@link FailedValue} that knows the size. */
  public Object finish() {
    List<@Nullable Object> failed = results;
    if (failed != null) {
      return new FailedValue(count, null, parts -> draft(failed, parts));
    }
    if (items instanceof Set<?> set) {
      return Collections.unmodifiableSet(set);
    }
    if (type == List.class) {
      List<?> list = (List<?>) items;
      return count == 0
          ? Collections.emptyList()
          : count == 1
              ? Collections.singletonList(list.get(0))
              : Collections.unmodifiableList(list);
    }
    Object array = Array.newInstance(type.getComponentType(), count);
    int index = 0;
    for (Object item : items) {
      Array.set(array, index++, item);
    }
    return array;
  }

  private Object draft(List<@Nullable Object> failed, FailedValue.Parts parts) {
    ElementCollector draft = new ElementCollector(type);
    for (Object result : failed) {
      draft.add(parts.draft(result), new FaultDecorator("", false), 0, new Faults(0));
    }
    return draft.results == null ? draft.finish() : FailedValue.PLAIN;
  }
}
