package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Addresses;

/** An IPv6 address in any of its text forms, without brackets or a zone. */
public record Ipv6(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_IPV6", Addresses::ipv6).keyword("format", "ipv6");

  /** Reports any other value as INVALID_IPV6. */
  public static final Codec<Ipv6> CODEC = Brands.string(Ipv6.class, RULE, Ipv6::new, Ipv6::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public Ipv6 {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
