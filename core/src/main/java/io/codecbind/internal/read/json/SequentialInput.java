package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Limits;
import tools.jackson.core.JsonToken;

/** Tokens that come once, and so must be recorded to be read again. */
abstract sealed class SequentialInput extends JsonInput permits ByteInput, StreamInput {

  SequentialInput(Limits limits, int depth) {
    super(limits, depth);
  }

  @Override
  void skip() {
    if (token.isStructStart()) {
      int outer = depth;
      enter();
      while (depth > outer) {
        track(next());
      }
    }
  }

  @Override
  TapeInput buffer() {
    return record(new Tape(), depth);
  }

  @Override
  JsonInput reopenObject() {
    Tape tape = new Tape();
    tape.add(JsonToken.START_OBJECT, "");
    return record(tape, depth - 1);
  }

  /** Copies tokens, from the current one on, until the depth is {@code outer} again. */
  private TapeInput record(Tape tape, int outer) {
    while (true) {
      track(token);
      tape.add(
          token,
          token == JsonToken.PROPERTY_NAME || token == JsonToken.VALUE_STRING || token.isNumeric()
              ? requireNonNullElse(text(), "")
              : "");
      if (depth == outer) {
        return new TapeInput(tape, 0, limits, outer);
      }
      next();
    }
  }

  private void track(JsonToken current) {
    if (current.isStructStart()) {
      enter();
    } else if (current.isStructEnd()) {
      leave();
    }
  }
}
