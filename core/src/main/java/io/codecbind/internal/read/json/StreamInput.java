package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Limits;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.Fault;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.SerializableString;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.sym.PropertyNameMatcher;

/**
 * Tokens straight from a Jackson parser. Its complaints end the decoding with an {@link
 * DecodeAbortedException}.
 */
final class StreamInput extends SequentialInput {
  private final JsonParser parser;

  StreamInput(JsonParser parser, Limits limits) {
    super(limits, 0);
    this.parser = parser;
    this.token = requireNonNullElse(parser.currentToken(), JsonToken.NOT_AVAILABLE);
  }

  @Override
  JsonToken next() {
    JsonToken next;
    try {
      next = parser.nextToken();
    } catch (JacksonException e) {
      throw malformed(e);
    }
    if (next == null) {
      throw new DecodeAbortedException(malformed("end", parser.currentLocation()), null);
    }
    token = next;
    return next;
  }

  @Override
  int nextKey(StructKeys keys, int likely) {
    SerializableString expected = keys.serialized(likely);
    try {
      if (expected == null) {
        return matched(parser.nextNameMatch(keys.matcher()));
      }
      return matched(parser.nextName(expected) ? likely : parser.currentNameMatch(keys.matcher()));
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  private int matched(int index) {
    if (index == PropertyNameMatcher.MATCH_ODD_TOKEN) {
      throw new DecodeAbortedException(malformed("end", parser.currentLocation()), null);
    }
    token =
        index == PropertyNameMatcher.MATCH_END_OBJECT
            ? JsonToken.END_OBJECT
            : JsonToken.PROPERTY_NAME;
    return index >= 0 ? index : token == JsonToken.END_OBJECT ? StructKeys.END : StructKeys.UNKNOWN;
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

  private DecodeAbortedException malformed(JacksonException cause) {
    if (cause instanceof StreamConstraintsException) {
      return new DecodeAbortedException(
          SyntaxFaults.keyTooLong(parser.streamReadConstraints().getMaxNameLength()), cause);
    }
    // Jackson's own message quotes the input, so only the place is passed on.
    TokenStreamLocation place = requireNonNullElse(cause.getLocation(), parser.currentLocation());
    boolean early =
        cause instanceof UnexpectedEndOfInputException
            || String.valueOf(cause.getOriginalMessage()).startsWith("Unexpected end-of-input");
    return new DecodeAbortedException(malformed(early ? "end" : "syntax", place), cause);
  }

  private static Fault malformed(String variant, TokenStreamLocation place) {
    return SyntaxFaults.at(variant, place.getLineNr(), place.getColumnNr());
  }
}
