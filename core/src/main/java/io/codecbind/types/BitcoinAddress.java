package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** A main-network address in the shape of Base58 or Bech32. Its checksum is not verified. */
public record BitcoinAddress(@JsonValue String value) {
  private static final Rule RULE =
      Brands.matching(
          "INVALID_BITCOIN_ADDRESS",
          "(?:[13][1-9A-HJ-NP-Za-km-z]{25,34}|bc1[02-9ac-hj-np-z]{11,71}|BC1[02-9AC-HJ-NP-Z]{11,71})");

  /** Reports any other value as INVALID_BITCOIN_ADDRESS. */
  public static final Codec<BitcoinAddress> CODEC =
      Brands.string(BitcoinAddress.class, RULE, BitcoinAddress::new, BitcoinAddress::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public BitcoinAddress {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
