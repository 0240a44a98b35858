package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.AsciiSet;
import java.util.List;

/** Lowercase ASCII letters and digits, with single hyphens between them. */
public record Slug(@JsonValue String value) {
  private static final AsciiSet WORD = new AsciiSet(AsciiSet.LOWER + AsciiSet.DIGITS);
  private static final Rule RULE =
      Rule.<String>of("INVALID_SLUG", text -> WORD.separated(text, 0, text.length(), '-'))
          .keyword("pattern", "^[a-z0-9]+(?:-[a-z0-9]+)*$")
          .keyword("examples", List.of("blue-mug"));

  /** Reports any other value as INVALID_SLUG. */
  public static final Codec<Slug> CODEC = Brands.string(Slug.class, RULE, Slug::new, Slug::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Slug {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
