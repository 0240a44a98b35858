package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.Sensitive;
import io.codecbind.internal.model.Rule;

/** A card number: 12 to 19 digits that pass the Luhn check, without separators. */
@Sensitive
public record CreditCard(@JsonValue String value) {
  private static final Rule RULE =
      Brands.matching("INVALID_CREDIT_CARD", "[0-9]{12,19}", CreditCard::passesLuhn);

  /** Reports any other value as INVALID_CREDIT_CARD. */
  public static final Codec<CreditCard> CODEC =
      Brands.string(CreditCard.class, RULE, CreditCard::new, CreditCard::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public CreditCard {
    RULE.require(value);
  }

  /** A mask, so that the number stays out of logs. */
  @Override
  public String toString() {
    return "CreditCard[***]";
  }

  private static boolean passesLuhn(String digits) {
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      int weighted = (digits.charAt(digits.length() - 1 - i) - '0') << (i % 2);
      sum += weighted > 9 ? weighted - 9 : weighted;
    }
    return sum % 10 == 0;
  }
}
