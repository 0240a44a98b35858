package io.codecbind.immutable;

import io.codecbind.Accessor;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.reflect.Accessors;
import io.codecbind.internal.reflect.DeepEquality;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.InstanceFields;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A record on its way through some changes. Its constructor runs once, at the end, so it never sees
 * a half-changed state. No codec's rules are checked.
 *
 * <pre>{@code
 * Pet older = Records.of(pet).update(Pet::age, age -> age + 1).set(Pet::name, "Max").build();
 * }</pre>
 */
public final class Records<R extends Record> {
  private final R original;
  private final DtoDescriptor shape;
  private final List<@Nullable Object> values;

  private Records(R original, List<@Nullable Object> values) {
    this.original = original;
    this.shape = DtoDescriptor.of(original.getClass());
    this.values = values;
  }

  /** Starts from a record: the one to change, or the defaults to build on. */
  public static <R extends Record> Records<R> of(R record) {
    return new Records<>(record, valuesOf(record));
  }

  /** A copy with one field changed. */
  public static <R extends Record, V extends @Nullable Object> R with(
      R record, Accessor<R, V> field, V value) {
    return of(record).set(field, value).build();
  }

  /** Sets a field. */
  public <V extends @Nullable Object> Records<R> set(Accessor<R, V> field, V value) {
    return update(field, old -> value);
  }

  /** Changes a field by a function. */
  public <V extends @Nullable Object> Records<R> update(
      Accessor<R, V> field, UnaryOperator<V> change) {
    String name = Accessors.component(shape.type(), field);
    return each(
        (component, old) ->
            component.name().equals(name) ? change.apply(Casts.unchecked(old)) : old);
  }

  /** Takes each field of another record that is neither null nor an empty {@code Optional}. */
  public Records<R> merge(R other) {
    return each((component, old) -> isEmpty(held(other, component)) ? old : held(other, component));
  }

  /** Fills each field that is null or an empty {@code Optional} from another record. */
  public Records<R> withDefaults(R defaults) {
    return each((component, old) -> isEmpty(old) ? held(defaults, component) : old);
  }

  /** The result; the record that this started from, if no field differs. */
  public R build() {
    return DeepEquality.interchangeable(values, valuesOf(original))
        ? original
        : Casts.unchecked(
            shape.creator().create(Arrays.copyOf(values.toArray(), values.size() + 1)));
  }

  private interface Step {
    @Nullable Object apply(DtoDescriptor.Component component, @Nullable Object old);
  }

  private Records<R> each(Step step) {
    return new Records<>(
        original,
        shape.components().stream()
            .map(component -> step.apply(component, values.get(component.index())))
            .toList());
  }

  private static List<@Nullable Object> valuesOf(Record record) {
    return DtoDescriptor.of(record.getClass()).components().stream()
        .map(component -> held(record, component))
        .toList();
  }

  /** An accessor may mask its value. */
  private static @Nullable Object held(Record record, DtoDescriptor.Component component) {
    return InstanceFields.component(record, component.index());
  }

  private static boolean isEmpty(@Nullable Object value) {
    return value == null || (value instanceof Optional<?> optional && optional.isEmpty());
  }
}
