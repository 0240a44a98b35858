package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.immutable.Lists;
import io.codecbind.immutable.Maps;
import io.codecbind.immutable.NestedMaps;
import io.codecbind.immutable.Records;
import io.codecbind.patch.ListEdits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ImmutableTest {
  record Span(int from, int to, @Nullable String label, Optional<String> note) {
    Span {
      if (from > to) {
        throw new IllegalArgumentException();
      }
    }
  }

  private static final Lists<String> LIST = Lists.of(Arrays.asList("a", "b", null, "b", "c"));
  private static final Map<String, Integer> MAP =
      Maps.from(
          List.of("b", "a", "c"), key -> key, key -> key.equals("c") ? null : key.charAt(0) - 'a');

  @Test
  void selections() {
    assertThat(
            Stream.of(
                    LIST.at(-1, 0),
                    LIST.range(1, -2),
                    LIST.head(9),
                    LIST.tail(2),
                    LIST.except(1, 2),
                    LIST.except(4, 4),
                    LIST.middle(),
                    LIST.around("a", 1),
                    LIST.around("z", 1),
                    LIST.first(null),
                    LIST.firstOfEach(List.of("c", "b", "z")),
                    LIST.all("b"),
                    LIST.allOf(List.of("a", "b")),
                    LIST.beforeFirst("b"),
                    LIST.afterFirst("b"),
                    LIST.beforeLast("b"),
                    LIST.afterLast("b"),
                    LIST.afterLast("z"),
                    LIST.where(Objects::nonNull, 3),
                    LIST.ofType(String.class),
                    LIST.duplicates(),
                    Lists.of(List.of(1, 2)).middle(),
                    Lists.of(List.of()).middle())
                .map(
                    selection ->
                        selection.indices().stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining())))
        .containsExactly(
            "40", "12", "01234", "34", "12", "", "2", "01", "", "2", "41", "13", "013", "0", "234",
            "012", "4", "", "013", "0134", "3", "01", "");
    assertThatThrownBy(() -> LIST.at(-6)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void actionsChain() {
    assertThat(
            LIST.all(null)
                .remove()
                .all("b")
                .replaceEach(List.of("x", "y"))
                .at(0)
                .update(text -> text + "!")
                .first("c")
                .insertBefore(List.of("<"))
                .first("z")
                .insertAfter(List.of("never"))
                .toList())
        .containsExactly("a!", "x", "y", "<", "c");
    assertThat(
            LIST.append(List.of("z"))
                .prepend(List.of("0"))
                .move(0, -1)
                .swap(0, 1)
                .apply(all -> all.subList(0, 3))
                .tail(1)
                .replace("t")
                .toList())
        .containsExactly("b", "a", "t");
    assertThat(LIST.head(2).take())
        .satisfies(
            taken -> assertThat(taken.values()).containsExactly("a", "b"),
            taken ->
                assertThat(taken.rest().toList()).containsExactly(null, "b", "c").isUnmodifiable());
    assertThat(
            List.of(
                LIST.startsWith(List.of("a", "b")),
                LIST.endsWith(List.of("b", "c")),
                LIST.endsWith(List.of("a"))))
        .containsExactly(true, true, false);
  }

  @Test
  void mapsKeepTheirOrderAndTheirNulls() {
    assertThat(
            Stream.of(
                    Maps.set(MAP, "d", 3),
                    Maps.replace(MAP, "c", 2),
                    Maps.modify(MAP, "a", n -> n + 5),
                    Maps.update(MAP, "d", 7, n -> n + 1),
                    Maps.update(MAP, "b", old -> Optional.empty()),
                    Maps.remove(MAP, "a"),
                    Maps.removeValue(MAP, null),
                    Maps.merge(MAP, Map.of("b", -1), -1),
                    Maps.merge(MAP, Map.of("a", 9)),
                    Maps.withDefaults(MAP, Map.of("c", 2)),
                    Maps.rename(MAP, "b", "c"),
                    Maps.pick(MAP, List.of("c", "b")),
                    Maps.omit(MAP, List.of("b")),
                    Maps.map(MAP, (key, value) -> key),
                    Maps.filterMap(MAP, (key, value) -> Optional.ofNullable(value)),
                    Maps.pop(MAP, "a").matching(),
                    Maps.partition(MAP, (key, value) -> value == null).rest())
                .map(Object::toString))
        .containsExactly(
            "{b=1, a=0, c=null, d=3}",
            "{b=1, a=0, c=2}",
            "{b=1, a=5, c=null}",
            "{b=1, a=0, c=null, d=8}",
            "{a=0, c=null}",
            "{b=1, c=null}",
            "{b=1, a=0}",
            "{a=0, c=null}",
            "{b=1, a=9, c=null}",
            "{b=1, a=0, c=2}",
            "{c=1, a=0}",
            "{b=1, c=null}",
            "{a=0, c=null}",
            "{b=b, a=a, c=c}",
            "{b=1, a=0}",
            "{a=0}",
            "{b=1, a=0}");
    assertThat(Maps.findKey(MAP, (key, value) -> value == null)).contains("c");
  }

  @Test
  void pathsThroughNestedMaps() {
    Map<String, Object> nested = NestedMaps.set(Map.of("x", MAP), List.of("y", "z"), 1);
    assertThat(nested.get("x")).isSameAs(MAP);
    assertThat(
            NestedMaps.get(
                NestedMaps.update(
                    nested, List.of("y", "z"), old -> (Integer) old.orElseThrow() + 1),
                List.of("y", "z")))
        .contains(2);
    assertThat(NestedMaps.has(nested, List.of("x", "c"))).isTrue();
    assertThat(NestedMaps.remove(nested, List.of("y", "z"))).containsEntry("y", Map.of());
    assertThat(NestedMaps.remove(nested, List.of("x", "a", "deep"))).isSameAs(nested);
    assertThatThrownBy(() -> NestedMaps.set(nested, List.of("x", "a", "deep"), 1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aRecordIsBuiltOnceFromAllItsChanges() {
    Span span = new Span(1, 2, null, Optional.of("n"));
    Span other = new Span(0, 0, "label", Optional.empty());
    assertThat(Records.of(span).set(Span::from, 5).update(Span::to, to -> to + 5).build())
        .isEqualTo(new Span(5, 7, null, Optional.of("n")));
    assertThat(Records.of(span).merge(other).build())
        .isEqualTo(new Span(0, 0, "label", Optional.of("n")));
    assertThat(Records.of(span).withDefaults(other).build())
        .isEqualTo(new Span(1, 2, "label", Optional.of("n")));
    assertThat(Records.with(span, Span::from, 1)).isSameAs(span);
  }

  @Property(seed = "10")
  void noHelperChangesItsInputAndAnEqualResultIsTheInput(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<Integer> any = () -> random.nextInt(5) == 0 ? null : random.nextInt(3);
    List<Integer> list =
        Stream.generate(any)
            .limit(1 + random.nextInt(5))
            .collect(Collectors.toCollection(ArrayList::new));
    Map<Integer, Integer> map =
        new LinkedHashMap<>(Maps.from(list, item -> item, item -> any.get()));
    String before = list + " " + map;
    Lists<Integer> of = Lists.of(list);
    Integer value = any.get();
    List<Integer> values = Collections.singletonList(value);
    Stream<Lists<Integer>> acted =
        Stream.of(
                of.at(-1),
                of.head(2),
                of.middle(),
                of.all(value),
                of.afterFirst(value),
                of.around(value, 1),
                of.duplicates())
            .flatMap(
                selection ->
                    Stream.of(
                        selection.remove(),
                        selection.replace(value),
                        selection.update(old -> old),
                        selection.insertAfter(values),
                        selection.insertBefore(List.of())));
    Stream<Object> lists =
        Stream.concat(
                acted,
                Stream.of(of.move(0, -1), of.swap(0, -1), of.append(values), of.prepend(List.of())))
            .map(Lists::toList);
    Stream<Object> others =
        Stream.of(
            ListEdits.apply(list, Map.of("*", values)),
            Maps.set(map, value, value),
            Maps.replace(map, value, 1),
            Maps.update(map, value, 0, old -> old),
            Maps.update(map, value, old -> old.map(n -> n)),
            Maps.remove(map, value),
            Maps.removeValue(map, value),
            Maps.merge(map, map, value),
            Maps.withDefaults(map, Map.of(1, 1)),
            Maps.rename(map, value, 1),
            Maps.pick(map, values),
            Maps.omit(map, values),
            Maps.map(map, (key, old) -> value),
            Maps.filterMap(map, (key, old) -> Optional.ofNullable(old)),
            Maps.pop(map, value).rest(),
            NestedMaps.set(map, values, 1),
            NestedMaps.remove(map, values));
    assertThat(Stream.concat(lists, others))
        .allSatisfy(
            result ->
                assertThat(result)
                    .satisfiesAnyOf(
                        same -> assertThat(same).isSameAs(same instanceof Map ? map : list),
                        changed -> assertThat(changed).isNotIn(List.of(list, map))));
    assertThat(list + " " + map).isEqualTo(before);
  }
}
