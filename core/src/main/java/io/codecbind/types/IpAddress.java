package io.codecbind.types;

import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Addresses;
import java.util.List;
import java.util.Map;

/** An {@link Ipv4} or {@link Ipv6} address. */
public record IpAddress(@JsonValue String value) {
  private static final Rule RULE =
      Rule.<String>of("INVALID_IP", text -> Addresses.ipv4(text) || Addresses.ipv6(text))
          .keyword("anyOf", List.of(Map.of("format", "ipv4"), Map.of("format", "ipv6")))
          .keyword("examples", List.of("192.0.2.1"));

  /** Reports any other value as INVALID_IP. */
  public static final Codec<IpAddress> CODEC =
      Brands.string(IpAddress.class, RULE, IpAddress::new, IpAddress::value);

  /** Throws an {@link InvalidValueException} for a value that the codec refuses. */
  public IpAddress {
    RULE.require(value);
  }

  /** The value, as text. */
  @Override
  public String toString() {
    return value;
  }
}
