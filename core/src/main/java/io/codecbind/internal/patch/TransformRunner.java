package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.reflect.DeepEquality;
import io.codecbind.internal.reflect.InstanceFields;
import io.codecbind.internal.reflect.ObjectParts;
import io.codecbind.internal.reflect.Sandboxes;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.WorkBudget;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs the transforms around a merged value so that none acts twice. A kept part that a transform
 * would also change in the old value stays as it is stored; any other may be derived anew.
 */
final class TransformRunner {

  /**
   * How a value was merged.
   *
   * @param sent the parts that were sent. A field's name leads to its new value, and a list's new
   *     index to the element that was merged into, if any
   */
  private record Merge(Map<Object, @Nullable Object> sent) {}

  private final IdentityHashMap<Object, Merge> merges = new IdentityHashMap<>();
  private final Sandboxes sandboxes;

  TransformRunner(WorkBudget budget) {
    this.sandboxes = new Sandboxes(budget);
  }

  /** Notes which parts of a value were sent. */
  void merged(Object value, Map<Object, @Nullable Object> sent) {
    merges.put(value, new Merge(sent));
  }

  /** Notes that a step has made another value of a merged one. */
  void follow(Wrapper step, Object inner, Object outer) {
    Merge merge = merges.get(inner);
    if (step instanceof Optionally || step instanceof Branded) {
      merges.put(
          outer,
          new Merge(
              Collections.singletonMap(
                  parts(outer).keySet().stream().findFirst().orElse(0), null)));
    } else if (merge != null) {
      merges.putIfAbsent(outer, merge);
    }
  }

  /**
   * The parts of an old value that are no longer as they were sent, by field name or key. For a
   * list that is all or none. Takes what the transform makes of the old value.
   */
  static Predicate<Object> changedBy(@Nullable Object again, Object old) {
    if (again == null || isList(old)) {
      boolean all = again == null || hasNewElements(again, old);
      return part -> all;
    }
    Map<Object, @Nullable Object> before = parts(old);
    Map<Object, @Nullable Object> after = parts(again);
    return part ->
        !before.containsKey(part)
            ? !DeepEquality.alike(old, again)
            : !DeepEquality.alike(before.get(part), after.get(part));
  }

  /** What a transform that keeps the type makes of a merged value. */
  @Nullable Object normalised(
      Mapping transform, Object merged, Object old, @Nullable Object again) {
    Mapping code = value -> sandboxes.apply(transform, value);
    return restored(code, merged, code.apply(merged), old, again);
  }

  /**
   * What a transform to another type makes of a merged value. Its round trip may lose or change
   * what was not sent.
   */
  @Nullable Object converted(Mapping to, Object merged, Object oldContent, Object old) {
    Object result = sandboxes.apply(to, merged);
    Object again = attempt(to, oldContent);
    Merge merge = merges.get(merged);
    if (result == null
        || again == null
        || merge == null
        || DeepEquality.alike(again, old)
        || !sameKind(result, old)
        || !sameKind(again, old)
        || isList(old)
        || parts(old).isEmpty()) {
      return result;
    }
    Map<Object, @Nullable Object> before = parts(old);
    Map<Object, @Nullable Object> first = parts(again);
    Map<Object, @Nullable Object> second =
        parts(requireNonNullElse(attempt(to, oldContent), again));
    Map<Object, @Nullable Object> parts = parts(result);
    parts.replaceAll(
        (key, part) -> {
          if (merge.sent.containsKey(key) || !before.containsKey(key)) {
            return part;
          } else if (DeepEquality.alike(first.get(key), second.get(key))) {
            return DeepEquality.alike(part, first.get(key)) ? before.get(key) : part;
          } else if (!before.keySet().containsAll(merge.sent.keySet())) {
            throw new IllegalStateException(
                "A transform gives "
                    + old.getClass().getSimpleName()
                    + "."
                    + key
                    + " another value each time, so a patch cannot tell whether to keep it. Give the fields of both types the same names");
          }
          return before.get(key);
        });
    return with(result, parts);
  }

  /**
   * What some code has made of a merged value, with the parts that must stay.
   *
   * @param code makes the same of any other value in that place
   * @param again what it makes of the old value; null if it refuses that
   */
  @SuppressWarnings("ReferenceEquality")
  @Nullable Object restored(
      Mapping code,
      @Nullable Object merged,
      @Nullable Object result,
      @Nullable Object old,
      @Nullable Object again) {
    Merge merge = merges.get(merged);
    if (merge == null
        || merged == null
        || result == null
        || old == null
        || result == merged
        || !sameKind(merged, result)
        || !sameKind(merged, old)) {
      return result;
    } else if (isList(merged)) {
      return again != null && isList(again) && !hasNewElements(again, old)
          ? result
          : elementByElement(code, merged, merge);
    }
    Map<Object, @Nullable Object> parts = parts(result);
    Map<Object, @Nullable Object> before = parts(old);
    Map<Object, @Nullable Object> after =
        again != null && sameKind(old, again) ? parts(again) : Map.of();
    if (merged instanceof Map<?, ?>) {
      // These keys are what the code makes of stored ones.
      after.keySet().stream()
          .filter(key -> !before.containsKey(key) && !merge.sent.containsKey(key))
          .forEach(parts::remove);
    }
    parts(merged)
        .forEach(
            (key, part) -> {
              if (merge.sent.containsKey(key)) {
                // A setter or a constructor may have copied what it was given.
                merges.computeIfAbsent(part, copy -> merges.get(merge.sent.get(key)));
                parts.computeIfPresent(
                    key,
                    (same, changed) ->
                        restored(
                            onPart(code, merged, key),
                            part,
                            changed,
                            before.get(key),
                            after.get(key)));
              } else if (DeepEquality.alike(part, before.get(key))
                  && !(after.containsKey(key)
                      && DeepEquality.alike(before.get(key), after.get(key)))) {
                parts.put(key, part);
              }
            });
    Object restored = with(result, parts);
    merges.put(restored, merge);
    return restored;
  }

