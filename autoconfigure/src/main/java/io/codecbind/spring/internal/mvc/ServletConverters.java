package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.mappers.CodecSearch;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;

/**
 * Sees to it that each of Spring MVC's lists of converters applies codecs, or leaves their types
 * alone.
 */
final class ServletConverters {
  /** It has a setter only, and another list would lose what the application has set. */
  static final Field ROUTER_CONVERTERS =
      SpringMembers.field(RouterFunctionMapping.class, "messageConverters");

  private final ConverterCodecs codecs;

  private final List<List<HttpMessageConverter<?>>> lists = new CopyOnWriteArrayList<>();
  private final Map<Class<?>, Boolean> bypassing = new ConcurrentHashMap<>();

  ServletConverters(ConverterCodecs codecs) {
    this.codecs = codecs;
  }

  CodecSearch search() {
    return codecs.search();
  }

  /** The converter that writes the JSON of a codec-backed type; null if there is none. */
  @Nullable HttpMessageConverter<?> json() {
    return lists.stream()
        .flatMap(List::stream)
        .filter(
            converter ->
                codecs.appliesCodecs(converter)
                    && converter.canWrite(
                        ConverterCodecs.AnyBean.class, MediaType.APPLICATION_JSON))
        .findFirst()
        .orElse(null);
  }

  /**
   * Takes a list that annotated handlers use. It is changed in place, because Spring's resolvers
   * and handlers already hold it.
   */
  void add(List<HttpMessageConverter<?>> converters) {
    if (lists.stream().noneMatch(known -> known == converters)) {
      lists.add(converters);
    }
  }

  /** Call it when the application has set up its converters. */
  void complete() {
    lists.forEach(this::complete);
  }

  void complete(RouterFunctionMapping mapping) {
    List<HttpMessageConverter<?>> converters =
        new ArrayList<>(
            SpringMembers.<List<HttpMessageConverter<?>>>read(ROUTER_CONVERTERS, mapping));
    complete(converters);
    if (converters.stream().anyMatch(this::bypassesCodecs)) {
      converters.replaceAll(
          converter ->
              bypassesCodecs(converter) ? new GuardedConverter(converter, search()) : converter);
      mapping.setMessageConverters(converters);
    }
  }

  boolean bypassesCodecs(HttpMessageConverter<?> converter) {
    return !(converter instanceof GuardedConverter)
        && codecs.bypassesCodecs(converter, () -> Converters.takesAnyBean(converter));
  }

  /** Whether a converter of this class does, which is all that advice is told of one. */
  boolean bypassCodecs(Class<?> type) {
    return bypassing.computeIfAbsent(
        type,
        absent ->
            lists.stream()
                .flatMap(List::stream)
                .filter(converter -> converter.getClass() == type)
                .anyMatch(this::bypassesCodecs));
  }

  /** The converter that gets the JSON of an ordinary bean. */
  static Optional<HttpMessageConverter<?>> forJson(List<HttpMessageConverter<?>> converters) {
    return converters.stream()
        .filter(converter -> !(converter instanceof CodecJsonConverter))
        .filter(
            converter ->
                converter.canWrite(ConverterCodecs.AnyBean.class, MediaType.APPLICATION_JSON))
        .findFirst();
  }

  /** Before the converter for any bean there may be one for a library's own types, as kotlinx's. */
  private void complete(List<HttpMessageConverter<?>> converters) {
    converters.forEach(codecs::addTo);
    if (converters.stream().noneMatch(CodecJsonConverter.class::isInstance)) {
      for (int i = forJson(converters).map(converters::indexOf).orElse(-1); i >= 0; i--) {
        HttpMessageConverter<?> other = converters.get(i);
        if (bypassesCodecs(other)
            && other.getSupportedMediaTypes().stream()
                .anyMatch(MediaType.APPLICATION_JSON::isCompatibleWith)) {
          converters.add(i, new CodecJsonConverter(codecs, other));
        }
      }
    }
  }
}
