package io.codecbind.internal.read.json;

import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.check.Place;
import io.codecbind.internal.read.Elements;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Failed;
import io.codecbind.internal.spi.Faults;
import java.util.List;
import tools.jackson.core.JsonToken;

/** Reads a JSON array of fixed length. */
record TupleReader(List<Reader<JsonInput>> readers, List<Place> places)
    implements Reader<JsonInput> {

  @Override
  public Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.START_ARRAY) {
      return in.mismatch("array", faults);
    }
    in.enter();
    Elements elements = new Elements(List.class);
    int sent = 0;
    for (; in.next() != JsonToken.END_ARRAY; sent++) {
      int mark = faults.size();
      if (sent >= readers.size()) {
        in.skip();
      } else if (!elements.add(
          readers.get(sent).read(in, faults), places.get(sent), mark, faults)) {
        return Failed.PLAIN;
      }
    }
    in.leave();
    return sent == readers.size()
        ? elements.finish()
        : faults.add(Mismatches.tupleSize(sent, readers.size()));
  }
}
