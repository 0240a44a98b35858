package io.codecbind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Messages;
import io.codecbind.WithDefault;
import io.codecbind.types.Base64String;
import io.codecbind.types.Email;
import io.codecbind.types.HexColor;
import io.codecbind.types.HttpUrl;
import io.codecbind.types.IpAddress;
import io.codecbind.types.Ipv4;
import io.codecbind.types.Ipv6;
import io.codecbind.types.Jwt;
import io.codecbind.types.LowercaseString;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.NonNegativeNumber;
import io.codecbind.types.Percentage;
import io.codecbind.types.Phone;
import io.codecbind.types.Port;
import io.codecbind.types.PositiveInteger;
import io.codecbind.types.PositiveNumber;
import io.codecbind.types.Slug;
import io.codecbind.types.TrimmedString;
import io.codecbind.types.UppercaseString;
import io.codecbind.types.Uuid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs every kind of codec, and Jackson on the same types, so that no call site sees only the
 * order's.
 */
public final class Crowd {
  /** A tagged union. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  public sealed interface Payment {}

  /** A variant. */
  @JsonTypeName("card")
  public record Card(
      @Pattern(regexp = "\\d{4}") String last4,
      @Min(1) @Max(12) int month,
      @Min(2000) int year,
      @NotBlank String holder)
      implements Payment {}

  /** Another variant. */
  @JsonTypeName("bank")
  public record Bank(@NotBlank String iban) implements Payment {}

  /** A user's value type. */
  @Brand
  public record Code(@JsonValue @Size(min = 1) String value) {}

  /** Every built-in value type. */
  public record Values(
      Email a,
      Uuid b,
      HttpUrl c,
      Phone d,
      Ipv4 e,
      Ipv6 f,
      IpAddress g,
      NonEmptyString h,
      TrimmedString i,
      LowercaseString j,
      UppercaseString k,
      HexColor l,
      Slug m,
      Base64String n,
      Jwt o,
      PositiveNumber p,
      NonNegativeNumber q,
      PositiveInteger r,
      Port s,
      Percentage t) {}

  /** Every kind of node. */
  public record Everything(
      Values values,
      List<Payment> payments,
      @Size(max = 9) Set<@Positive Long> ids,
      Map<Slug, @DecimalMin("0.5") Double> weights,
      Optional<@Past Instant> seen,
      @Nullable Code code,
      @WithDefault("true") @AssertTrue Boolean active,
      Object any,
      Duration pause,
      Plain.Delivery delivery,
      Object either,
      List<Object> pair,
      String trimmed,
      URI link) {
    public static final Codec<Everything> CODEC =
        Codecs.record(Everything.class)
            .field(
                Everything::either,
                Codecs.union(Codecs.literal("none"), Codecs.string().maxLength(9)))
            .field(Everything::pair, Codecs.tuple(Codecs.bool(), Codecs.integer().multipleOf(2)))
            .field(
                Everything::trimmed,
                Codecs.string()
                    .transform(String::strip)
                    .refine(text -> !text.isEmpty(), "empty")
                    .withMessage(Messages.invalid("no")))
            .field(
                Everything::link,
                Codecs.string()
                    .pipe(HttpUrl.CODEC)
                    .transform(url -> URI.create(url.value()), uri -> new HttpUrl(uri.toString())));
  }

  /** A document that {@link Everything} accepts. */
  public static final String SAMPLE =
      """
      {"values":{"a":"a@b.co","b":"550e8400-e29b-41d4-a716-446655440000","c":"http://a.b","d":"1234567","e":"1.2.3.4","f":"::","g":"::1","h":"a","i":"a","j":"a",
      "k":"A","l":"#abc","m":"a","n":"AQI=","o":"a.b.c","p":1.5,"q":0.5,"r":1,"s":80,"t":50.5},"payments":[{"kind":"bank","iban":"x"},
      {"last4":"1234","month":1,"year":2030,"holder":"A","kind":"card"}],"ids":[1,2],"weights":{"a":0.5},"seen":"2000-01-01T00:00:00Z","code":"c",
      "any":{"a":[1,null]},"pause":"PT1S","delivery":"EXPRESS","either":"some","pair":[true,2],"trimmed":" a ","link":"http://a.b"}""";

  private Crowd() {}

  static void exercise() {
    byte[] sample = SAMPLE.getBytes(UTF_8);
    byte[] order = Orders.valid(1);
    for (int i = 0; i < 20_000; i++) {
      Everything value = Everything.CODEC.decodeOrThrow(sample);
      if (Everything.CODEC.encode(value).isEmpty()
          || Contenders.MAPPER.writeValueAsBytes(
                      Contenders.MAPPER.readValue(sample, Everything.class))
                  .length
              == 0
          || !Contenders.TYPED.decode(order).isValid()
          || !Contenders.ANNOTATED.decode(order).isValid()) {
        throw new IllegalStateException("The sample is invalid");
      }
    }
  }
}
