package io.codecbind.internal.model;

import io.codecbind.internal.fault.Mistake;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a struct's field values become an object.
 *
 * @param arity the number of constructor arguments
 * @param unread the arguments that no input supplies, by position
 */
public record Assembly(
    int arity,
    Creator creator,
    Map<Integer, Fallback> unread,
    List<PairCheck> pairs,
    @Nullable BeanRules beanRules) {

  /** Calls a constructor. */
  @FunctionalInterface
  public interface Creator {
    Object create(@Nullable Object[] arguments);
  }

  /** Stands in for the creator of a class that can only be written. */
  public record Impossible(String reason) implements Creator {
    @Override
    public Object create(@Nullable Object[] arguments) {
      throw new Mistake(reason);
    }
  }
}
