package io.codecbind.internal.read.json;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.read.ElementCollector;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.List;
import tools.jackson.core.JsonToken;

/** Reads a JSON array of fixed length. */
record TupleReader(List<Reader<JsonInput>> readers, List<FaultDecorator> places)
    implements Reader<JsonInput> {

  @Override
  public Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.START_ARRAY) {
      return in.mismatch("array", faults);
    }
    in.enter();
    ElementCollector elements = new ElementCollector(List.class);
    int sent = 0;
    for (; in.next() != JsonToken.END_ARRAY; sent++) {
      int mark = faults.size();
      if (sent >= readers.size()) {
        in.skip();
      } else if (!elements.add(
          readers.get(sent).read(in, faults), places.get(sent), mark, faults)) {
        return FailedValue.PLAIN;
      }
    }
    in.leave();
    return sent == readers.size()
        ? elements.finish()
        : faults.add(Mismatches.tupleSize(sent, readers.size()));
  }
}