  /** What code for a whole value makes of another value for one of its parts. */
  private static Mapping onPart(Mapping code, Object whole, Object key) {
    return part -> {
      Map<Object, @Nullable Object> parts = parts(whole);
      parts.put(key, part);
      Object result = code.apply(ObjectParts.copyWith(whole, flat(whole, parts)));
      return result == null ? null : parts(result).get(key);
    };
  }

  /**
   * Code that changes stored elements sees only those that were sent, since it may also reorder or
   * drop them.
   */
  private Object elementByElement(Mapping code, Object merged, Merge merge) {
    List<@Nullable Object> given = new ArrayList<>(NodeValues.elements(merged));
    List<@Nullable Object> elements = new ArrayList<>();
    Map<Object, @Nullable Object> sent = new HashMap<>();
    Mapping alone =
        element ->
            parts(requireNonNull(code.apply(ObjectParts.with(merged, Arrays.asList(element)))))
                .get(0);
    for (int from = 0, to; from < given.size(); from = to) {
      to = from + 1;
      Object old = merge.sent.get(from);
      if (!merge.sent.containsKey(from)) {
        elements.add(given.get(from));
        continue;
      }
      while (old == null && merge.sent.containsKey(to) && merge.sent.get(to) == null) {
        to++;
      }
      for (Object changed :
          NodeValues.elements(
              requireNonNull(code.apply(ObjectParts.with(merged, given.subList(from, to)))))) {
        sent.put(elements.size(), old);
        elements.add(
            old == null
                ? changed
                : restored(alone, given.get(from), changed, old, attempt(alone, old)));
      }
    }
    Object result = ObjectParts.with(merged, elements);
    merged(result, sent);
    return result;
  }

  /** Null if the transform refuses what it has made itself. */
  @Nullable Object attempt(Mapping transform, Object old) {
    try {
      return sandboxes.apply(transform, old);
    } catch (DecodeAbortedException overBudget) {
      throw overBudget;
    } catch (RuntimeException refused) {
      return null;
    }
  }

  /** As opposed to having sorted or filtered them. */
  private static boolean hasNewElements(Object again, Object old) {
    Set<@Nullable Object> stored = Collections.newSetFromMap(new IdentityHashMap<>());
    stored.addAll(NodeValues.elements(old));
    return !DeepEquality.alike(again, old) && !stored.containsAll(NodeValues.elements(again));
  }

  private static boolean isList(Object value) {
    return value instanceof Collection<?> || value instanceof Object[];
  }

  private static boolean sameKind(Object one, Object other) {
    return one.getClass() == other.getClass()
        || (one instanceof Map<?, ?> && other instanceof Map<?, ?>)
        || (isList(one) && isList(other));
  }

  /** By key, field name or index. */
  private static Map<Object, @Nullable Object> parts(Object value) {
    Map<Object, @Nullable Object> named = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      named.putAll(map);
      return named;
    }
    List<@Nullable Object> parts = requireNonNullElse(ObjectParts.of(value), List.of());
    List<Field> fields = isList(value) ? null : InstanceFields.of(value.getClass());
    for (int i = 0; i < parts.size(); i++) {
      // A field that hides one of a superclass goes by its position.
      named.put(
          fields == null || named.containsKey(fields.get(i).getName())
              ? (Object) i
              : fields.get(i).getName(),
          parts.get(i));
    }
    return named;
  }

  @SuppressWarnings("ReferenceEquality")
  private static Object with(Object value, Map<Object, @Nullable Object> named) {
    Map<Object, @Nullable Object> own = parts(value);
    if (own.keySet().equals(named.keySet())
        && own.keySet().stream().allMatch(key -> own.get(key) == named.get(key))) {
      return value;
    }
    return ObjectParts.with(value, flat(value, named));
  }

  private static List<@Nullable Object> flat(Object value, Map<Object, @Nullable Object> named) {
    List<@Nullable Object> parts = new ArrayList<>();
    named.forEach(
        (key, part) ->
            parts.addAll(
                value instanceof Map<?, ?>
                    ? Arrays.asList(key, part)
                    : Collections.singletonList(part)));
    return parts;
  }
}
