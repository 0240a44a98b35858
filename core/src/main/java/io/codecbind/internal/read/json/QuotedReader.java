package io.codecbind.internal.read.json;

import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.scan.NumberSyntax;
import io.codecbind.internal.spi.Faults;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads a number that may stand in quotes. */
record QuotedReader(Reader<JsonInput> number, String expected) implements Reader<JsonInput> {
  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.VALUE_STRING) {
      return number.read(in, faults);
    }
    JsonToken token = NumberSyntax.token(in.text());
    return token == null
        ? faults.add(Mismatches.type(expected + "Text", expected, "string", in.text()))
        : number.read(TapeInput.of(token, in.text(), in.limits), faults);
  }
}
