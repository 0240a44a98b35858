package io.codecbind.internal.read.json;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.EmbeddedJson;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import org.jspecify.annotations.Nullable;

/** Reads a JSON document that stands in a string. */
record EmbeddedReader(Reader<JsonInput> string, EmbeddedJson step, Reader<JsonInput> content)
    implements Reader<JsonInput> {
  /** Each level holds a copy of its text, and a parser's buffers, until the innermost is read. */
  private static final int COST_OF_A_CHARACTER = 5;

  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    if (!(string.read(in, faults) instanceof String text)) {
      return FailedValue.PLAIN;
    }
    faults.budget().spend((long) COST_OF_A_CHARACTER * text.length());
    in.enter();
    Outcome outcome =
        new JsonDocuments(
                new Node.AnyJson(false), content, new FaultDecorator("any", false), in.limits)
            .embedded(step.document().apply(text), in.depth, faults.budget());
    in.leave();
    return outcome == null
        ? faults.add(Code.INVALID_FORMAT.fault("json"))
        : outcome.deliver(faults);
  }

  @Override
  public @Nullable Object missing(Faults faults) {
    return string.missing(faults);
  }
}
