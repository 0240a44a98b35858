package io.codecbind.internal.read.json;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.read.EntryCollector;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.scan.NumberSyntax;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads a JSON object with free keys. A key is read as the scalar that its text spells. */
final class MapReader implements Reader<JsonInput> {

  private final Reader<JsonInput> keys;
  private final Reader<JsonInput> values;
  private final FaultDecorator keyPlace;
  private final FaultDecorator valuePlace;
  private final boolean plainKeys;
  private final boolean numberKeys;
  private final boolean booleanKeys;

  MapReader(Dictionary map, Reader<JsonInput> keys, Reader<JsonInput> values) {
    this.keys = keys;
    this.values = values;
    this.keyPlace = FaultDecorator.of(map.key());
    this.valuePlace = FaultDecorator.of(map.value());
    this.plainKeys = map.key() instanceof Text;
    this.numberKeys = NodeTraits.reads(map.key(), JsonType.NUMBER);
    this.booleanKeys = NodeTraits.reads(map.key(), JsonType.BOOLEAN);
  }

  @Override
  public Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.START_OBJECT) {
      return in.mismatch("object", faults);
    }
    in.enter();
    EntryCollector entries = new EntryCollector(keyPlace);
    while (in.next() != JsonToken.END_OBJECT) {
      String sent = in.text();
      int mark = faults.size();
      Object key = plainKeys ? sent : key(sent, in.limits, faults);
      entries.checkKey(sent, key, mark, faults);
      in.next();
      mark = faults.size();
      if (!entries.put(sent, key, values.read(in, faults), valuePlace, mark, faults)) {
        return FailedValue.PLAIN;
      }
    }
    in.leave();
    return entries.finish();
  }

  private @Nullable Object key(String text, Limits limits, Faults faults) {
    JsonToken token = JsonToken.VALUE_STRING;
    JsonToken number = numberKeys ? NumberSyntax.token(text) : null;
    if (number != null) {
      token = number;
    } else if (booleanKeys && (text.equals("true") || text.equals("false"))) {
      token = text.equals("true") ? JsonToken.VALUE_TRUE : JsonToken.VALUE_FALSE;
    }
    int mark = faults.size();
    Object key = keys.read(TapeInput.of(token, text, limits), faults);
    // Keys are always quoted, so the usual advice about quotes would mislead.
    faults.since(mark).stream()
        .filter(fault -> fault.is(Code.INVALID_TYPE))
        .forEach(fault -> fault.suggestion(scope -> null));
    return key;
  }
}
