package io.codecbind.internal.mapper;

import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.spi.TypeUse;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.util.TokenBuffer;

/**
 * How an application has changed the JSON of a scalar type. Formats, features, time zones and
 * modules all show in what its mapper makes of a sample.
 *
 * @param reshaped whether the sample is written otherwise than by default
 * @param rereads whether the sample's default form is no longer read
 * @param written the type of the written sample; null if it is not known
 * @param text the written sample, if that is a string
 */
public record LeafView(
    boolean customSerializer,
    boolean customDeserializer,
    boolean reshaped,
    boolean rereads,
    @Nullable JsonType written,
    @Nullable String text) {
  private static final LeafView UNCHANGED = new LeafView(false, false, false, false, null, null);
  private static final ZonedDateTime MOMENT =
      ZonedDateTime.of(2030, 1, 31, 17, 30, 15, 123_000_000, ZoneOffset.ofHoursMinutes(-9, -30));

  private static final List<Object> SAMPLES =
      List.of(
          "text",
          true,
          'c',
          (byte) 1,
          (short) 1,
          1,
          1L,
          1.5f,
          1.5,
          BigInteger.ONE,
          new BigDecimal("1E+3"),
          new byte[] {-5, -1},
          new UUID(1, 2),
          URI.create("urn:a"),
          Locale.CANADA_FRENCH,
          Currency.getInstance("EUR"),
          Date.from(MOMENT.toInstant()),
          MOMENT,
          MOMENT.toInstant(),
          MOMENT.toOffsetDateTime(),
          MOMENT.toOffsetDateTime().toOffsetTime(),
          MOMENT.toLocalDateTime(),
          MOMENT.toLocalDate(),
          MOMENT.toLocalTime(),
          Year.from(MOMENT),
          YearMonth.from(MOMENT),
          MonthDay.from(MOMENT),
          MOMENT.getOffset(),
          Duration.ofMinutes(90),
          Period.ofDays(1));

  public boolean changesWriting() {
    return customSerializer || reshaped;
  }

  static LeafView of(MapperView mapper, Class<?> type) {
    MapperView plain = mapper.plain();
    Class<?> boxed = TypeUse.of(type).boxed();
    Object sample = SAMPLES.stream().filter(boxed::isInstance).findFirst().orElse(null);
    if (sample == null || plain.equals(mapper)) {
      return UNCHANGED;
    }
    JsonNode usual = written(plain, type, sample);
    JsonNode own = written(mapper, type, sample);
    boolean customDeserializer =
        !deserializerClass(mapper, type).equals(deserializerClass(plain, type));
    return new LeafView(
        !serializerClass(mapper, type).equals(serializerClass(plain, type)),
        customDeserializer,
        !Objects.equals(usual, own),
        !customDeserializer && usual != null && !reads(mapper, type, usual),
        own == null || own.isNull()
            ? null
            : own.isArray()
                ? JsonType.ARRAY
                : own.isObject()
                    ? JsonType.OBJECT
                    : own.isIntegralNumber()
                        ? JsonType.INTEGER
                        : own.isNumber()
                            ? JsonType.NUMBER
                            : own.isBoolean() ? JsonType.BOOLEAN : JsonType.STRING,
        own != null && own.isString() ? own.asString() : null);
  }

  private static Class<?> serializerClass(MapperView mapper, Class<?> type) {
    return mapper.writing(null).findValueSerializer(type).getClass();
  }

  /** XML has a deserializer of its own for strings. */
  private static Class<?> deserializerClass(MapperView mapper, Class<?> type) {
    Class<?> own =
        mapper
            .reading(null)
            .findNonContextualValueDeserializer(mapper.mapper().constructType(type))
            .getClass();
    return own.getName().startsWith("tools.jackson.dataformat.")
        ? deserializerClass(mapper.plain(), type)
        : own;
  }

  private static @Nullable JsonNode written(MapperView mapper, Class<?> type, Object sample) {
    try {
      SerializationContext context = mapper.writing(null);
      TokenBuffer buffer = TokenBuffer.forGeneration();
      context.findPrimaryPropertySerializer(type, null).serialize(sample, buffer, context);
      return mapper.plain().mapper().readTree(buffer);
    } catch (RuntimeException needsProperty) {
      return null;
    }
  }

  private static boolean reads(MapperView mapper, Class<?> type, JsonNode json) {
    try {
      return mapper.read(
              json,
              null,
              (tokens, context) ->
                  context
                      .findContextualValueDeserializer(context.constructType(type), null)
                      .deserialize(tokens, context))
          != null;
    } catch (RuntimeException refused) {
      return false;
    }
  }
}
