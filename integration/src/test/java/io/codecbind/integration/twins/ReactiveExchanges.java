package io.codecbind.integration.twins;

import com.google.gson.Gson;
import io.codecbind.integration.twins.Twins.Card;
import java.util.List;
import java.util.Map;
import org.reactivestreams.Publisher;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferFactory;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.json.GsonDecoder;
import org.springframework.http.codec.json.GsonEncoder;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.util.MimeType;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Flux;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The WebFlux side of {@link Exchanges}. */
class ReactiveExchanges implements WebFluxConfigurer {
  @Override
  public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
    JsonMapper kebab =
        JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE).build();
    codecs.defaultCodecs().jacksonJsonDecoder(new JacksonJsonDecoder(kebab));
    codecs.defaultCodecs().jacksonJsonEncoder(new JacksonJsonEncoder(kebab));
    codecs.defaultCodecs().maxInMemorySize(1000);
    codecs
        .customCodecs()
        .register(
            new JacksonJsonDecoder(JsonMapper.builder().build(), Exchanges.SIGNED) {
              @Override
              public Object decode(
                  DataBuffer body, ResolvableType type, MimeType media, Map<String, Object> hints) {
                byte[] bytes = new byte[body.readableByteCount()];
                DataBufferUtils.release(body.read(bytes));
                return super.decode(
                    DefaultDataBufferFactory.sharedInstance.wrap(Exchanges.verified(bytes)),
                    type,
                    media,
                    hints);
              }
            });
    codecs.customCodecs().register(new GsonDecoder(new Gson(), Exchanges.GSON));
    codecs
        .customCodecs()
        .register(
            new GsonEncoder(new Gson(), Exchanges.GSON) {
              /**
               * Spring's own writes even one value as an array, in several buffers, which its
               * writer then fails on.
               */
              @Override
              public Flux<DataBuffer> encode(
                  Publisher<?> values,
                  DataBufferFactory buffers,
                  ResolvableType type,
                  MimeType media,
                  Map<String, Object> hints) {
                return Flux.from(values)
                    .map(value -> encodeValue(value, buffers, type, media, hints));
              }
            });
  }

  @Bean
  RouterFunction<ServerResponse> routes() {
    return RouterFunctions.route()
        .POST(
            "/fn",
            request ->
                request
                    .bodyToMono(Exchanges.Person.class)
                    .flatMap(
                        ServerResponse.ok().contentType(MediaType.APPLICATION_JSON)::bodyValue))
        .GET(
            "/fn/cards",
            request ->
                ServerResponse.ok()
                    .contentType(request.headers().accept().get(0))
                    .bodyValue(List.of(new Card("4111"))))
        .build();
  }
}
