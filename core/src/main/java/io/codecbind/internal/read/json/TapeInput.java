package io.codecbind.internal.read.json;

import io.codecbind.internal.model.Limits;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Tokens replayed from a {@link Tape}. */
final class TapeInput extends JsonInput {
  final Tape tape;
  int position;

  TapeInput(Tape tape, int position, Limits limits, int depth) {
    super(limits, depth);
    this.tape = tape;
    moveTo(position);
  }

  /** A cursor over one scalar. */
  static TapeInput of(JsonToken token, String text, Limits limits) {
    Tape tape = new Tape();
    tape.add(token, text);
    return new TapeInput(tape, 0, limits, 0);
  }

  /** Another cursor at the same place. */
  TapeInput fork() {
    return new TapeInput(tape, position, limits, depth);
  }

  @Override
  JsonToken next() {
    moveTo(position + 1);
    return token;
  }

  @Override
  int nextKey(StructKeys keys, int likely) {
    return next() == JsonToken.END_OBJECT ? StructKeys.END : keys.find(text());
  }

  @Override
  String text() {
    return tape.text(position);
  }

  @Override
  int length() {
    return text().length();
  }

  @Override
  long longValue() {
    return Long.parseLong(text());
  }

  @Override
  double doubleValue() {
    return Double.parseDouble(text());
  }

  @Override
  void skip() {
    moveTo(tape.end(position));
  }

  @Override
  TapeInput buffer() {
    TapeInput start = fork();
    skip();
    return start;
  }

  @Override
  TapeInput reopenObject() {
    moveTo(position - 1);
    leave();
    return buffer();
  }

  @Override
  @Nullable JsonInput seek(StructKeys key) {
    TapeInput ahead = fork();
    return ahead.skipTo(key) ? ahead : null;
  }

  private void moveTo(int index) {
    position = index;
    token = tape.token(index);
  }
}
