package io.codecbind.internal.reflect;

import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.MaskedMap;
import io.codecbind.internal.spi.DefaultSupplier;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds an instance of a class: calls its constructor, and then sets the other properties. */
public final class SetterCreator implements Instantiation.Filler {

  /** Sets the property whose value is at an index. */
  record Step(
      int index, Mapping getter, Member mutator, BiConsumer<Object, @Nullable Object> setter) {}

  private static final Object[] NO_ARGUMENTS = {};

  private final Executable declared;
  private final Instantiation.Creator constructor;
  private final int[] parameters;
  private final Step[] steps;
  private final List<Mapping> stored;
  private final InstanceState state;
  private final IntFunction<Set<String>> madeOf;

  /**
   * @param parameters the index of the value for each of the constructor's parameters
   * @param stored for each index, what reads the value as an instance holds it
   * @param madeOf for the position of a parameter, the fields that the constructor makes of it
   */
  SetterCreator(
      Executable declared,
      Instantiation.Creator constructor,
      int[] parameters,
      List<Step> steps,
      List<Mapping> stored,
      InstanceState state,
      IntFunction<Set<String>> madeOf) {
    this.madeOf = madeOf;
    this.declared = declared;
    this.constructor = constructor;
    this.parameters = parameters;
    this.steps = steps.toArray(Step[]::new);
    this.stored = stored;
    this.state = state;
  }

  @Override
  public Object create(@Nullable Object[] values) {
    Object instance = construct(values);
    for (Step step : steps) {
      assign(step, instance, values[step.index]);
    }
    return instance;
  }

  @Override
  public Object fill(@Nullable Object[] values, BitSet omitted) {
    Object instance = construct(values);
    for (Step step : steps) {
      Object value = values[step.index];
      if (!omitted.get(step.index)
          || (value != null && InitialValue.peek(step.getter, instance) == null)) {
        assign(step, instance, value);
      }
    }
    return instance;
  }

  @Override
  public boolean computesDefaults() {
    return constructor.computesDefaults();
  }

  @Override
  public boolean sets(int index) {
    return IntStream.of(parameters).noneMatch(parameter -> parameter == index);
  }

  @Override
  public boolean startsWith(DefaultSupplier fallback) {
    return fallback instanceof InitialValue initial && initial.owner() == state.type();
  }

  @Override
  public Object change(Object old, @Nullable Object[] values, BitSet changed) {
    boolean harmless = onlyAssigns(-1) && changed.stream().allMatch(this::onlyAssigns);
    return harmless
        ? successor(old, values, changed)
        : Sandbox.change(old, values, changed, (twin, copies) -> successor(twin, copies, changed));
  }

  private Object successor(Object old, @Nullable Object[] values, BitSet changed) {
    Object fresh = construct(index -> changed.get(index) ? values[index] : stored(index, old));
    Set<String> replaced =
        IntStream.range(0, parameters.length)
            .filter(position -> changed.get(parameters[position]))
            .boxed()
            .flatMap(position -> madeOf.apply(position).stream())
            .collect(Collectors.toSet());
    InstanceState kept = state.without(replaced);
    for (String name : replaced) {
      kept.requireUnchanged(
          BytecodeAnalysis.sources(declared).getOrDefault(name, Set.of()), name, old, fresh);
    }
    kept.copy(old, fresh, parameters.length == 0 ? null : rebuilt(old));
    Object instance = state.successor(old, fresh);
    for (Step step : steps) {
      if (changed.get(step.index)) {
        assign(step, instance, values[step.index]);
      }
    }
    return instance;
  }

  @Override
  public boolean onlyAssigns(int index) {
    return (parameters.length == 0 || BytecodeAnalysis.onlyCopies(declared))
        && Stream.of(steps)
            .allMatch(step -> step.index != index || BytecodeAnalysis.onlyAssigns(step.mutator));
  }

  @Override
  public @Nullable Object stored(int index, Object instance) {
    state.requireOwnFields(instance);
    return index < stored.size() ? stored.get(index).apply(instance) : DefaultSupplier.NOTHING;
  }

  /** What the constructor alone makes of an instance's values; null if it refuses them. */
  private @Nullable Object rebuilt(Object old) {
    try {
      return construct(index -> stored(index, old));
    } catch (RuntimeException refused) {
      return null;
    }
  }

  private Object construct(@Nullable Object[] values) {
    return parameters.length == 0
        ? constructor.create(NO_ARGUMENTS)
        : construct(index -> values[index]);
  }

  private Object construct(IntFunction<@Nullable Object> values) {
    @Nullable Object[] arguments = new Object[parameters.length];
    for (int i = 0; i < parameters.length; i++) {
      Object value = values.apply(parameters[i]);
      arguments[i] = value == DefaultSupplier.NOTHING && !computesDefaults() ? null : value;
    }
    return constructor.create(arguments);
  }

  private static void assign(Step step, Object instance, @Nullable Object value) {
    // Many a setter does not expect null, and has no need of it while its field is null.
    if (value != DefaultSupplier.NOTHING
        && (value != null || InitialValue.peek(step.getter, instance) != null)) {
      step.setter.accept(instance, mutable(value));
    }
  }

  /**
   * A class's own code may change its collections. A hash table is safe from floods only if its
   * keys can be ordered.
   */
  public static @Nullable Object mutable(@Nullable Object value) {
    // Asking whether an object lacks an interface is slow, so the usual classes come first.
    if (value == null
        || value instanceof String
        || value instanceof Number
        || !(value instanceof Collection<?> || value instanceof Map<?, ?>)
        || !isDecoded(value)) {
      return value;
    } else if (value instanceof List<?> list) {
      return new ArrayList<>(list);
    } else if (value instanceof Set<?> set && ordered(set)) {
      return new LinkedHashSet<>(set);
    }
    return value instanceof Map<?, ?> map && ordered(map.keySet())
        ? new LinkedHashMap<>(map)
        : value;
  }

  /** As opposed to a collection of a codec's own making, whose class the property may need. */
  private static boolean isDecoded(Object collection) {
    String name = collection.getClass().getName();
    return name.startsWith("java.util.Collections$")
        || name.startsWith("java.util.ImmutableCollections$")
        || name.startsWith("io.codecbind.internal.");
  }

  /** Whether a collection is one of those that cannot be changed through it. */
  static boolean isImmutable(Object collection) {
    String name = collection.getClass().getName();
    return collection instanceof MaskedMap
        || (isDecoded(collection)
            && !name.contains("Synchronized")
            && !name.contains("Checked")
            && !name.contains("SetFromMap"));
  }

  private static boolean ordered(Set<?> keys) {
    return keys.stream().allMatch(Comparable.class::isInstance);
  }
}
