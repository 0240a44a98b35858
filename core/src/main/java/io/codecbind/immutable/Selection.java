package io.codecbind.immutable;

import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some elements of a {@link Lists list}, to read or to change. */
public final class Selection<E extends @Nullable Object> {
  /** The selected elements, and the list without them. */
  public record Taken<E extends @Nullable Object>(List<E> values, Lists<E> rest) {}

  private final Lists<E> list;
  private final int[] indices;

  /** Where an empty range stands; -1 if a search found nothing. */
  private final int place;

  Selection(Lists<E> list, int[] indices, int place) {
    this.list = list;
    this.indices = indices;
    this.place = place;
  }

  /** The elements. */
  public List<E> get() {
    return IntStream.of(indices).mapToObj(list.elements::get).toList();
  }

  /** Their indices. */
  public List<Integer> indices() {
    return IntStream.of(indices).boxed().toList();
  }

  /** Removes them. */
  public Lists<E> remove() {
    Set<Integer> selected = new HashSet<>(indices());
    return list.apply(
        all ->
            IntStream.range(0, all.size())
                .filter(index -> !selected.contains(index))
                .mapToObj(all::get)
                .toList());
  }

  /** Gets and removes them. */
  public Taken<E> take() {
    return new Taken<>(get(), remove());
  }

  /** Puts one value in place of each. */
  public Lists<E> replace(E value) {
    return update(old -> value);
  }

  /** Puts the first value in place of the first, and so on. The numbers must agree. */
  public Lists<E> replaceEach(List<? extends E> values) {
    if (values.size() != indices.length) {
      throw new IllegalArgumentException(
          values.size() + " values for " + indices.length + " elements");
    }
    Iterator<? extends E> next = values.iterator();
    return update(old -> next.next());
  }

  /** Puts a function's result in place of each. */
  public Lists<E> update(UnaryOperator<E> change) {
    return list.changed(
        copy ->
            IntStream.of(indices).forEach(index -> copy.set(index, change.apply(copy.get(index)))));
  }

  /** Inserts values before the earliest of them. If a search found nothing, nothing is inserted. */
  public Lists<E> insertBefore(Collection<? extends E> values) {
    return insert(IntStream.of(indices).min().orElse(place), values);
  }

  /** Inserts values after the last of them. If a search found nothing, nothing is inserted. */
  public Lists<E> insertAfter(Collection<? extends E> values) {
    return insert(IntStream.of(indices).map(index -> index + 1).max().orElse(place), values);
  }

  private Lists<E> insert(int index, Collection<? extends E> values) {
    return index < 0 ? list : list.changed(copy -> copy.addAll(index, values));
  }
}
