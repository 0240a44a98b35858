package io.codecbind.internal.read.json;

import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.model.AcceptedRange;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.read.NumberParser;
import io.codecbind.internal.scan.NumberSyntax;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * A cursor over JSON tokens. A reader finds it on the first token of its value, and leaves it on
 * the last.
 */
public abstract sealed class JsonInput permits SequentialInput, TapeInput {
  /** A number's text of this length always fits a {@code long}. */
  static final int LONG_DIGITS = 18;

  private static final int INT_DIGITS = 10;

  final Limits limits;
  JsonToken token = JsonToken.NOT_AVAILABLE;
  int depth;

  /**
   * Set by a tagged union that has read an object's start and its tag, for the variant to go on
   * from.
   */
  boolean afterTag;

  JsonInput(Limits limits, int depth) {
    this.limits = limits;
    this.depth = depth;
  }

  abstract JsonToken next();

  /**
   * Moves to the next key, and gives its index or one of the constants of {@link StructKeys}. The
   * key that usually comes next is tried first.
   */
  abstract int nextKey(StructKeys keys, int likely);

  /** Moves from a key to its value. */
  void nextValue() {
    next();
  }

  /** The current key, string or number, as text. */
  abstract String text();

  /** The current string, if it is plainly in a span. */
  @Nullable String textIn(AcceptedRange span) {
    String text = text();
    return span.admits(text) ? text : null;
  }

  /** The length of the current number's text. */
  abstract int length();

  /** The current integer, which must fit. */
  abstract long longValue();

  abstract double doubleValue();

  /**
   * The current number of at most {@link #LONG_DIGITS}, if it is plainly written and plainly in a
   * range.
   */
  @Nullable BigDecimal plainDecimal(long min, long max) {
    return null;
  }

  /** Moves to the last token of the current value. */
  abstract void skip();

  /** Skips the current value, and gives a cursor that can read it any number of times. */
  abstract TapeInput buffer();

  /**
   * A cursor on the start of an object, of which that and one more token have been read. It must be
   * read to its end.
   */
  abstract JsonInput reopenObject();

  /**
   * For a cursor that {@link #reopenObject} gave, another on the value of the one key; null if the
   * object lacks it.
   */
  @Nullable JsonInput seek(StructKeys key) {
    throw new IllegalStateException("This input cannot look ahead");
  }

  /**
   * Moves through the current object to the value of the one key, and tells whether there is one.
   */
  final boolean skipTo(StructKeys key) {
    for (int index; (index = nextKey(key, -1)) != StructKeys.END; skip()) {
      nextValue();
      if (index == 0) {
        return true;
      }
    }
    return false;
  }

  final void enter() {
    if (++depth > limits.maxDepth()) {
      throw DecodeAbortedException.tooDeep(limits.maxDepth());
    }
  }

  final void leave() {
    depth--;
  }

  /** The current token as a Java value, if it is a string, a number or a boolean. */
  final @Nullable Object scalar() {
    return switch (token) {
      case VALUE_STRING -> text();
      case VALUE_TRUE, VALUE_FALSE -> token == JsonToken.VALUE_TRUE;
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        if (token == JsonToken.VALUE_NUMBER_INT && length() < INT_DIGITS) {
          yield (int) longValue();
        }
        BigDecimal number = NumberParser.bounded(text(), limits.maxNumberDigits());
        yield number == null
            ? text()
            : token == JsonToken.VALUE_NUMBER_INT ? narrow(number.toBigInteger()) : number;
      }
      default -> null;
    };
  }

  /** The type of the current value; null for JSON's null. */
  final @Nullable JsonType type() {
    return switch (token) {
      case VALUE_STRING -> JsonType.STRING;
      case VALUE_TRUE, VALUE_FALSE -> JsonType.BOOLEAN;
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> JsonType.NUMBER;
      case START_ARRAY -> JsonType.ARRAY;
      case START_OBJECT -> JsonType.OBJECT;
      default -> null;
    };
  }

  /** Reports the current value as not of the expected type, and skips it. */
  final FailedValue mismatch(String expected, Faults faults) {
    JsonType received = type();
    if (token == JsonToken.VALUE_NULL) {
      return faults.add(Code.REQUIRED.fault());
    }
    Fault fault =
        Mismatches.type(
            hint(expected, received),
            expected,
            received == null ? "binary" : received.toString(),
            scalar());
    skip();
    return faults.add(fault);
  }

  /** Records a fault of the current value, and skips it. */
  final FailedValue refuse(Fault fault, Faults faults) {
    skip();
    return faults.add(fault);
  }

  private String hint(String expected, @Nullable JsonType received) {
    if (received == JsonType.STRING) {
      return switch (expected) {
        case "integer" ->
            NumberSyntax.token(text()) == JsonToken.VALUE_NUMBER_INT ? "unquoteNumber" : "";
        case "number" -> NumberSyntax.token(text()) != null ? "unquoteNumber" : "";
        case "boolean" -> text().equals("true") || text().equals("false") ? "unquoteBoolean" : "";
        default -> "";
      };
    }
    return received != null && received.scalar() && expected.equals("string") ? "quote" : "";
  }

  /** The smallest of {@code Integer}, {@code Long} and {@code BigInteger} that holds a number. */
  static Number narrow(BigInteger number) {
    if (number.bitLength() < Integer.SIZE) {
      return number.intValue();
    }
    return number.bitLength() < Long.SIZE ? (Number) number.longValue() : number;
  }
}
