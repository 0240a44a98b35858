package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.fault.Abort;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.model.Limits;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.SerializableString;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.sym.PropertyNameMatcher;

/** Tokens straight from a Jackson parser. Its complaints end the decoding with an {@link Abort}. */
final class StreamInput extends JsonInput {
  private final JsonParser parser;

  StreamInput(JsonParser parser, Limits limits) {
    super(limits, 0);
    this.parser = parser;
    this.token = requireNonNullElse(parser.currentToken(), JsonToken.NOT_AVAILABLE);
  }

  /** Moves to the next top-level value, and tells whether there is one. */
  boolean nextDocument() {
    try {
      JsonToken next = parser.nextToken();
      token = requireNonNullElse(next, JsonToken.NOT_AVAILABLE);
      return next != null;
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  @Override
  JsonToken next() {
    if (!nextDocument()) {
      throw new Abort(malformed("end", parser.currentLocation()), null);
    }
    return token;
  }

  @Override
  int nextKey(PropertyNameMatcher matcher) {
    try {
      return matched(parser.nextNameMatch(matcher));
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  @Override
  int nextKey(PropertyNameMatcher matcher, SerializableString likely, int likelyIndex) {
    try {
      if (parser.nextName(likely)) {
        token = JsonToken.PROPERTY_NAME;
        return likelyIndex;
      }
      return matched(parser.currentNameMatch(matcher));
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  private int matched(int index) {
    if (index == PropertyNameMatcher.MATCH_ODD_TOKEN) {
      throw new Abort(malformed("end", parser.currentLocation()), null);
    }
    token =
        index == PropertyNameMatcher.MATCH_END_OBJECT
            ? JsonToken.END_OBJECT
            : JsonToken.PROPERTY_NAME;
    return index;
  }

  @Override
  String text() {
    try {
      return parser.getString();
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  @Override
  int length() {
    return parser.getStringLength();
  }

  @Override
  long longValue() {
    return parser.getLongValue();
  }

  @Override
  double doubleValue() {
    return parser.getDoubleValue();
  }

  @Override
  @Nullable BigDecimal plainDecimal(long min, long max) {
    char[] text = parser.getStringCharacters();
    int end = parser.getStringOffset() + parser.getStringLength();
    long digits = 0;
    long whole = -1;
    int scale = 0;
    for (int i = parser.getStringOffset(); i < end; i++) {
      char c = text[i];
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
      } else if (c == '.') {
        whole = digits;
        scale = end - i - 1;
      } else {
        return null;
      }
    }
    return whole >= 0 && whole >= min && whole < max ? BigDecimal.valueOf(digits, scale) : null;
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
  TapeInput bufferOpenObject() {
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
          token.isStructStart() || token.isStructEnd() ? "" : requireNonNullElse(text(), ""));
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

  private Abort malformed(JacksonException cause) {
    if (cause instanceof StreamConstraintsException) {
      return new Abort(
          Code.TOO_LONG
              .fault("key")
              .params(Map.of("max", parser.streamReadConstraints().getMaxNameLength())),
          cause);
    }
    // Jackson's own message quotes the input, so only the place is passed on.
    TokenStreamLocation place = requireNonNullElse(cause.getLocation(), parser.currentLocation());
    boolean early =
        cause instanceof UnexpectedEndOfInputException
            || String.valueOf(cause.getOriginalMessage()).startsWith("Unexpected end-of-input");
    return new Abort(malformed(early ? "end" : "syntax", place), cause);
  }

  static Fault malformed(String variant, TokenStreamLocation place) {
    return malformed(variant, place.getLineNr(), place.getColumnNr());
  }

  static Fault malformed(String variant, int line, int column) {
    Map<String, Object> params = new LinkedHashMap<>();
    params.put("line", line);
    params.put("column", column);
    return Code.MALFORMED_JSON.fault(variant).params(params);
  }
}
