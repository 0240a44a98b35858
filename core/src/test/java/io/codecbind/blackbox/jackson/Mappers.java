package io.codecbind.blackbox.jackson;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codecbind;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.InjectableValues;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.ContextAttributes;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.ext.javatime.deser.LocalDateTimeDeserializer;
import tools.jackson.databind.ext.javatime.ser.LocalDateTimeSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;
import tools.jackson.databind.ser.std.SimpleFilterProvider;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** A mapper without codecs, which is the oracle, and the same one with them. */
record Mappers(JsonMapper stock, JsonMapper withCodecs, Codecbind codecbind) {
  /** The ways in which applications set up a mapper. */
  static Map<String, UnaryOperator<JsonMapper.Builder>> settings() {
    DateTimeFormatter spaced = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);
    return new TreeMap<>(
        Map.ofEntries(
            setting("defaults", builder -> builder),
            setting(
                "snake case",
                builder -> builder.propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)),
            setting(
                "no nulls",
                builder ->
                    builder.changeDefaultPropertyInclusion(
                        all -> all.withValueInclusion(JsonInclude.Include.NON_NULL))),
            setting(
                "timestamps",
                builder ->
                    builder.enable(
                        DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS,
                        DateTimeFeature.WRITE_DURATIONS_AS_TIMESTAMPS)),
            setting(
                "time zone",
                builder -> builder.defaultTimeZone(TimeZone.getTimeZone("America/Lima"))),
            setting(
                "time pattern",
                builder ->
                    builder.addModule(
                        new SimpleModule()
                            .addSerializer(new LocalDateTimeSerializer(spaced))
                            .addDeserializer(
                                LocalDateTime.class, new LocalDateTimeDeserializer(spaced)))),
            setting(
                "format override",
                builder ->
                    builder.withConfigOverride(
                        LocalDate.class,
                        type -> type.setFormat(JsonFormat.Value.forPattern("dd/MM/yyyy")))),
            setting(
                "longs as text",
                builder ->
                    builder.addModule(
                        new SimpleModule().addSerializer(Long.class, ToStringSerializer.instance))),
            setting(
                "string deserializer",
                builder ->
                    builder.addModule(
                        new SimpleModule().addDeserializer(String.class, new Trimming()))),
            setting(
                "lower-case enums",
                builder ->
                    builder
                        .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
                        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)),
            setting(
                "enums by position",
                builder ->
                    builder.enable(
                        EnumFeature.WRITE_ENUMS_USING_INDEX,
                        EnumFeature.WRITE_ENUM_KEYS_USING_INDEX)),
            setting(
                "fields",
                builder ->
                    builder.changeDefaultVisibility(
                        rules -> rules.withFieldVisibility(JsonAutoDetect.Visibility.ANY))),
            setting(
                "view inclusion", builder -> builder.enable(MapperFeature.DEFAULT_VIEW_INCLUSION)),
            setting(
                "mix-ins",
                builder ->
                    builder
                        .addMixIn(Corpus.Place.class, PlaceMixIn.class)
                        .addMixIn(Corpus.Login.class, LoginMixIn.class))));
  }

  static final class Trimming extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      return in.getString().strip();
    }
  }

  interface PlaceMixIn {
    @JsonProperty("zip")
    int zipCode();
  }

  interface LoginMixIn {
    @JsonIgnore
    String hash();
  }

  private static Map.Entry<String, UnaryOperator<JsonMapper.Builder>> setting(
      String name, UnaryOperator<JsonMapper.Builder> setUp) {
    return Map.entry(name, setUp);
  }

  static Mappers of(UnaryOperator<JsonMapper.Builder> setUp) {
    JsonMapper stock =
        setUp
            .apply(
                JsonMapper.builder()
                    .addModule(new JsonNullableJackson3Module())
                    .injectableValues(new InjectableValues.Std().addValue("tenant", "acme"))
                    .defaultAttributes(
                        ContextAttributes.getEmpty().withSharedAttribute("version", 2))
                    .filterProvider(
                        new SimpleFilterProvider()
                            .addFilter(
                                "public", SimpleBeanPropertyFilter.serializeAllExcept("hash"))))
            .build();
    Codecbind codecbind = Codecbind.builder().mapper(stock).build();
    return new Mappers(
        stock, stock.rebuild().addModule(codecbind.jacksonModule()).build(), codecbind);
  }
}
