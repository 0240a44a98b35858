package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;

/** {@code 0x} and 40 hex digits. The checksum in their letter case is not verified. */
public record EthereumAddress(@JsonValue String value) {
  private static final Rule RULE = Brands.matching("INVALID_ETHEREUM_ADDRESS", "0x[0-9a-fA-F]{40}");

  /** Reports any other value as INVALID_ETHEREUM_ADDRESS. */
  public static final Codec<EthereumAddress> CODEC =
      Brands.string(EthereumAddress.class, RULE, EthereumAddress::new, EthereumAddress::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public EthereumAddress {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
