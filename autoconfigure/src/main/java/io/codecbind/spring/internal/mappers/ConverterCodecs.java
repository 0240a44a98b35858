package io.codecbind.spring.internal.mappers;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.internal.mappers.BodyReading.Kind;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/**
 * Adds the application's codecs to the mappers of its converters, encoders and decoders, and knows
 * which of those can then apply them.
 */
public final class ConverterCodecs {
  public static final List<MediaType> JSON_TYPES =
      List.of(MediaType.APPLICATION_JSON, new MediaType("application", "*+json"));

  private static final boolean JACKSON_2 =
      ClassUtils.isPresent(
          "com.fasterxml.jackson.databind.ObjectMapper", ConverterCodecs.class.getClassLoader());
  private static final Set<String> READING =
      Set.of(
          "read",
          "readInternal",
          "readMono",
          "decode",
          "decodeToMono",
          "customizeReader",
          "processInput",
          "getCharset",
          "getJavaType");
  private static final Pattern SERIALIZERS =
      Pattern.compile(
          "org\\.springframework\\.http\\.(converter|codec)\\.(json|xml|yaml|cbor|smile|protobuf|KotlinSerialization).*");

  /** A class that no converter was written for. */
  public static final class AnyBean {
    public String name = "";
  }

  /** Takes the mappers of a Jackson 3 converter, or the engine of a Jackson 2 one. */
  private record Known(
      boolean appliesCodecs, @Nullable MapperHolder holder, @Nullable CodecEngine jackson2) {}

  private final CodecEngine engine;
  private final CodecSearch search;
  private final IdentityHashMap<ObjectMapper, ObjectMapper> rebuilt = new IdentityHashMap<>();
  private final Map<Object, Known> known = new ConcurrentHashMap<>();
  private final Map<ObjectMapper, CodecEngine> followed = new ConcurrentHashMap<>();
  private final Map<Object, JsonMapper> standIns = new ConcurrentHashMap<>();
  private final Map<Class<?>, Boolean> ownReading = new ConcurrentHashMap<>();

  public ConverterCodecs(CodecEngine engine) {
    this.engine = engine;
    this.search = new CodecSearch(type -> engine.writtenAs(type) != null);
  }

  public CodecSearch search() {
    return search;
  }

  /**
   * Adds the codecs where that is possible. Do it again when mappers may have been registered
   * since.
   */
  public synchronized void addTo(Object converter) {
    MapperHolder holder = MapperHolder.of(converter);
    CodecEngine jackson2 =
        holder == null && JACKSON_2 ? Jackson2Codecs.addTo(converter, engine) : null;
    boolean applies =
        jackson2 != null
            || (holder != null
                && holder.replaceAll(this::withCodecs).stream()
                    .allMatch(mapper -> module(mapper) != null));
    known.put(converter, new Known(applies, holder, jackson2));
  }

  /** The application's mapper, with codecs. */
  public synchronized JsonMapper jsonMapper() {
    return (JsonMapper)
        withCodecs(
            engine.mapper().getClass() == JsonMapper.class ? engine.mapper() : JsonMapper.shared());
  }

  /**
   * The mapper that stands in for another library's JSON converter, and hides and renames as that
   * does.
   */
  public JsonMapper jsonMapper(Object converter) {
    return standIns.computeIfAbsent(
        converter,
        absent -> {
          JacksonModule properties = ForeignProperties.of(converter);
          return properties == null
              ? jsonMapper()
              : jsonMapper().rebuild().addModule(properties).build();
        });
  }

  private CodecEngine engine(ObjectMapper mapper) {
    return followed.computeIfAbsent(
        mapper, its -> CORE.engineOf(requireNonNull(module(its))).following(its));
  }

  /** The engine that has the names in a converter's JSON. */
  public CodecEngine jsonEngine(Object converter) {
    BodyReading reading =
        reading(List.of(converter), AnyBean.class, MediaType.APPLICATION_JSON, () -> true);
    return reading == null ? engine : reading.engine();
  }

  public boolean appliesCodecs(Object converter) {
    return known(converter).appliesCodecs;
  }

  private Known known(Object converter) {
    if (!known.containsKey(converter)) {
      addTo(converter);
    }
    return requireNonNull(known.get(converter));
  }

  /**
   * Whether a converter would read or write a codec-backed type by reflection, without its rules.
   *
   * @param takesAnyBean whether it takes an {@link AnyBean}
   */
  public boolean bypassesCodecs(Object converter, BooleanSupplier takesAnyBean) {
    return !appliesCodecs(converter)
        && (takesAnyBean.getAsBoolean() || isSerializer(converter.getClass()));
  }

  /**
   * How a converter that can read a type takes part in decoding it; null if it is to be passed
   * over, as codecs read other formats than JSON only through Jackson 3.
   *
   * @param layers the converter, or a reader and then its decoder
   */
  public @Nullable BodyReading reading(
      List<Object> layers, Class<?> type, MediaType media, BooleanSupplier takesAnyBean) {
    Object converter = layers.get(layers.size() - 1);
    boolean own =
        layers.stream()
            .anyMatch(
                layer ->
                    ownReading.computeIfAbsent(
                        layer.getClass(), absent -> SpringMembers.overrides(layer, READING)));
    Known facts = known(converter);
    MapperHolder holder = facts.holder;
    if (holder != null && facts.appliesCodecs) {
      ObjectMapper mapper = holder.mapper(type, media);
      Kind json = own ? Kind.AROUND_CODECS : Kind.STANDARD;
      Kind kind = mapper instanceof JsonMapper ? json : Kind.OTHER_FORMAT;
      return module(mapper) != null
          ? new BodyReading(layers.get(0), engine(mapper), kind, true)
          : null;
    } else if (takesAnyBean.getAsBoolean() || isSerializer(converter.getClass())) {
      if (!isJson(media)) {
        return null;
      }
      CodecEngine named =
          facts.jackson2 != null
              ? facts.jackson2
              : jsonMapper(converter).equals(jsonMapper()) ? engine : engine(jsonMapper(converter));
      return new BodyReading(layers.get(0), named, own ? Kind.GENERAL : Kind.STANDARD, false);
    }
    return own && !CORE.types().isPlatform(type)
        ? new BodyReading(layers.get(0), engine, Kind.DEDICATED, false)
        : null;
  }

  public static boolean isJson(@Nullable MediaType media) {
    return JSON_TYPES.get(0).includes(media) || JSON_TYPES.get(1).includes(media);
  }

  private ObjectMapper withCodecs(ObjectMapper mapper) {
    return module(mapper) != null ? mapper : rebuilt.computeIfAbsent(mapper, this::rebuild);
  }

  private ObjectMapper rebuild(ObjectMapper mapper) {
    AtomicReference<CodecEngine> own = new AtomicReference<>();
    ObjectMapper result =
        mapper.rebuild().addModule(CORE.module(() -> requireNonNull(own.get()))).build();
    own.set(engine.forCopy(mapper, result));
    // A subclass of a mapper would lose its overrides.
    return result.getClass() == mapper.getClass() ? result : mapper;
  }

  private static @Nullable JacksonModule module(ObjectMapper mapper) {
    return mapper.registeredModules().stream().filter(CORE::isModule).findFirst().orElse(null);
  }

  private static boolean isSerializer(@Nullable Class<?> type) {
    return type != null
        && (SERIALIZERS.matcher(type.getName()).matches() || isSerializer(type.getSuperclass()));
  }
}
