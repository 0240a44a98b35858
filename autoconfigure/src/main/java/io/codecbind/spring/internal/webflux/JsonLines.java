package io.codecbind.spring.internal.webflux;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.databinder.BinderValidation;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.StringDecoder;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.util.MimeType;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Decodes newline-delimited JSON as it arrives. The size limit holds for each line, and the first
 * invalid line ends the stream with a refusal.
 */
final class JsonLines {

  /** One character for each byte, so that the codec gets to judge the encoding. */
  private static final MimeType BYTES = new MimeType("text", "plain", ISO_8859_1);

  /** What the binder's validators find in one line's value. */
  @FunctionalInterface
  interface ElementCheck {
    List<Fault> apply(@Nullable Object element, int index) throws Exception;
  }

  private JsonLines() {}

  /** Whether a body of this type has a value on each line. */
  static boolean areIn(@Nullable MediaType type) {
    return MediaType.APPLICATION_NDJSON.includes(type)
        || (type != null && type.getSubtype().equals("jsonl"));
  }

  /**
   * A rule on the whole list, such as its size, cannot be checked before the handler has the first
   * lines.
   */
  static boolean suit(HandlerInput input) {
    ReactiveAdapter publisher = input.publisher();
    return publisher != null
        && publisher.isMultiValue()
        && input.coverage() == Coverage.NONE
        && input.codec().model().element() != null
        && !input.codec().model().hasOwnSteps();
  }

  static Flux<Object> decode(
      HandlerInput input, ServerWebExchange exchange, int limit, ElementCheck check) {

    Charset charset =
        requireNonNull(exchange.getRequest().getHeaders().getContentType()).getCharset();
    StringDecoder lines = StringDecoder.allMimeTypes();
    lines.setMaxInMemorySize(limit);
    return lines
        // On a cancellation the decoder would release a pooled buffer twice.
        .decode(
            exchange
                .getRequest()
                .getBody()
                .map(ReactivePayloads::drain)
                .map(DefaultDataBufferFactory.sharedInstance::wrap),
            ResolvableType.forClass(String.class),
            BYTES,
            null)
        .filter(line -> !line.isBlank())
        .<Callable<Outcome>>map(
            line ->
                () ->
                    input
                        .codec()
                        .readElement(
                            new ByteArrayInputStream(line.getBytes(ISO_8859_1)),
                            line.length(),
                            charset))
        .onErrorReturn(DataBufferLimitException.class, () -> Outcome.tooLarge(limit))
        .index()
        .concatMap(
            line ->
                Mono.fromFuture(
                        () ->
                            CORE.awaitingRules(
                                () ->
                                    Optional.ofNullable(
                                        Locales.during(
                                            exchange,
                                            () ->
                                                valueOf(
                                                    line.getT2().call(),
                                                    line.getT1().intValue(),
                                                    input,
                                                    check)))))
                    .flatMap(Mono::justOrEmpty));
  }

  private static @Nullable Object valueOf(
      Outcome line, int index, HandlerInput input, ElementCheck check) throws Exception {
    line.faults().all().forEach(fault -> fault.under(index));
    Outcome outcome =
        BinderValidation.joined(line, line.failed() ? List.of() : check.apply(line.value(), index));
    if (outcome.failed()) {
      outcome.faults().all().forEach(fault -> input.claim(fault, Source.BODY));
      throw input.codec().engine().exception(outcome.faults(), true);
    }
    return outcome.value();
  }
}
