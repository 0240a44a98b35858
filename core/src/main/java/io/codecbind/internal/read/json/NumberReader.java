package io.codecbind.internal.read.json;

import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.read.NumberParser;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Faults;
import tools.jackson.core.JsonToken;

/** Reads a number, taking Jackson's word for it where that is known to be exact. */
record NumberReader(NumberParser numbers) implements Reader<JsonInput> {
  @Override
  public Object read(JsonInput in, Faults faults) {
    if (!in.token.isNumeric()) {
      return in.mismatch(numbers.kind().whole() ? "integer" : "number", faults);
    }
    if (in.length() <= Math.min(JsonInput.LONG_DIGITS, numbers.maxDigits())) {
      if (in.token == JsonToken.VALUE_NUMBER_INT) {
        return numbers.of(in.longValue(), faults);
      }
      if (numbers.kind() == NumberKind.DOUBLE) {
        double value = in.doubleValue();
        if (value != 0 && Double.isFinite(value)) {
          return value;
        }
      }
    }
    return numbers.parse(in.text(), faults);
  }
}
