package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.StoredValues;
import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.reflect.BytecodeAnalysis;
import io.codecbind.internal.reflect.DeepEquality;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.InstanceFields;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Fault;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The object that a patch starts from, and what the result keeps of it. */
final class PatchTarget {
  private final Struct struct;
  private final @Nullable Object old;
  private final Instantiation.@Nullable Filler filler;
  private final BitSet changed = new BitSet();
  private final Set<String> trusted = new HashSet<>();

  PatchTarget(Struct struct, @Nullable Object old) {
    this.struct = struct;
    this.old = old;
    this.filler =
        old != null && struct.assembly().creator() instanceof Instantiation.Filler own ? own : null;
  }

  /** A field's old value; {@link DefaultSupplier#NOTHING} if it has none that can be read. */
  @Nullable Object value(Field field) {
    return old == null ? DefaultSupplier.NOTHING : StoredValues.field(struct, field, old);
  }

  Map<?, ?> others(AdditionalProperties rest) {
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
    return filler != null && filler.sets(field.index());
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
    Instantiation own = struct.assembly();
    Map<Integer, DefaultSupplier> unread = new HashMap<>(own.unread());
    if (filler == null) {
      unread.replaceAll(
          (position, fallback) ->
              DefaultSupplier.of(
                  struct.loose()
                      ? struct.fields().get(position).getter().apply(stored)
                      : InstanceFields.component(stored, position)));
    }
    return new Struct(
        struct.type(),
        struct.fields(),
        struct.strict(),
        struct.rest(),
        new Instantiation(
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
    for (Field field : struct.loose() ? List.<Field>of() : struct.inputFields()) {
      if (!changed.get(field.index())
          && differs(field, result)
          && differs(field, struct.assembly().creator().create(oldValues(stored, values.length)))) {
        throw runsAgain(field);
      }
    }
    return result;
  }

  /** Whether a setter or a constructor does more with a field's value than to store it. */
  boolean hasLogic(Field field) {
    return filler != null
        ? !filler.onlyAssigns(field.index())
        : struct.type().raw().isRecord()
            && !BytecodeAnalysis.onlyCopies(
                requireNonNull(DtoDescriptor.of(struct.type().raw()).constructor()));
  }

  /**
   * False for a property without a field of its own, if setting what its getter gives would change
   * the object's text or parts.
   */
  boolean readsBack(Field field) {
    if (filler == null || home(field) != null) {
      return true;
    }
    Object stored = requireNonNull(old);
    Object again;
    try {
      again = with(field, value(field));
    } catch (IllegalArgumentException refusesItsOwnMask) {
      return false;
    }
    return requireNonNullElse(
            InstanceFields.of(struct.type().raw()), List.<java.lang.reflect.Field>of())
        .stream()
        .allMatch(
            state -> {
              Object before = InstanceFields.get(state, stored);
              // A setter may well count changes, or note their time.
              return before == null
                  || before instanceof Number
                  || before instanceof Boolean
                  || before instanceof Temporal
                  || before instanceof Date
                  || DeepEquality.alike(InstanceFields.get(state, again), before, again, stored);
            });
  }

  /**
   * Gives the kept parts of a merged field their stored form again, if the setter or the
   * constructor has acted on them once more.
   */
  void undoSecondRun(
      Field field, @Nullable Object merged, Object result, TransformRunner transforms) {
    Object held = StoredValues.field(struct, field, result);
    if (DeepEquality.alike(held, merged) || (filler != null && home(field) == null)) {
      return;
    }
    Object probe = with(field, value(field));
    Object again = StoredValues.field(struct, field, probe);
    if (DeepEquality.alike(again, value(field), probe, requireNonNull(old))) {
      return;
    }
    Object restored =
        transforms.restored(
            part -> StoredValues.field(struct, field, with(field, part)),
            merged,
            held,
            value(field),
            again);
    java.lang.reflect.Field home = home(field);
    if (home != null && !(result instanceof Record) && home.getType().isInstance(restored)) {
      InstanceFields.set(home, result, restored);
    } else if (!DeepEquality.alike(restored, held)) {
      throw runsAgain(field);
    }
  }

  /** The old object, with one value given to it anew. */
  private Object with(Field field, @Nullable Object value) {
    Object stored = requireNonNull(old);
    @Nullable Object[] values =
        filler == null
            ? oldValues(stored, struct.assembly().arity())
            : new Object[struct.assembly().arity()];
    Optional.ofNullable(struct.rest()).ifPresent(rest -> values[rest.index()] = others(rest));
    values[field.index()] = value;
    BitSet only = new BitSet();
    only.set(field.index());
    return filler == null
        ? struct.assembly().creator().create(values)
        : filler.change(stored, values, only);
  }

  /** The Java field that holds a field's value. */
  private java.lang.reflect.@Nullable Field home(Field field) {
    return Stream.ofNullable(
            struct.type().raw().isRecord() ? null : InstanceFields.of(struct.type().raw()))
        .flatMap(List::stream)
        .filter(own -> own.getName().equals(field.component()))
        .reduce((inherited, own) -> own)
        .orElse(null);
  }

  private IllegalStateException runsAgain(Field field) {
    return new IllegalStateException(
        "The constructor of "
            + struct.type()
            + " changes "
            + field.component()
            + " each time that it runs, so a patch cannot keep it. Move that step to a transform of the codec");
  }

  private boolean differs(Field field, Object record) {
    return !DeepEquality.alike(value(field), StoredValues.field(struct, field, record));
  }

  private static @Nullable Object[] oldValues(Object record, int arity) {
    return Arrays.copyOf(
        IntStream.range(0, DtoDescriptor.of(record.getClass()).components().size())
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
