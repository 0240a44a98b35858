package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.StoredValues;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Rest;
import io.codecbind.internal.read.Assembler;
import io.codecbind.internal.reflect.DtoShape;
import io.codecbind.internal.reflect.InstanceFields;
import io.codecbind.internal.reflect.Sameness;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The object that a patch starts from, and what the result keeps of it. */
final class PatchTarget {
  private final Struct struct;
  private final @Nullable Object old;
  private final Assembly.@Nullable Filler filler;
  private final BitSet changed = new BitSet();
  private final Set<String> trusted = new HashSet<>();

  PatchTarget(Struct struct, @Nullable Object old) {
    this.struct = struct;
    this.old = old;
    this.filler =
        old != null && struct.assembly().creator() instanceof Assembly.Filler own ? own : null;
  }

  /** A field's old value; {@link Fallback#NOTHING} if it has none that can be read. */
  @Nullable Object value(Field field) {
    return old == null ? Fallback.NOTHING : StoredValues.field(struct, field, old);
  }

  Map<?, ?> others(Rest rest) {
    return old == null ? Map.of() : StoredValues.others(rest, old);
  }

  void changes(Field field) {
    changed.set(field.index());
  }

  /** Exempts a kept field from the checks that only its sent form could pass. */
  void trusts(Field field) {
    trusted.add(String.valueOf(field.component()));
  }

  /**
   * Whether a class keeps what a setter without a getter has stored, though nothing can read it.
   */
  boolean keepsUnseen(Field field) {
    if (filler == null) {
      return false;
    }
    DtoShape shape = DtoShape.of(struct.type().raw());
    return !shape.constructedWith(shape.components().get(field.index()));
  }

  /**
   * The struct that builds the result, once all changes are known. No patch changes an ignored or
   * read-only component.
   */
  Struct rebuilding() {
    Object stored = old;
    if (stored == null) {
      return struct;
    }
    Assembly own = struct.assembly();
    Map<Integer, Fallback> unread = new HashMap<>(own.unread());
    if (filler == null) {
      unread.replaceAll(
          (position, fallback) ->
              Fallback.of(
                  struct.loose()
                      ? struct.fields().get(position).getter().apply(stored)
                      : InstanceFields.component(stored, position)));
    }
    return new Struct(
        struct.type(),
        struct.fields(),
        struct.strict(),
        struct.rest(),
        new Assembly(
            own.arity(),
            values -> create(stored, values),
            unread,
            own.pairs().stream()
                .filter(pair -> !trusted.containsAll(List.of(pair.first(), pair.second())))
                .toList(),
            own.beanRules() == null || trusted.isEmpty()
                ? own.beanRules()
                : new Trusting(requireNonNull(own.beanRules()), trusted),
            own.unguarded()));
  }

  private Object create(Object stored, @Nullable Object[] values) {
    if (filler != null) {
      return filler.change(stored, values, changed);
    }
    Object result = struct.assembly().creator().create(values);
    for (Field field : struct.loose() ? List.<Field>of() : Assembler.inputFields(struct)) {
      if (!changed.get(field.index())
          && differs(field, result)
          && differs(field, struct.assembly().creator().create(oldValues(stored, values.length)))) {
        throw new IllegalStateException(
            "The constructor of "
                + struct.type()
                + " changes "
                + field.component()
                + " each time that it runs, so a patch cannot keep it. Move that step to a transform of the codec");
      }
    }
    return result;
  }

  private boolean differs(Field field, Object record) {
    return !Sameness.alike(value(field), StoredValues.field(struct, field, record));
  }

  private static @Nullable Object[] oldValues(Object record, int arity) {
    return Arrays.copyOf(
        IntStream.range(0, DtoShape.of(record.getClass()).components().size())
            .mapToObj(index -> InstanceFields.component(record, index))
            .toArray(),
        arity);
  }

  private record Trusting(BeanRules rules, Set<String> trusted) implements BeanRules {
    @Override
    public boolean covers(String component) {
      return !trusted.contains(component) && rules.covers(component);
    }

    @Override
    public List<Fault> checkComponent(String component, @Nullable Object value) {
      return rules.checkComponent(component, value);
    }

    @Override
    public boolean coversWhole() {
      return rules.coversWhole();
    }

    @Override
    public List<Fault> checkWhole(Object instance) {
      return rules.checkWhole(instance);
    }

    @Override
    public List<String> notes(@Nullable String component) {
      return rules.notes(component);
    }
  }
}
