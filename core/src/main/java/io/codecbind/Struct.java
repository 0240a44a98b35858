package io.codecbind;

import io.codecbind.internal.model.MaskedMap;
import io.codecbind.internal.struct.Masking;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, ordered object whose keys a {@link StructCodec} declares. It is a {@code Map}, so
 * the helpers of {@code io.codecbind.immutable.Maps} work on it; values may be null.
 */
public final class Struct extends MaskedMap {
  private final Map<String, @Nullable Object> entries;

  private final Predicate<String> secret;

  Struct(Map<String, @Nullable Object> entries, Predicate<String> secret) {
    this.secret = secret;
    this.entries = Collections.unmodifiableMap(entries);
  }

  /** A struct with a copy of these entries; the same one, if given a struct. */
  public static Struct of(Map<String, ?> entries) {
    return entries instanceof Struct struct
        ? struct
        : new Struct(new LinkedHashMap<>(entries), key -> false);
  }

  @Override
  protected MaskedMap with(Map<String, @Nullable Object> others) {
    return new Struct(others, secret);
  }

  /**
   * The value of a key, as its type.
   *
   * @throws NoSuchElementException if it is absent or null
   */
  public <V> V get(String key, Class<V> type) {
    return Optional.ofNullable(entries.get(key))
        .map(type::cast)
        .orElseThrow(() -> new NoSuchElementException(key));
  }

  @Override
  public @Nullable Object get(Object key) {
    return entries.get(key);
  }

  @Override
  public boolean containsKey(Object key) {
    return entries.containsKey(key);
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    return entries.entrySet();
  }

  /** Shows {@code ***} for each value that is sensitive, by its codec or by its name. */
  @Override
  public String toString() {
    return Masking.print(entries.entrySet(), secret);
  }
}
