package io.codecbind.internal.read.json;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.read.ElementCollector;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import tools.jackson.core.JsonToken;

/** Reads a JSON array as a list, a set or a Java array. */
record ArrayReader(Reader<JsonInput> element, FaultDecorator place, Class<?> type)
    implements Reader<JsonInput> {

  @Override
  public Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.START_ARRAY) {
      return in.mismatch("array", faults);
    }
    in.enter();
    ElementCollector elements = new ElementCollector(type);
    while (in.next() != JsonToken.END_ARRAY) {
      int mark = faults.size();
      if (!elements.add(element.read(in, faults), place, mark, faults)) {
        return FailedValue.PLAIN;
      }
    }
    in.leave();
    return elements.finish();
  }
}
