package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Rest;
import io.codecbind.internal.model.Values;
import io.codecbind.internal.reflect.DtoShape;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The object that a patch starts from, and what the result keeps of it. */
final class Previous {

  private final Struct struct;
  private final @Nullable Struct before;
  private final @Nullable Object old;
  private final boolean same;
  private final Assembly.@Nullable Filler filler;
  private final BitSet changed = new BitSet();

  /**
   * Takes the struct that describes the old value, which for a union's other variant is another.
   */
  Previous(Struct struct, @Nullable Struct before, @Nullable Object old) {
    this.struct = struct;
    this.before = before;
    this.old = old;
    this.same = old != null && struct.equals(before);
    this.filler = same && struct.assembly().creator() instanceof Assembly.Filler own ? own : null;
  }

  /** The struct that builds the result. No patch changes an ignored or read-only component. */
  Struct rebuilding() {
    if (old == null || !same) {
      return struct;
    }
    Assembly assembly = struct.assembly();
    if (filler != null) {
      assembly =
          assembly.with(
              values -> requireNonNull(filler).change(requireNonNull(old), values, changed),
              assembly.unread());
    } else {
      Map<Integer, Fallback> unread = new HashMap<>();
      for (int position : assembly.unread().keySet()) {
        Mapping getter =
            struct.loose()
                ? struct.fields().get(position).getter()
                : DtoShape.getter(struct.type().raw(), position);
        unread.put(position, Fallback.of(getter.apply(old)));
      }
      assembly = assembly.with(assembly.creator(), unread);
    }
    return new Struct(struct.type(), struct.fields(), struct.strict(), struct.rest(), assembly);
  }

  /** A field's old value; {@link Fallback#NOTHING} if it has none that can be read. */
  @Nullable Object value(Field field) {
    if (old == null || before == null || (field.tag() != null && !same)) {
      return Fallback.NOTHING;
    } else if (same) {
      return filler != null && field.tag() == null
          ? filler.stored(field.index(), old)
          : field.getter().apply(old);
    }
    for (Field namesake : before.fields()) {
      if (namesake.name().equals(field.name())
          && Values.fits(field.node(), namesake.getter().apply(old))) {
        return namesake.getter().apply(old);
      }
    }
    return Fallback.NOTHING;
  }

  void changed(Field field) {
    changed.set(field.index());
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

  Map<?, ?> others(Rest rest) {
    return same ? rest.of(requireNonNull(old)) : Map.of();
  }
}
