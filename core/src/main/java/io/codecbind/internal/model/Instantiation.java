package io.codecbind.internal.model;

import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a struct's field values become an object.
 *
 * @param arity the number of constructor arguments
 * @param unread the arguments that no input supplies, by position
 * @param unguarded where only constrained fields are required, the positions that Java lets be
 *     null; else null
 */
public record Instantiation(
    int arity,
    Creator creator,
    Map<Integer, DefaultSupplier> unread,
    List<PairCheck> pairs,
    @Nullable BeanRules beanRules,
    @Nullable Set<Integer> unguarded) {

  /** One without any rules. */
  public Instantiation(int arity, Creator creator, Map<Integer, DefaultSupplier> unread) {
    this(arity, creator, unread, List.of(), null, null);
  }

  /** Whether only constrained fields are required. */
  public boolean constrained() {
    return unguarded != null;
  }

  public Instantiation with(Creator other, Map<Integer, DefaultSupplier> otherUnread) {
    return new Instantiation(arity, other, otherUnread, pairs, beanRules, unguarded);
  }

  /** Calls a constructor. */
  @FunctionalInterface
  public interface Creator {
    Object create(@Nullable Object[] arguments);

    /**
     * Whether it comes up with a value of its own for {@link DefaultSupplier#NOTHING}, as Kotlin's
     * classes do.
     */
    default boolean computesDefaults() {
      return false;
    }
  }

  /** The creator of a class, whose instances have state beside the values that they are given. */
  public interface Filler extends Creator {

    /** Leaves the omitted properties as a new instance has them. */
    Object fill(@Nullable Object[] values, BitSet omitted);

    /** Whether a value is set once the instance is there, so that it can be left out. */
    boolean sets(int index);

    /** Whether a fallback is what a new instance has by itself, so that it need not be set. */
    boolean startsWith(DefaultSupplier fallback);

    /** A new instance that is like the old one, but for the changed values. */
    Object change(Object old, @Nullable Object[] values, BitSet changed);

    /** A value as the instance holds it; {@link DefaultSupplier#NOTHING} if it cannot be read. */
    @Nullable Object stored(int index, Object instance);

    /** Whether a value is stored as it is given. */
    default boolean onlyAssigns(int index) {
      return false;
    }
  }

  /** Stands in for the creator of a class that can only be written. */
  public record Impossible(String reason) implements Creator {
    @Override
    public Object create(@Nullable Object[] arguments) {
      throw new InvalidDeclarationException(reason);
    }
  }

  /**
   * Stands in for an argument that nothing supplies and that the constructor cannot do without. The
   * class can still be written.
   */
  public record Missing(String reason) implements DefaultSupplier {
    @Override
    public Object get() {
      throw new InvalidDeclarationException(reason);
    }
  }
}
