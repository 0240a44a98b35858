package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.InvalidValueException;
import io.codecbind.types.Ascii;
import io.codecbind.types.Base64String;
import io.codecbind.types.Base64Url;
import io.codecbind.types.BitcoinAddress;
import io.codecbind.types.CreditCard;
import io.codecbind.types.Email;
import io.codecbind.types.EthereumAddress;
import io.codecbind.types.HexColor;
import io.codecbind.types.Hexadecimal;
import io.codecbind.types.HslColor;
import io.codecbind.types.HttpUrl;
import io.codecbind.types.IpAddress;
import io.codecbind.types.Ipv4;
import io.codecbind.types.Ipv6;
import io.codecbind.types.Jwt;
import io.codecbind.types.LatLong;
import io.codecbind.types.LowercaseString;
import io.codecbind.types.NegativeInteger;
import io.codecbind.types.NegativeNumber;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.NonNegativeInteger;
import io.codecbind.types.NonNegativeNumber;
import io.codecbind.types.NonPositiveInteger;
import io.codecbind.types.NonPositiveNumber;
import io.codecbind.types.Percentage;
import io.codecbind.types.Phone;
import io.codecbind.types.Port;
import io.codecbind.types.PositiveInteger;
import io.codecbind.types.PositiveNumber;
import io.codecbind.types.RgbColor;
import io.codecbind.types.Slug;
import io.codecbind.types.TrimmedString;
import io.codecbind.types.UppercaseString;
import io.codecbind.types.Uuid;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValueTypesTest {

  static Stream<Arguments> types() {
    return Stream.of(
        row(
            Email.class,
            "INVALID_EMAIL",
            List.of("o'hara+1@sub.example.org", "a".repeat(64) + "@b.co"),
            List.of(
                "a@localhost",
                "a b@c.de",
                "ä@b.co",
                "a@b..co",
                "a@b-.co",
                "a@1.2.3.4",
                "a".repeat(65) + "@b.co",
                "a@" + "b".repeat(64) + ".co",
                "a@b.co\n")),
        row(
            Uuid.class,
            "INVALID_UUID",
            List.of("0193b1c2-7a3e-7F00-B123-0123456789ab"),
            List.of(
                "00000000-0000-0000-0000-000000000000",
                "0193b1c2-7a3e-9f00-b123-0123456789ab",
                "0193b1c2-7a3e-7f00-c123-0123456789ab")),
        row(
            HttpUrl.class,
            "INVALID_URL",
            List.of("HTTPS://my_db:5432/a?b#c", "http://[::1]:80", "http://10.0.0.1"),
            List.of(
                "http:///a",
                "http://a b",
                "http://a:70000",
                "http://a:x",
                "javascript:1",
                "http://256.1.1.1",
                "http://ü.de",
                "http://u@")),
        row(
            Phone.class,
            "INVALID_PHONE",
            List.of("(020) 7946.0958", "+1234567"),
            List.of("123456", " 442079460958", "12+3456789", "١٢٣٤٥٦٧")),
        row(
            Ipv4.class,
            "INVALID_IPV4",
            List.of("203.0.113.255"),
            List.of("203.0.113.01", "1.2.3.4.", "1.2.3")),
        row(
            Ipv6.class,
            "INVALID_IPV6",
            List.of("2001:db8::", "1:2:3:4:5:6:7::", "64:ff9b::192.0.2.1"),
            List.of("1:2:3:4::5:6:7:8", "::1%lo", ":1", "1.2.3.4::")),
        row(IpAddress.class, "INVALID_IP", List.of("192.0.2.1", "::"), List.of("localhost")),
        row(NonEmptyString.class, "INVALID_NON_EMPTY_STRING", List.of(" "), List.of("")),
        row(
            TrimmedString.class,
            "INVALID_TRIMMED_STRING",
            List.of("", "a b"),
            List.of("a\u00a0", "\ra")),
        row(LowercaseString.class, "INVALID_LOWERCASE_STRING", List.of("straße 1"), List.of("É")),
        row(UppercaseString.class, "INVALID_UPPERCASE_STRING", List.of("É 1"), List.of("ß")),
        row(
            HexColor.class,
            "INVALID_HEX_COLOR",
            List.of("#aBc", "#0123abCD"),
            List.of("#12345", "1234", "#１２３")),
        row(Slug.class, "INVALID_SLUG", List.of("x-1-y"), List.of("x--y", "x-", "é")),
        row(
            Base64String.class,
            "INVALID_BASE64",
            List.of("", "+/8="),
            List.of("-_8=", "AQ", "A===", "A=A=")),
        row(
            Jwt.class,
            "INVALID_JWT",
            List.of("a-_.b.", "a.b.c"),
            List.of("a..c", "a.b", "Bearer a.b.c")),
        row(PositiveNumber.class, "INVALID_POSITIVE_NUMBER", List.of(1e-300), List.of(0.0, -0.0)),
        row(NonNegativeNumber.class, "INVALID_NON_NEGATIVE_NUMBER", List.of(0.0), List.of(-1e-300)),
        row(
            PositiveInteger.class,
            "INVALID_POSITIVE_INTEGER",
            List.of(1, Integer.MAX_VALUE),
            List.of(0)),
        row(Ascii.class, "INVALID_ASCII", List.of("", "a\n~"), List.of("é")),
        row(
            Base64Url.class,
            "INVALID_BASE64_URL",
            List.of("", "-_8", "-_8=", "AQ==", "AAAA".repeat(250_000)),
            List.of("+/8=", "A", "AQ=", "AQ\n")),
        row(
            Hexadecimal.class,
            "INVALID_HEXADECIMAL",
            List.of("0", "0xC0ffee"),
            List.of("", "0x", "g")),
        row(
            CreditCard.class,
            "INVALID_CREDIT_CARD",
            List.of("4111111111111111", "378282246310005"),
            List.of("4111111111111112", "4111 1111 1111 1111", "0")),
        row(
            LatLong.class,
            "INVALID_LAT_LONG",
            List.of("48.85,2.35", "-90.0, 180", "0,-179.9"),
            List.of("90.1,0", "0,180.5", "48.85", "1,2,3")),
        row(
            RgbColor.class,
            "INVALID_RGB_COLOR",
            List.of("rgb(255,0,10)", "rgba(0, 0, 0, .5)"),
            List.of("rgb(256,0,0)", "rgb(0,0,0,1)", "rgba(0,0,0,1.1)", "rgb(0,0)")),
        row(
            HslColor.class,
            "INVALID_HSL_COLOR",
            List.of("hsl(120,50%,50%)", "hsla(360, 100%, 0.5%, 1)"),
            List.of("hsl(361,0%,0%)", "hsl(0,101%,0%)", "hsl(0,0,0)")),
        row(
            EthereumAddress.class,
            "INVALID_ETHEREUM_ADDRESS",
            List.of("0x" + "aB".repeat(20)),
            List.of("aB".repeat(20), "0x" + "a".repeat(39))),
        row(
            BitcoinAddress.class,
            "INVALID_BITCOIN_ADDRESS",
            List.of("1" + "A".repeat(33), "bc1q" + "x".repeat(38)),
            List.of("1" + "O".repeat(33), "2" + "A".repeat(33), "bc1Q" + "x".repeat(38))),
        row(NonNegativeInteger.class, "INVALID_NON_NEGATIVE_INTEGER", List.of(0), List.of(-1)),
        row(NegativeInteger.class, "INVALID_NEGATIVE_INTEGER", List.of(-1), List.of(0)),
        row(NonPositiveInteger.class, "INVALID_NON_POSITIVE_INTEGER", List.of(0), List.of(1)),
        row(NegativeNumber.class, "INVALID_NEGATIVE_NUMBER", List.of(-1e-300), List.of(0.0, -0.0)),
        row(NonPositiveNumber.class, "INVALID_NON_POSITIVE_NUMBER", List.of(0.0), List.of(1e-300)),
        row(Port.class, "INVALID_PORT", List.of(0, 65_535), List.of(-1, 65_536)),
        row(Percentage.class, "INVALID_PERCENTAGE", List.of(0.0, 100.0), List.of(100.0000001)));
  }

  private static Arguments row(Class<?> type, String code, List<?> valid, List<?> invalid) {
    return Arguments.of(type, code, valid, invalid);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("types")
  void theCodecAndTheConstructorAgree(
      Class<Object> type, String code, List<?> valid, List<?> invalid)
      throws ReflectiveOperationException {
    Codec<Object> codec = Codecs.of(type);
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    for (Object sample : valid) {
      Object built = constructor.newInstance(sample);
      assertThat(codec.decodeOrThrow(Codecs.any().encode(sample))).isEqualTo(built);
      assertThat(codec.encode(built)).isEqualTo(Codecs.any().encode(sample));
    }
    for (Object sample : invalid) {
      assertThat(faults(codec.decodeValue(sample), "root " + code).get(0).expected())
          .isEqualTo(type.getSimpleName());
      assertThatThrownBy(() -> constructor.newInstance(sample))
          .hasCauseInstanceOf(InvalidValueException.class);
    }
  }

  @Test
  void constructorsRefuseWhatJsonCannotSay() {
    assertThatThrownBy(() -> new Email(null)).isInstanceOf(InvalidValueException.class);
    assertThatThrownBy(() -> new PositiveNumber(Double.POSITIVE_INFINITY))
        .isInstanceOf(InvalidValueException.class);
    assertThatThrownBy(() -> new Percentage(Double.NaN)).isInstanceOf(InvalidValueException.class);
  }

  @Test
  void tokensAndCardsStayOutOfErrorsAndLogs() {
    assertThat(fault(Codecs.list(Jwt.CODEC), "['marker']", "[0] INVALID_JWT").value()).isNull();
    assertThat(new Jwt("marker.b.c").toString()).doesNotContain("marker");
    assertThat(fault(Codecs.list(CreditCard.CODEC), "['4111']", "[0] INVALID_CREDIT_CARD").value())
        .isNull();
    assertThat(new CreditCard("4111111111111111").toString()).doesNotContain("1111");
  }
}
