package io.codecbind.spring.internal.request;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.ValueModel;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.WebStack;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.mappers.ConverterCodecs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;

/** Decodes what a body or a multipart request's part holds. */
public final class Payloads {

  private Payloads() {}

  /**
   * How a body or a part of some type is read; null if it cannot be. A browser sends a part without
   * a type, or as text or bytes, whatever it holds.
   */
  public static @Nullable BodyReading reading(
      HandlerInput input, @Nullable MediaType sent, WebStack<?> stack) {
    MediaType type = requireNonNullElse(sent, MediaType.APPLICATION_OCTET_STREAM);
    BodyReading reading = stack.reading(input, type);
    boolean untyped =
        MediaType.APPLICATION_OCTET_STREAM.includes(type) || MediaType.TEXT_PLAIN.includes(type);
    if (reading != null || input.source() != Source.PART || !untyped) {
      return reading;
    }
    return stack.reading(input, MediaType.APPLICATION_JSON);
  }

  /** Lets the codec read the bytes. */
  public static Outcome read(HandlerInput input, HttpInputMessage message) throws IOException {
    CompiledCodec program = input.codec();
    MediaType sent = message.getHeaders().getContentType();
    Charset charset = sent == null ? null : sent.getCharset();
    if (input.source() == Source.PART
        && !ConverterCodecs.isJson(sent)
        && program.model().isScalar()) {
      return program.readText(
          new String(message.getBody().readAllBytes(), requireNonNullElse(charset, UTF_8)));
    }
    return program.read(message.getBody(), message.getHeaders().getContentLength(), charset);
  }

  /** The outcome if nothing was sent. */
  public static Outcome absent(HandlerInput input) {
    Outcome outcome = input.codec().readMissing();
    if (input.source() == Source.BODY) {
      outcome.faults().all().stream()
          .filter(fault -> fault.is(Code.REQUIRED) && fault.message() == null)
          .forEach(fault -> fault.message(FaultMessage.key(Code.REQUIRED.key("body"))));
    }
    return outcome;
  }

  /** Decodes a part that may have been sent more than once, or hold a list's one element. */
  public static Outcome read(HandlerInput input, List<BufferedMessage> parts) throws IOException {
    CompiledCodec program = input.codec();
    ValueModel element = program.model().element();
    if (element != null) {
      List<String> texts = new ArrayList<>();
      for (BufferedMessage part : parts) {
        Outcome text = CORE.text(part.content(), null);
        if (text.failed()) {
          return parts.size() == 1 ? read(input, part) : text;
        }
        texts.add(String.valueOf(text.value()));
      }
      if (texts.size() > 1 || !texts.get(0).stripLeading().startsWith("[")) {
        return element.isScalar()
            ? program.readText(texts)
            : program.read("[" + String.join(",", texts) + "]");
      }
    } else if (parts.size() > 1) {
      return Outcome.of(Code.DUPLICATE_FIELD.fault());
    }
    return parts.get(0).content().length == 0 ? absent(input) : read(input, parts.get(0));
  }

  /** The most bytes in a body, or in all parts of one name. */
  public static int limit(HandlerInput input) {
    return limit(input.codec().engine());
  }

  public static int limit(CodecEngine engine) {
    return (int) Math.min(engine.maxBodySize(), Integer.MAX_VALUE - 9);
  }
}
