package io.codecbind.internal.compatible;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.scan.JsonScanner;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/** One document that a {@link SureReader} reads, within the mapper's limits and ours. */
final class SureInput {
  /** A number's text of this length always fits a {@code long}. */
  static final int LONG_DIGITS = 18;

  final JsonScanner scanner;
  private final MapperView mappers;
  private int levelsLeft;
  private @Nullable DeserializationContext context;

  /** Says that the mapper must give the verdict. Its message, if it has one, says why. */
  static final class Doubt extends RuntimeException {
    Doubt(@Nullable String reason) {
      super(reason, null, false, false);
    }
  }

  private SureInput(byte[] json, MapperView mappers, int maxDepth) {
    this.scanner = new JsonScanner(json, 0, false);
    this.mappers = mappers;
    this.levelsLeft = maxDepth;
  }

  static Object read(SureReader reader, byte[] json, MapperView mappers, Limits limits) {
    StreamReadConstraints own = mappers.settings().tokenStreamFactory().streamReadConstraints();
    require(
        json.length <= own.getMaxStringLength()
            && (json.length <= own.getMaxNameLength()
                || JsonScanner.MAX_KEY <= own.getMaxNameLength())
            && (!own.hasMaxDocumentLength() || json.length <= own.getMaxDocumentLength())
            && (!own.hasMaxTokenCount() || json.length <= own.getMaxTokenCount())
            && Math.min(own.getMaxNumberLength(), limits.maxNumberDigits()) >= LONG_DIGITS);
    SureInput in =
        new SureInput(json, mappers, Math.min(limits.maxDepth(), own.getMaxNestingDepth()));
    Object value = reader.read(in, in.scanner.value());
    in.scanner.requireEnd();
    return value;
  }

  static void require(boolean sure) {
    if (!sure) {
      throw new Doubt(null);
    }
  }

  void enter(JsonToken token, JsonToken expected) {
    require(token == expected && --levelsLeft >= 0);
  }

  void leave() {
    levelsLeft++;
  }

  /** Whether the token is a number that is short, and has no exponent. */
  boolean isPlainNumber(JsonToken token) {
    return token.isNumeric() && scanner.length() <= LONG_DIGITS && scanner.scale() >= 0;
  }

  void skip(JsonToken token) {
    int outside = levelsLeft;
    for (JsonToken next = token; ; next = scanner.next()) {
      levelsLeft += next.isStructStart() ? -1 : next.isStructEnd() ? 1 : 0;
      require(levelsLeft >= 0 && (!next.isNumeric() || isPlainNumber(next)));
      if (levelsLeft == outside) {
        return;
      }
    }
  }

  /** Has one of the mapper's deserializers read the current scalar. */
  Object ask(ValueDeserializer<?> deserializer, JsonToken token) {
    TokenBuffer buffer = TokenBuffer.forGeneration();
    if (token == JsonToken.VALUE_STRING) {
      buffer.writeString(scanner.text());
    } else {
      // Negative zero is the one short integer that a long cannot hold.
      require(
          token == JsonToken.VALUE_NUMBER_INT
              && isPlainNumber(token)
              && (scanner.digits() != 0 || scanner.length() == 1));
      if (scanner.digits() == (int) scanner.digits()) {
        buffer.writeNumber((int) scanner.digits());
      } else {
        buffer.writeNumber(scanner.digits());
      }
    }
    return requireNonNull(
        deserializer.deserialize(buffer.asParserOnFirstToken(context()), context()));
  }

  DeserializationContext context() {
    if (context == null) {
      context = mappers.reading(null);
    }
    return context;
  }
}
