package io.codecbind.spring.internal.webflux;

import io.codecbind.spring.internal.mappers.ConverterCodecs;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.springframework.core.ResolvableType;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerSentEventHttpMessageReader;
import org.springframework.http.codec.ServerSentEventHttpMessageWriter;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.web.reactive.function.server.support.RouterFunctionMapping;

/**
 * Sees to it that each of WebFlux's readers and writers applies codecs, or leaves their types
 * alone.
 */
record ReactiveCodecs(ConverterCodecs codecs) {
  static final ResolvableType ANY_BEAN = ResolvableType.forClass(ConverterCodecs.AnyBean.class);

  /** It has a setter only, and another list would lose what the application has set. */
  static final Field ROUTER_READERS =
      SpringMembers.field(RouterFunctionMapping.class, "messageReaders");

  /** A reader or a writer, and then the decoder or encoder that it has. */
  static List<Object> layers(Object codec) {
    Object inner = null;
    if (codec instanceof DecoderHttpMessageReader<?> reader) {
      inner = reader.getDecoder();
    } else if (codec instanceof ServerSentEventHttpMessageReader events) {
      inner = events.getDecoder();
    } else if (codec instanceof EncoderHttpMessageWriter<?> writer) {
      inner = writer.getEncoder();
    } else if (codec instanceof ServerSentEventHttpMessageWriter events) {
      inner = events.getEncoder();
    }
    return inner == null ? List.of(codec) : List.of(codec, inner);
  }

  static Object innermost(Object codec) {
    List<Object> layers = layers(codec);
    return layers.get(layers.size() - 1);
  }

  static boolean takesAnyBean(HttpMessageReader<?> reader) {
    return reader.getReadableMediaTypes().stream()
        .anyMatch(media -> reader.canRead(ANY_BEAN, media));
  }

  /** Changes the list in place, because Spring's resolvers already hold it. */
  void completeReaders(List<HttpMessageReader<?>> readers) {
    for (int i = 0; i < readers.size(); i++) {
      HttpMessageReader<?> reader = readers.get(i);
      if (!(reader instanceof GuardedReader<?>)
          && bypassesCodecs(reader, () -> takesAnyBean(reader))) {
        readers.set(i, new GuardedReader<>(reader, codecs.search()));
      }
    }
  }

  /** Changes the list in place, as a result handler has no setter for it. */
  void completeWriters(List<HttpMessageWriter<?>> writers) {
    for (int i = 0; i < writers.size(); i++) {
      HttpMessageWriter<?> writer = writers.get(i);
      if (!(writer instanceof GuardedWriter<?>)
          && bypassesCodecs(
              writer,
              () ->
                  writer.getWritableMediaTypes().stream()
                      .anyMatch(media -> writer.canWrite(ANY_BEAN, media)))) {
        writers.set(
            i,
            new GuardedWriter<>(
                writer,
                codecs.search(),
                new EncoderHttpMessageWriter<>(
                    new JacksonJsonEncoder(codecs.jsonMapper(innermost(writer))))));
      }
    }
  }

  void complete(RouterFunctionMapping mapping) {
    List<HttpMessageReader<?>> readers =
        new ArrayList<>(SpringMembers.<List<HttpMessageReader<?>>>read(ROUTER_READERS, mapping));
    completeReaders(readers);
    mapping.setMessageReaders(readers);
  }

  private boolean bypassesCodecs(Object codec, BooleanSupplier takesAnyBean) {
    codecs.addTo(innermost(codec));
    return codecs.bypassesCodecs(innermost(codec), takesAnyBean);
  }
}
