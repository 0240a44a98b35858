package io.codecbind.internal.read.json;

import io.codecbind.internal.model.AcceptedRange;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.scan.JsonScanner;
import java.math.BigDecimal;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Tokens from a document's bytes. A {@link ScanException} ends the decoding. */
final class ByteInput extends SequentialInput {
  /**
   * Up to this many digits, and this power of ten, one division gives the nearest {@code double}.
   */
  private static final int EXACT_DIGITS = 15;

  private static final long[] TENS =
      LongStream.iterate(1, power -> power * 10).limit(LONG_DIGITS + 1).toArray();

  private final JsonScanner scanner;

  /**
   * How many more bytes may be read twice in search of a tag. Nested unions would otherwise read
   * them at each level.
   */
  private long lookAhead;

  ByteInput(JsonScanner scanner, int size, Limits limits, int depth) {
    super(limits, depth);
    this.scanner = scanner;
    this.lookAhead = 2L * size;
  }

  @Override
  JsonToken next() {
    token = scanner.next();
    return token;
  }

  @Override
  int nextKey(StructKeys keys, int likely) {
    int index = scanner.nextKey(keys.table, likely);
    token = index == StructKeys.END ? JsonToken.END_OBJECT : JsonToken.PROPERTY_NAME;
    return index == StructKeys.UNKNOWN && keys.ignoreCase ? keys.find(text()) : index;
  }

  @Override
  void nextValue() {
    token = scanner.value();
  }

  @Override
  String text() {
    return scanner.text();
  }

  /**
   * Reading a string right after it was copied stalls the processor, so the bytes are judged
   * instead.
   */
  @Override
  @Nullable String textIn(AcceptedRange span) {
    if (!scanner.isAscii()) {
      return super.textIn(span);
    }
    return span.admits(scanner.bytes(), scanner.textStart(), scanner.textStart() + scanner.length())
        ? scanner.text()
        : null;
  }

  @Override
  int length() {
    return scanner.length();
  }

  @Override
  long longValue() {
    return scanner.digits();
  }

  @Override
  double doubleValue() {
    return scanner.scale() >= 0 && scanner.length() <= EXACT_DIGITS && scanner.digits() != 0
        ? (double) scanner.digits() / TENS[scanner.scale()]
        : Double.parseDouble(text());
  }

  @Override
  @Nullable BigDecimal plainDecimal(long min, long max) {
    long digits = scanner.digits();
    int scale = scanner.scale();
    // The whole part is no more than the digits, which often saves the division.
    boolean inside =
        scale > 0
            && digits >= 0
            && ((min <= 0 && digits < max)
                || (digits / TENS[scale] >= min && digits / TENS[scale] < max));
    return inside ? BigDecimal.valueOf(digits, scale) : null;
  }

  @Override
  JsonInput reopenObject() {
    if (lookAhead < 0 || token == JsonToken.END_OBJECT) {
      return super.reopenObject();
    }
    scanner.reopenObject();
    leave();
    token = JsonToken.START_OBJECT;
    return this;
  }

  @Override
  @Nullable JsonInput seek(StructKeys key) {
    ByteInput ahead = new ByteInput(scanner.fork(), 0, limits, depth + 1);
    boolean found = ahead.skipTo(key);
    lookAhead -= ahead.scanner.position() - scanner.position();
    return found ? ahead : null;
  }
}
