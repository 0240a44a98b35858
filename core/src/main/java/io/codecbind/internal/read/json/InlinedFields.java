package io.codecbind.internal.read.json;

import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.spi.WorkBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Gathers the keys of a struct's unwrapped fields into an object for each, which is then read as
 * usual.
 */
record InlinedFields(List<Boolean> inlined, List<Boolean> omittable) {
  static @Nullable InlinedFields of(List<Field> fields) {
    List<Boolean> inlined = fields.stream().map(field -> field.inlined() != null).toList();
    return inlined.contains(true)
        ? new InlinedFields(
            inlined, fields.stream().map(field -> NodeTraits.omittable(field.node())).toList())
        : null;
  }

  /** An open object for each unwrapped field, and null for the others. */
  @Nullable Tape[] start() {
    @Nullable Tape[] tapes = new Tape[inlined.size()];
    for (int field = 0; field < tapes.length; field++) {
      if (inlined.get(field)) {
        Tape tape = new Tape();
        tape.add(JsonToken.START_OBJECT, "");
        tapes[field] = tape;
      }
    }
    return tapes;
  }

  /** Moves the current key and its value to a tape. */
  static void gather(JsonInput in, Tape tape, WorkBudget budget) {
    tape.add(JsonToken.PROPERTY_NAME, in.text());
    in.next();
    TapeInput value = in.buffer();
    for (int i = value.position; i <= value.tape.end(value.position); i++) {
      String text = value.tape.text(i);
      budget.spend(2 + text.length());
      tape.add(value.tape.token(i), text);
    }
  }

  /** A cursor on a field's object; null if it has none, or counts as left out. */
  @Nullable TapeInput finish(int field, @Nullable Tape tape, JsonInput in) {
    if (tape == null) {
      return null;
    }
    tape.add(JsonToken.END_OBJECT, "");
    return tape.end(0) == 1 && omittable.get(field)
        ? null
        : new TapeInput(tape, 0, in.limits, in.depth);
  }
}
