package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Formats;

/** A UUID in the canonical form, of version 1 to 8 and the RFC 9562 variant. */
public record Uuid(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_UUID", Uuid::isValid)
          .keyword("format", "uuid")
          .keyword("pattern", Formats.uuidPattern("[1-8]"));

  /** Reports any other value as INVALID_UUID. */
  public static final Codec<Uuid> CODEC = Brands.string(Uuid.class, RULE, Uuid::new, Uuid::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Uuid {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }

  private static boolean isValid(String text) {
    return Formats.isUuid(text)
        && "12345678".indexOf(text.charAt(14)) >= 0
        && "89abAB".indexOf(text.charAt(19)) >= 0;
  }
}
