package io.codecbind.internal.read;

import io.codecbind.internal.spi.WorkBudget;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map that stays fast when a sender makes its keys' hash codes collide. {@code HashMap}
 * manages that only for comparable keys, which records and lists are not; here each key is made
 * comparable by its {@linkplain Fingerprints fingerprint}.
 */
final class FloodProofMap<V extends @Nullable Object> extends AbstractMap<@Nullable Object, V>
    implements Serializable {
  /** Up to this size even a quadratic number of comparisons is cheap. */
  private static final int HARMLESS_SIZE = 32;

  private static final int COST_OF_A_COMPARISON = 8;

  private final transient Map<Key, V> entries = new LinkedHashMap<>();

  /**
   * The comparisons of keys that not even their fingerprints tell apart, as with a class's own
   * {@code hashCode}.
   */
  private final transient long[] ties = new long[1];

  /** Pays for the comparisons that adding and finding keys has taken since the last call. */
  void payFrom(WorkBudget budget) {
    long made = ties[0];
    ties[0] = 0;
    budget.spend(COST_OF_A_COMPARISON * made);
  }

  /** Whether a plain map, at this size and with such a key, should be replaced by one of these. */
  static boolean needed(int size, @Nullable Object key) {
    return size >= HARMLESS_SIZE
        && !(key instanceof String || key instanceof Integer || key instanceof Enum<?>);
  }

  @Override
  public @Nullable V put(@Nullable Object key, V value) {
    return entries.put(new Key(key, ties), value);
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return entries.get(new Key(key, ties));
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return entries.containsKey(new Key(key, ties));
  }

  @Override
  public Set<Entry<@Nullable Object, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<@Nullable Object, V>> iterator() {
        return entries.entrySet().stream()
            .<Entry<@Nullable Object, V>>map(
                entry -> new SimpleImmutableEntry<>(entry.getKey().value, entry.getValue()))
            .iterator();
      }

      @Override
      public int size() {
        return entries.size();
      }
    };
  }

  private Object writeReplace() {
    return new LinkedHashMap<>(this);
  }

  private static final class Key implements Comparable<Key> {
    private final @Nullable Object value;
    private volatile long fingerprint = -1;

    private final long[] ties;

    Key(@Nullable Object value, long[] ties) {
      this.ties = ties;
      this.value = value;
    }

    @Override
    public int compareTo(Key other) {
      int order = Long.compare(fingerprint(), other.fingerprint());
      ties[0] += order == 0 ? 1 : 0;
      return order;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Objects.equals(value, key.value);
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(value);
    }

    /** Computed only for keys that do collide. */
    private long fingerprint() {
      if (fingerprint < 0) {
        fingerprint = Fingerprints.of(value);
      }
      return fingerprint;
    }
  }
}
