package io.codecbind.internal.diagnosis;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.deser.DeserializationContextExt;

/** A JSON text whose parts a mapper can read one by one, within a budget. */
final class SlicedDocument {
  /** How often the text may be read in all. Each level that holds a fault reads its part twice. */
  private static final int PASSES = 16;

  /** What a small text may take beyond that, in characters. */
  private static final int ALLOWANCE = 4_000_000;

  /** Starting a parser costs about as much as reading this many characters. */
  private static final int START = 8;

  /** Takes the key of an object's value, or null in an array, and tells whether to go on. */
  @FunctionalInterface
  interface Visitor {
    boolean visit(@Nullable String key, ValueSlice value);
  }

  private final char[] text;
  private final ObjectReader reader;
  private long budget;

  SlicedDocument(String text, ObjectReader reader) {
    this.text = text.substring(text.startsWith("\uFEFF") ? 1 : 0).toCharArray();
    this.reader = reader;
    this.budget = (long) PASSES * this.text.length + ALLOWANCE;
  }

  boolean exhausted() {
    return budget < 0;
  }

  /** The whole value; null if there is none. Throws Jackson's exception if the text is not JSON. */
  @Nullable ValueSlice root() {
    try (JsonParser parser = reader.createParser(text)) {
      ValueSlice root = parser.nextToken() == null ? null : slice(parser, 0);
      if (root != null
          && reader.isEnabled(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          && parser.nextToken() != null) {
        throw new StreamReadException(
            parser, "Content after the value", parser.currentTokenLocation());
      }
      return root;
    }
  }

  void visit(ValueSlice container, Visitor visitor) {
    try (JsonParser parser = open(container)) {
      boolean more = true;
      while (more && !exhausted() && !parser.nextValue().isStructEnd()) {
        String key = container.token() == JsonToken.START_OBJECT ? parser.currentName() : null;
        more = visitor.visit(key, slice(parser, container.start()));
      }
    }
  }

  /** Runs a deserializer on a value, with the parser on its first token. */
  <T> @Nullable T read(
      ValueSlice value, BiFunction<JsonParser, DeserializationContext, @Nullable T> deserializer) {
    try (JsonParser parser = open(value)) {
      return deserializer.apply(
          parser, ((DeserializationContextExt) parser.objectReadContext()).assignParser(parser));
    }
  }

  /** The value as a string, a number or a boolean; null for any other. */
  @Nullable Object scalar(ValueSlice value) {
    return read(
        value,
        (parser, context) ->
            switch (value.token()) {
              case VALUE_STRING -> parser.getString();
              case VALUE_NUMBER_INT -> parser.getNumberValue();
              case VALUE_NUMBER_FLOAT -> parser.getNumberValueExact();
              case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
              default -> null;
            });
  }

  private JsonParser open(ValueSlice value) {
    budget -= value.length() + START;
    JsonParser parser = reader.createParser(text, value.start(), value.length());
    parser.nextToken();
    return parser;
  }

  private static ValueSlice slice(JsonParser parser, int offset) {
    JsonToken token = parser.currentToken();
    int start = (int) parser.currentTokenLocation().getCharOffset();
    parser.skipChildren().finishToken();
    return new ValueSlice(
        offset + start, (int) parser.currentLocation().getCharOffset() - start, token);
  }
}
