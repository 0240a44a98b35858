package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.spi.Faults;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins two patches of one node into one. Where both name a place the later wins, and what both
 * insert into a list stays.
 */
final class PatchComposition {
  private PatchComposition() {}

  static @Nullable Object of(
      Node node, @Nullable Object first, @Nullable Object second, Limits limits) {
    if (first == null || !Patcher.merges(node, second)) {
      return second;
    }
    Map<String, @Nullable Object> later = Casts.unchecked(second);
    Node core = NodeTraits.core(node);
    if (core instanceof Sequence list && first instanceof List<?> elements) {
      return edited(list, elements, later, limits);
    } else if (!(first instanceof Map<?, ?>)) {
      return second;
    }
    Map<String, @Nullable Object> joined =
        new LinkedHashMap<>(Casts.<Map<String, Object>>unchecked(first));
    if (core instanceof Tagged tagged
        && later.containsKey(tagged.property())
        && joined.containsKey(tagged.property())
        && !Objects.equals(joined.get(tagged.property()), later.get(tagged.property()))) {
      return second;
    }
    later.forEach(
        (key, value) ->
            joined.put(
                key,
                !joined.containsKey(key)
                    ? value
                    : core instanceof Sequence list
                        ? slot(list, key, joined.get(key), value, limits)
                        : of(part(node, key), joined.get(key), value, limits)));
    return joined;
  }

  private static Node part(Node node, String key) {
    for (Node option : NodeTraits.alternatives(node).toList()) {
      Node core = NodeTraits.core(option);
      Field field = core instanceof Struct struct ? struct.field(key) : null;
      if (field != null) {
        return field.inlined() == null ? field.node() : part(field.node(), key);
      } else if (core instanceof Dictionary map) {
        return map.value();
      } else if (core instanceof Struct struct && struct.rest() != null) {
        return requireNonNull(struct.rest()).node();
      }
    }
    return new AnyJson(false);
  }

  private static @Nullable Object slot(
      Sequence list, String key, @Nullable Object first, @Nullable Object second, Limits limits) {
    if (!ListLayout.inserts(key)) {
      return first instanceof List<?> || second instanceof List<?>
          ? second
          : of(list.element(), first, second, limits);
    }
    return Stream.of(first, second)
        .flatMap(value -> value instanceof List<?> values ? values.stream() : Stream.of(value))
        .toList();
  }

  /** Edits a list that the first patch has replaced. */
  private static Object edited(
      Sequence list, List<?> elements, Map<String, @Nullable Object> edits, Limits limits) {
    Faults faults = new Faults(1);
    List<ListLayout.Slot> slots =
        new ListLayout(limits.maxIndexGap()).of(elements.size(), edits, faults);
    if (faults.size() > 0) {
      throw new IllegalArgumentException(
          "The edit does not fit the list that the patch sets: " + faults.all().get(0));
    }
    return slots.stream()
        .map(
            slot -> {
              Object before = slot.original() < 0 ? null : elements.get(slot.original());
              return !slot.sent()
                  ? before
                  : slot.whole() ? slot.value() : of(list.element(), before, slot.value(), limits);
            })
        .toList();
  }
}
