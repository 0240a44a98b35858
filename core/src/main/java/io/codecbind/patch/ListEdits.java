package io.codecbind.patch;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.patch.ListLayout;
import io.codecbind.internal.reflect.DeepEquality;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.FaultReport;
import io.codecbind.internal.spi.Faults;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Edits a list by its original indices, as a {@link Patch} does. Each key's values take the place
 * that it names.
 *
 * <ul>
 *   <li>{@code "1"} replaces an element, and with no values removes it; {@code "-1"} counts from
 *       the end
 *   <li>{@code "*"} replaces each element that no index does
 *   <li>{@code "1+"} inserts before an element, and {@code "-0"} appends
 * </ul>
 */
public final class ListEdits {
  private ListEdits() {}

  /** Whether a value has the shape of an edit: a map whose keys are all of the forms above. */
  public static boolean isEdit(@Nullable Object value) {
    return value instanceof Map<?, ?> map
        && map.keySet().stream()
            .allMatch(key -> key instanceof String text && ListLayout.isKey(text));
  }

  /**
   * The edited list, unmodifiable, with null in any gap; the same list if nothing changes.
   *
   * @throws IllegalArgumentException for a bad key, two keys for one element, or gaps of over
   *     10,000
   */
  public static <E extends @Nullable Object> List<E> apply(
      List<E> list, Map<String, ? extends List<? extends E>> edits) {
    return apply(list, edits, (old, next) -> next);
  }

  /**
   * Like {@link #apply(List, Map)}, but a value that replaces an element is first merged with it.
   */
  public static <E extends @Nullable Object> List<E> apply(
      List<E> list, Map<String, ? extends List<? extends E>> edits, BinaryOperator<E> merge) {
    Faults faults = new Faults(1);
    List<ListLayout.Slot> slots =
        new ListLayout(Limits.DEFAULT.maxIndexGap()).of(list.size(), edits, faults);
    if (faults.size() > 0) {
      FaultReport fault = FaultReporter.DEFAULT.report(faults.all().get(0));
      throw new IllegalArgumentException(fault.fault() + ": " + fault.message());
    }
    List<E> old = new ArrayList<>(list);
    List<E> edited = new ArrayList<>();
    for (ListLayout.Slot slot : slots) {
      E sent = Casts.unchecked(slot.value());
      edited.add(
          slot.original() < 0
              ? sent
              : slot.sent()
                  ? merge.apply(old.get(slot.original()), sent)
                  : old.get(slot.original()));
    }
    return DeepEquality.interchangeable(edited, list) ? list : Collections.unmodifiableList(edited);
  }
}
