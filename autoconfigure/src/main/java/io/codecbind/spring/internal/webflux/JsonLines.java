package io.codecbind.spring.internal.webflux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.databinder.BinderValidation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.StringDecoder;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.util.MimeType;
import reactor.core.publisher.Flux;

/**
 * Decodes newline-delimited JSON as it arrives. The size limit holds for each line, and the first
 * invalid line ends the stream with a refusal.
 */
record JsonLines(HandlerInput input, ReactiveRequestView request, BinderValidation validation) {

  /** One character for each byte, so that the codec gets to judge the encoding. */
  private static final MimeType BYTES = new MimeType("text", "plain", ISO_8859_1);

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
    return input.isStream()
        && input.coverage() == Coverage.NONE
        && input.codec().model().element() != null
        && !input.codec().model().hasOwnSteps();
  }

  Flux<Object> decode(int limit) {
    Charset charset = requireNonNull(request.head().getHeaders().getContentType()).getCharset();
    StringDecoder lines = StringDecoder.allMimeTypes();
    lines.setMaxInMemorySize(limit);
    return lines
        // On a cancellation the decoder would release a pooled buffer twice.
        .decode(
            request
                .head()
                .getBody()
                .map(ReactivePayloads::drain)
                .map(DefaultDataBufferFactory.sharedInstance::wrap),
            ResolvableType.forClass(String.class),
            BYTES,
            null)
        .filter(line -> !line.isBlank())
        .<Callable<Outcome>>map(line -> () -> read(line, charset))
        .onErrorReturn(DataBufferLimitException.class, () -> Outcome.tooLarge(limit))
        .index()
        .concatMap(
            line ->
                Locales.awaitingRules(
                    request.exchange(),
                    () -> checked(line.getT2().call(), line.getT1().intValue())))
        .mapNotNull(Outcome::value);
  }

  private Outcome read(String line, @Nullable Charset charset) throws IOException {
    return input
        .codec()
        .readElement(new ByteArrayInputStream(line.getBytes(ISO_8859_1)), line.length(), charset);
  }

  /** Adds what the binder's validators find in one line's value, and throws any faults. */
  private Outcome checked(Outcome line, int index) throws Exception {
    line.faults().all().forEach(fault -> fault.under(index));
    Outcome outcome =
        line.failed() || !request.plan().customBinders()
            ? line
            : BinderValidation.joined(line, validation.ofElement(line.value(), index));
    if (outcome.failed()) {
      outcome.faults().all().forEach(fault -> input.claim(fault, Source.BODY));
      throw input.codec().engine().exception(outcome.faults(), true);
    }
    return outcome;
  }
}
