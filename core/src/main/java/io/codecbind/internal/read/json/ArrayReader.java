package io.codecbind.internal.read.json;

import io.codecbind.internal.check.Place;
import io.codecbind.internal.read.Elements;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Failed;
import io.codecbind.internal.spi.Faults;
import tools.jackson.core.JsonToken;

/** Reads a JSON array as a list, a set or a Java array. */
record ArrayReader(Reader<JsonInput> element, Place place, Class<?> type)
    implements Reader<JsonInput> {

  @Override
  public Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.START_ARRAY) {
      return in.mismatch("array", faults);
    }
    in.enter();
    Elements elements = new Elements(type);
    while (in.next() != JsonToken.END_ARRAY) {
      int mark = faults.size();
      if (!elements.add(element.read(in, faults), place, mark, faults)) {
        return Failed.PLAIN;
      }
    }
    in.leave();
    return elements.finish();
  }
}
