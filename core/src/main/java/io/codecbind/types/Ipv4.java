package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Addresses;

/** An IPv4 address in dotted decimal, without leading zeros. */
public record Ipv4(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_IPV4", Addresses::ipv4).keyword("format", "ipv4");

  /** Reports any other value as INVALID_IPV4. */
  public static final Codec<Ipv4> CODEC = Brands.string(Ipv4.class, RULE, Ipv4::new, Ipv4::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Ipv4 {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
