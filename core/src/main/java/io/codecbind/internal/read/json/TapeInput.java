package io.codecbind.internal.read.json;

import io.codecbind.internal.model.Limits;
import tools.jackson.core.JsonToken;
import tools.jackson.core.sym.PropertyNameMatcher;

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
  int nextKey(PropertyNameMatcher matcher) {
    return next() == JsonToken.END_OBJECT
        ? PropertyNameMatcher.MATCH_END_OBJECT
        : matcher.matchName(text());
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
  TapeInput bufferOpenObject() {
    moveTo(position - 1);
    leave();
    return buffer();
  }

  private void moveTo(int index) {
    position = index;
    token = tape.token(index);
  }
}
