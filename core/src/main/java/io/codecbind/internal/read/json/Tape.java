package io.codecbind.internal.read.json;

import io.codecbind.internal.read.Outcome;
import io.codecbind.internal.read.Reader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import tools.jackson.core.JsonToken;

/**
 * Recorded tokens, kept compactly. Each container knows its end, so skipping one takes one step.
 */
final class Tape {
  private static final JsonToken[] TOKENS = JsonToken.values();

  /** What unions made of the values on this tape, so that nested ones try each place once. */
  private final Map<Attempt, Outcome> attempts = new HashMap<>();

  private final StringBuilder texts = new StringBuilder();
  private byte[] tokens = new byte[16];
  private int[] textEnds = new int[16];

  /** For a container's start: the index of its end, or while it is open that of its parent. */
  private int[] ends = new int[16];

  private int size;
  private int open = -1;

  private record Attempt(Reader<JsonInput> reader, int position) {}

  @SuppressWarnings("EnumOrdinal") // One byte for each token, and never stored beyond this object.
  void add(JsonToken token, String text) {
    if (size == tokens.length) {
      int capacity = size + (size >> 1);
      tokens = Arrays.copyOf(tokens, capacity);
      textEnds = Arrays.copyOf(textEnds, capacity);
      ends = Arrays.copyOf(ends, capacity);
    }
    tokens[size] = (byte) token.ordinal();
    textEnds[size] = texts.append(text).length();
    ends[size] = size;
    if (token.isStructStart()) {
      ends[size] = open;
      open = size;
    } else if (token.isStructEnd()) {
      int start = open;
      open = ends[start];
      ends[start] = size;
    }
    size++;
  }

  JsonToken token(int index) {
    return TOKENS[tokens[index]];
  }

  String text(int index) {
    return texts.substring(index == 0 ? 0 : textEnds[index - 1], textEnds[index]);
  }

  /** The index of the last token of the value that starts at an index. */
  int end(int index) {
    return ends[index];
  }

  Outcome once(Reader<JsonInput> reader, int position, Supplier<Outcome> attempt) {
    Attempt key = new Attempt(reader, position);
    Outcome outcome = attempts.get(key);
    if (outcome == null) {
      outcome = attempt.get();
      attempts.put(key, outcome);
    }
    return outcome;
  }
}
