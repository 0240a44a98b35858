package io.codecbind.spring.internal.mappers;

import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.http.MediaType;
import org.springframework.http.codec.JacksonCodecSupport;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.util.MimeType;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.ObjectMapper;

/**
 * The mappers inside one of Spring's Jackson 3 converters, encoders or decoders. They are exchanged
 * in place, as no public way keeps the rest of its set-up: a copy loses a subclass, the JSON prefix
 * and the mappers for HAL and Actuator, which have no getters; a mapper registered for {@code
 * Object} changes how {@code ProblemDetail} is negotiated; and advice knows a wrapper by another
 * class.
 */
public final class MapperHolder {
  private static final List<Class<?>> OWNERS =
      List.of(AbstractJacksonHttpMessageConverter.class, JacksonCodecSupport.class);
  private static final String DEFAULT = "defaultMapper";
  private static final String BY_TYPE = "mapperRegistrations";

  private final Object holder;
  private final Field standard;
  private final Field registrations;

  private MapperHolder(Object holder, Class<?> owner) {
    this.holder = holder;
    this.standard = SpringMembers.field(owner, DEFAULT);
    this.registrations = SpringMembers.field(owner, BY_TYPE);
  }

  /** Null for anything that has no Jackson 3 mapper. */
  static @Nullable MapperHolder of(Object candidate) {
    return OWNERS.stream()
        .filter(owner -> owner.isInstance(candidate))
        .findFirst()
        .map(owner -> new MapperHolder(candidate, owner))
        .orElse(null);
  }

  public static void registerHints(ReflectionHints hints) {
    OWNERS.forEach(
        owner ->
            Stream.of(DEFAULT, BY_TYPE)
                .forEach(name -> hints.registerField(SpringMembers.field(owner, name))));
  }

  ObjectMapper mapper(Class<?> type, MediaType media) {
    return byType().entrySet().stream()
        .filter(entry -> entry.getKey().isAssignableFrom(type))
        .limit(1)
        .flatMap(entry -> entry.getValue().entrySet().stream())
        .filter(entry -> entry.getKey().includes(media))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseGet(() -> SpringMembers.read(standard, holder));
  }

  /** Gives the mappers that it has afterwards. */
  List<ObjectMapper> replaceAll(UnaryOperator<ObjectMapper> replacement) {
    ObjectMapper old = SpringMembers.read(standard, holder);
    List<ObjectMapper> all = new ArrayList<>(List.of(replacement.apply(old)));
    if (!all.get(0).equals(old)) {
      ReflectionUtils.setField(standard, holder, all.get(0));
    }
    for (Map<MimeType, ObjectMapper> mappers : byType().values()) {
      mappers.replaceAll((media, mapper) -> replacement.apply(mapper));
      all.addAll(mappers.values());
    }
    return all;
  }

  private Map<Class<?>, Map<MimeType, ObjectMapper>> byType() {
    Object registered = ReflectionUtils.getField(registrations, holder);
    return registered == null ? Map.of() : Casts.unchecked(registered);
  }
}
