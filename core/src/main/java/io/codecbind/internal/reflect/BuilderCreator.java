package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds an instance through the builder that Jackson would use. */
public final class BuilderCreator implements Instantiation.Filler {
  private final DtoDescriptor shape;
  private final Instantiation.Creator start;
  private final Map<Integer, Mutator> setters = new LinkedHashMap<>();
  private final Mapping build;

  /** Gives the builder to go on with. */
  private interface Mutator {
    Object set(Object builder, @Nullable Object value);
  }

  /** Takes the builder's method, or field, for each component that it sets. */
  public BuilderCreator(
      DtoDescriptor shape, Executable start, Map<Integer, Member> setters, Method build) {
    this.shape = shape;
    this.start = Handles.creator(DtoDescriptor.accessible(start), 0);
    this.build = Handles.getter(DtoDescriptor.accessible(build));
    setters.forEach((index, member) -> this.setters.put(index, mutator(member)));
  }

  private static Mutator mutator(Member member) {
    Member opened = Handles.opened(member);
    return (builder, value) -> {
      try {
        if (opened instanceof Field field) {
          field.set(builder, value);
          return builder;
        }
        return requireNonNullElse(
            ((Method) opened).invoke(builder, SetterCreator.mutable(value)), builder);
      } catch (ReflectiveOperationException e) {
        throw Casts.propagate(requireNonNullElse(e.getCause(), e));
      }
    };
  }

  /**
   * What an instance has for a component that its builder is not given; null if that is nothing.
   */
  public @Nullable DefaultSupplier initial(DtoDescriptor.Component component) {
    try {
      return InitialValue.of(shape.type(), none -> finish(start.create(none)), component.getter());
    } catch (RuntimeException needsValues) {
      return null;
    }
  }

  @Override
  public Object create(@Nullable Object[] values) {
    return fill(values, new BitSet());
  }

  @Override
  public Object fill(@Nullable Object[] values, BitSet omitted) {
    Object builder = start.create(new Object[0]);
    for (Map.Entry<Integer, Mutator> setter : setters.entrySet()) {
      Object value = values[setter.getKey()];
      if (value != DefaultSupplier.NOTHING
          && (!omitted.get(setter.getKey()) || value instanceof Optional<?>)) {
        builder = setter.getValue().set(builder, value);
      }
    }
    return finish(builder);
  }

  private Object finish(Object builder) {
    return requireNonNull(build.apply(builder));
  }

  /** A builder cannot be told that a value is missing by mistake. */
  @Override
  public boolean sets(int index) {
    return false;
  }

  @Override
  public boolean startsWith(DefaultSupplier fallback) {
    return fallback instanceof InitialValue initial && initial.owner() == shape.type();
  }

  @Override
  public Object change(Object old, @Nullable Object[] values, BitSet changed) {
    return Sandbox.change(old, values, changed, (twin, copies) -> successor(twin, copies, changed));
  }

  private Object successor(Object old, @Nullable Object[] values, BitSet changed) {
    @Nullable Object[] merged = values.clone();
    for (DtoDescriptor.Component component : shape.components()) {
      if (!changed.get(component.index())) {
        merged[component.index()] = stored(component.index(), old);
      }
    }
    if (shape.type().isRecord()) {
      return shape.creator().create(merged);
    }
    Object fresh = create(merged);
    List<Field> kept =
        shape.components().stream()
            .filter(component -> !changed.get(component.index()))
            .flatMap(BuilderCreator::fields)
            .toList();
    @Nullable Object[] before = merged.clone();
    changed.stream()
        .filter(index -> index < shape.components().size())
        .forEach(index -> before[index] = stored(index, old));
    new InstanceState(shape.type(), kept).copy(old, fresh, rebuilt(before));
    return fresh;
  }

  private @Nullable Object rebuilt(@Nullable Object[] values) {
    try {
      return create(values);
    } catch (RuntimeException refused) {
      return null;
    }
  }

  @Override
  public @Nullable Object stored(int index, Object instance) {
    if (index >= shape.components().size()) {
      return DefaultSupplier.NOTHING;
    }
    DtoDescriptor.Component component = shape.components().get(index);
    Class<?> type = component.use(TypeUse.of(shape.type())).raw();
    return fields(component)
        .filter(field -> field.getType() == type)
        .findFirst()
        .map(field -> Handles.getter(DtoDescriptor.accessible(field)))
        .orElse(component.getter())
        .apply(instance);
  }

  private static Stream<Field> fields(DtoDescriptor.Component component) {
    return component.places().stream().filter(Field.class::isInstance).map(Field.class::cast);
  }
}
