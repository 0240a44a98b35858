package io.codecbind.internal.read.json;

import io.codecbind.internal.check.AttemptCache;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.WorkBudget;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Recorded tokens, kept compactly. Each container knows its end, so skipping one takes one step.
 */
final class Tape {
  private static final JsonToken[] TOKENS = JsonToken.values();

  private static final int COST_OF_A_TOKEN = 4;
  private static final int CHARACTERS_PER_UNIT = 4;

  /**
   * Null until a union reads a value on this tape more than once. From then on, reading is paid
   * for.
   */
  private @Nullable WorkBudget budget;

  private @Nullable AttemptCache<Outcome> attempts;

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
    if (budget != null) {
      budget.spend(COST_OF_A_TOKEN);
    }
    return TOKENS[tokens[index]];
  }

  String text(int index) {
    String text = texts.substring(index == 0 ? 0 : textEnds[index - 1], textEnds[index]);
    if (budget != null) {
      budget.spend(text.length() / CHARACTERS_PER_UNIT);
    }
    return text;
  }

  /** The index of the last token of the value that starts at an index. */
  int end(int index) {
    return ends[index];
  }

  /** What a union makes of the value at a position. */
  Outcome once(Reader<JsonInput> union, int position, Faults faults, Supplier<Outcome> attempt) {
    if (attempts == null) {
      budget = faults.budget();
      attempts = new AttemptCache<>(budget, outcome -> outcome.faults().size());
    }
    return attempts.once(new Attempt(union, position), attempt);
  }
}
