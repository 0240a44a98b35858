package io.codecbind.immutable;

import io.codecbind.internal.reflect.DeepEquality;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A list on its way through some changes: choose a {@link Selection}, act on it, and go on. Indices
 * below zero count from the end, and one that is out of range throws. Elements may be null.
 *
 * <pre>{@code
 * List<String> next = Lists.of(names).at(-1).remove().where(String::isEmpty).replace("?").toList();
 * }</pre>
 */
public final class Lists<E extends @Nullable Object> {
  private final List<E> original;

  /** Never changed, and quick to index. */
  final List<E> elements;

  private Lists(List<E> original, List<E> elements) {
    this.original = original;
    this.elements = elements;
  }

  /** Starts from a list, which is not changed. */
  public static <E extends @Nullable Object> Lists<E> of(List<E> list) {
    return new Lists<>(list, new ArrayList<>(list));
  }

  /** The result, unmodifiable; the list that this started from, if nothing differs. */
  public List<E> toList() {
    return DeepEquality.interchangeable(elements, original)
        ? original
        : Collections.unmodifiableList(elements);
  }

  /** The elements at these indices, in this order. */
  public Selection<E> at(int... indices) {
    return select(IntStream.of(indices).map(this::index).distinct());
  }

  /**
   * From one index up to, but without, another. If they are equal, it marks a place to insert at.
   */
  public Selection<E> range(int from, int to) {
    int start = from < 0 ? from + size() : from;
    int end = to < 0 ? to + size() : to;
    Objects.checkFromToIndex(start, end, size());
    return new Selection<>(this, IntStream.range(start, end).toArray(), start);
  }

  /** The first elements, or all if there are fewer. */
  public Selection<E> head(int count) {
    return range(0, atMost(count));
  }

  /** The last elements, or all if there are fewer. */
  public Selection<E> tail(int count) {
    return range(size() - atMost(count), size());
  }

  /** All but some at the start and some at the end. */
  public Selection<E> except(int first, int last) {
    return range(atMost(first), Math.max(atMost(first), size() - atMost(last)));
  }

  /** The middle element, or the middle two of an even number. */
  public Selection<E> middle() {
    return except((size() - 1) / 2, (size() - 1) / 2);
  }

  /** The first occurrence of a value, and up to {@code radius} elements on each side. */
  public Selection<E> around(E value, int radius) {
    int index = elements.indexOf(value);
    return index < 0
        ? select(IntStream.empty())
        : range(Math.max(0, index - atMost(radius)), Math.min(size(), index + atMost(radius) + 1));
  }

  /** The first occurrence of a value. */
  public Selection<E> first(E value) {
    return firstOfEach(Collections.singletonList(value));
  }

  /** The first occurrence of each value, in the values' order. */
  public Selection<E> firstOfEach(Collection<? extends E> values) {
    return select(
        values.stream().mapToInt(elements::indexOf).filter(index -> index >= 0).distinct());
  }

  /** Every occurrence of a value. */
  public Selection<E> all(E value) {
    return where(element -> Objects.equals(element, value));
  }

  /** Every occurrence of any of the values. */
  public Selection<E> allOf(Collection<? extends E> values) {
    return where(new HashSet<E>(values)::contains);
  }

  /** All before the first occurrence of a value; nothing if there is none. */
  public Selection<E> beforeFirst(E value) {
    return beside(elements.indexOf(value), true);
  }

  /** All after the first occurrence of a value; nothing if there is none. */
  public Selection<E> afterFirst(E value) {
    return beside(elements.indexOf(value), false);
  }

  /** All before the last occurrence of a value; nothing if there is none. */
  public Selection<E> beforeLast(E value) {
    return beside(elements.lastIndexOf(value), true);
  }

  /** All after the last occurrence of a value; nothing if there is none. */
  public Selection<E> afterLast(E value) {
    return beside(elements.lastIndexOf(value), false);
  }

  /** The elements that pass a test. */
  public Selection<E> where(Predicate<? super E> test) {
    return where(test, Integer.MAX_VALUE);
  }

  /** The first elements that pass a test, up to a limit. */
  public Selection<E> where(Predicate<? super E> test, int limit) {
    return select(
        IntStream.range(0, size()).filter(index -> test.test(elements.get(index))).limit(limit));
  }

  /** The instances of a class. */
  public Selection<E> ofType(Class<?> type) {
    return where(type::isInstance);
  }

  /** Each element that equals an earlier one. */
  public Selection<E> duplicates() {
    Set<E> seen = new HashSet<>();
    return where(element -> !seen.add(element));
  }

  /** Adds values at the end. */
  public Lists<E> append(Collection<? extends E> values) {
    return tail(0).insertBefore(values);
  }

  /** Adds values at the start. */
  public Lists<E> prepend(Collection<? extends E> values) {
    return head(0).insertBefore(values);
  }

  /** Moves an element, so that it ends up at an index. */
  public Lists<E> move(int from, int to) {
    return changed(copy -> copy.add(index(to), copy.remove(index(from))));
  }

  /** Exchanges two elements. */
  public Lists<E> swap(int one, int other) {
    return changed(copy -> Collections.swap(copy, index(one), index(other)));
  }

  /** Hands the whole list to a function, and goes on with what that returns. */
  public Lists<E> apply(Function<? super List<E>, ? extends List<? extends E>> step) {
    return new Lists<>(
        original, new ArrayList<>(step.apply(Collections.unmodifiableList(elements))));
  }

  /**
   * Whether the list starts with a sequence. To find one anywhere, see {@link
   * Collections#indexOfSubList}.
   */
  public boolean startsWith(List<?> sequence) {
    return head(sequence.size()).get().equals(sequence);
  }

  /** Whether the list ends with a sequence. */
  public boolean endsWith(List<?> sequence) {
    return tail(sequence.size()).get().equals(sequence);
  }

  Lists<E> changed(Consumer<List<E>> change) {
    List<E> copy = new ArrayList<>(elements);
    change.accept(copy);
    return new Lists<>(original, copy);
  }

  private Selection<E> beside(int index, boolean before) {
    return index < 0
        ? select(IntStream.empty())
        : before ? range(0, index) : range(index + 1, size());
  }

  private Selection<E> select(IntStream indices) {
    return new Selection<>(this, indices.toArray(), -1);
  }

  private int index(int index) {
    return Objects.checkIndex(index < 0 ? index + size() : index, size());
  }

  private int atMost(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("A count cannot be negative");
    }
    return Math.min(count, size());
  }

  private int size() {
    return elements.size();
  }
}
