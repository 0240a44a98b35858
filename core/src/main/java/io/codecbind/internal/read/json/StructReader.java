package io.codecbind.internal.read.json;

import static io.codecbind.internal.read.StructAssembler.DROPPED;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.read.EntryCollector;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.StructAssembler;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads a JSON object with declared fields. */
final class StructReader implements Reader<JsonInput> {
  private static final FaultDecorator REST_KEY = FaultDecorator.of(AdditionalProperties.KEY);

  private final StructKeys keys;
  private final int[] fieldOfKey;
  private final List<Reader<JsonInput>> readers;

  /** For each key, what reads its value in one step; null if nothing can. */
  private final @Nullable Direct[] direct;

  private final StructAssembler assembler;
  private final Struct struct;
  private final boolean strict;
  private final @Nullable Reader<JsonInput> others;
  private final int tag;

  /** The fields whose keys stand among this object's own; null if there are none. */
  private final @Nullable InlinedFields inlined;

  private record Direct(int field, int position, ScalarFastPath shortcut) {}

  StructReader(Struct struct, JsonReaders compiler) {
    List<Field> fields = struct.inputFields();
    Map<String, Integer> keys = StructAssembler.keys(struct);

    this.keys = compiler.keys(keys.keySet());
    this.fieldOfKey = keys.values().stream().mapToInt(Integer::intValue).toArray();
    this.readers =
        new ArrayList<>(
            DeclarationErrors.mapAll(
                fields,
                field ->
                    InvalidDeclarationException.within(
                        "." + field.component(), () -> compiler.compile(field.node()))));

    this.assembler = new StructAssembler(struct, readers);
    this.direct =
        Arrays.stream(fieldOfKey)
            .mapToObj(
                field ->
                    field == DROPPED || fields.get(field).inlined() != null
                        ? null
                        : new Direct(
                            field,
                            fields.get(field).index(),
                            compiler.shortcut(fields.get(field).node())))
            .toArray(Direct[]::new);
    this.struct = struct;
    this.inlined = InlinedFields.of(fields);
    this.strict = struct.strict();
    this.others =
        struct.rest() == null ? null : compiler.compile(requireNonNull(struct.rest()).node());
    this.tag =
        struct.tag() == null
            ? DROPPED
            : requireNonNull(keys.get(requireNonNull(struct.tag()).name()));
  }

  @Override
  public Object read(JsonInput in, Faults faults) {
    @Nullable Object[] values = assembler.start();
    EntryCollector rest = others == null ? null : new EntryCollector(REST_KEY);
    @Nullable Tape[] gathered = inlined == null ? null : inlined.start();
    boolean valid = true;
    if (in.afterTag) {
      in.afterTag = false;
      valid = readField(in, values, tag, faults);
    } else if (in.token == JsonToken.START_OBJECT) {
      in.enter();
    } else {
      return in.mismatch("object", faults);
    }
    int present = 0;
    for (int key = -1; (key = in.nextKey(keys, key + 1)) != StructKeys.END; ) {
      Direct known = key >= 0 ? direct[key] : null;
      if (known != null && values[known.position] == null) {
        in.nextValue();
        Object plain = known.shortcut.read(in);
        if (plain != null) {
          values[known.position] = plain;
          present++;
          continue;
        }
        valid &= readField(in, values, known.field, faults);
        present += StructAssembler.isNull(values[known.position]) ? 0 : 1;
      } else {
        valid &= readUnusual(in, key, values, gathered, rest, faults);
      }
      if (!valid && faults.truncated()) {
        return FailedValue.PLAIN;
      }
    }
    in.leave();
    if (valid && present == readers.size() && rest == null) {
      return assembler.finishComplete(values, faults);
    }
    for (int field = 0; gathered != null && field < gathered.length; field++) {
      TapeInput object = requireNonNull(inlined).finish(field, gathered[field], in);
      if (object != null) {
        valid &= readField(object, values, field, faults);
      }
    }
    return assembler.finish(
        values,
        rest == null ? valid : assembler.acceptRest(values, rest.finish()) && valid,
        faults);
  }

  private boolean readField(JsonInput in, @Nullable Object[] values, int field, Faults faults) {
    int mark = faults.size();
    return assembler.accept(values, field, readers.get(field).read(in, faults), mark, faults);
  }

  /** Reads the value of a key that is unknown, repeated, dropped or an unwrapped field's. */
  private boolean readUnusual(
      JsonInput in,
      int key,
      @Nullable Object[] values,
      @Nullable Tape @Nullable [] gathered,
      @Nullable EntryCollector rest,
      Faults faults) {
    int field = key >= 0 ? fieldOfKey[key] : DROPPED;
    if (gathered != null && field != DROPPED && gathered[field] != null) {
      InlinedFields.gather(in, requireNonNull(gathered[field]), faults.budget());
      return true;
    }
    return (key < 0 && rest != null)
        ? readOther(in, rest, faults)
        : skipField(in, values, field, key < 0, faults);
  }

  private boolean readOther(JsonInput in, EntryCollector rest, Faults faults) {
    String key = in.text();
    FaultDecorator place = FaultDecorator.of(requireNonNull(struct.rest()).node());
    rest.checkKey(key, key, faults.size(), faults);
    in.next();
    int mark = faults.size();
    return rest.put(key, key, requireNonNull(others).read(in, faults), place, mark, faults);
  }

  private boolean skipField(
      JsonInput in, @Nullable Object[] values, int field, boolean unknown, Faults faults) {
    if (field != DROPPED) {
      assembler.repeated(values, field, faults);
    } else if (unknown && strict) {
      faults.add(StructAssembler.unknown(in.text(), struct));
    }
    in.nextValue();
    in.skip();
    return field == DROPPED && !(unknown && strict);
  }
}
