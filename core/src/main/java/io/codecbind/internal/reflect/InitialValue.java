package io.codecbind.internal.reflect;

import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import java.time.temporal.TemporalAccessor;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a field's initialiser gives. Each use takes it from a new instance, since it may be mutable,
 * or the time of day.
 *
 * @param owner the class whose instances start with it; null if it has to be handed to a
 *     constructor
 */
public record InitialValue(
    @Nullable Class<?> owner, Instantiation.Creator constructor, Mapping getter)
    implements DefaultSupplier {

  /** Null if the field starts as null or an empty {@code Optional}. */
  static @Nullable DefaultSupplier of(
      Class<?> owner, Instantiation.Creator constructor, Mapping getter) {
    InitialValue initial = new InitialValue(owner, constructor, getter);
    Object value = initial.get();
    return value == null || value.equals(Optional.empty()) ? null : initial;
  }

  /** Whether a field starts as zero or false, as a primitive does that has no initialiser. */
  public static boolean isZero(@Nullable DefaultSupplier initial) {
    Object value = initial == null ? null : initial.get();
    return value != null
        && Stream.of(0, 0L, 0f, 0d, (short) 0, (byte) 0, '\0', false).anyMatch(value::equals);
  }

  /** A property of an instance that is not filled yet; null if its getter cannot cope with that. */
  static @Nullable Object peek(Mapping getter, Object instance) {
    try {
      Object value = getter.apply(instance);
      return value == NOTHING ? null : value;
    } catch (RuntimeException unfilled) {
      return null;
    }
  }

  @Override
  public @Nullable Object get() {
    return peek(getter, constructor.create(new Object[0]));
  }

  @Override
  public boolean constant() {
    Object value = get();
    return !(value instanceof TemporalAccessor) && Objects.deepEquals(value, get());
  }
}
