package io.codecbind.spring.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Wording;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.read.Outcome;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.Input;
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
      Input input, @Nullable MediaType sent, WebStack<?> stack) {
    MediaType type = requireNonNullElse(sent, MediaType.APPLICATION_OCTET_STREAM);
    BodyReading reading = stack.reading(input.parameter(), input.type(), type);
    boolean untyped =
        MediaType.APPLICATION_OCTET_STREAM.includes(type) || MediaType.TEXT_PLAIN.includes(type);
    if (reading != null || input.source() != Source.PART || !untyped) {
      return reading;
    }
    return stack.reading(input.parameter(), input.type(), MediaType.APPLICATION_JSON);
  }

  /** Lets the codec read the bytes. */
  public static Outcome read(Input input, HttpInputMessage message) throws IOException {
    Program program = input.codec();
    MediaType sent = message.getHeaders().getContentType();
    Charset charset = sent == null ? null : sent.getCharset();
    if (input.source() == Source.PART
        && !ConverterCodecs.isJson(sent)
        && Traits.scalar(program.node())) {
      return program.readText(
          new String(message.getBody().readAllBytes(), requireNonNullElse(charset, UTF_8)));
    }
    return program.json().read(message.getBody(), message.getHeaders().getContentLength(), charset);
  }

  /** The outcome if nothing was sent. */
  public static Outcome absent(Input input) {
    Outcome outcome = input.codec().json().missing();
    if (input.source() == Source.BODY) {
      outcome.faults().all().stream()
          .filter(fault -> fault.is(Code.REQUIRED) && fault.message() == null)
          .forEach(fault -> fault.message(Wording.key(Code.REQUIRED.key("body"))));
    }
    return outcome;
  }

  /** Decodes a part that may have been sent more than once, or hold a list's one element. */
  public static Outcome read(Input input, List<BufferedMessage> parts) throws IOException {
    Program program = input.codec();
    if (Traits.core(program.node()) instanceof Sequence list) {
      List<String> texts = new ArrayList<>();
      for (BufferedMessage part : parts) {
        Outcome text = JsonDocuments.text(part.content(), null);
        if (text.failed()) {
          return parts.size() == 1 ? read(input, part) : text;
        }
        texts.add(String.valueOf(text.value()));
      }
      if (texts.size() > 1 || !texts.get(0).stripLeading().startsWith("[")) {
        return Traits.scalar(list.element())
            ? program.readText(texts)
            : program.json().read("[" + String.join(",", texts) + "]");
      }
    } else if (parts.size() > 1) {
      return Outcome.of(Code.DUPLICATE_FIELD.fault());
    }
    return parts.get(0).content().length == 0 ? absent(input) : read(input, parts.get(0));
  }

  /** The most bytes in a body, or in all parts of one name. */
  public static int limit(Input input) {
    return limit(input.codec().engine());
  }

  public static int limit(Engine engine) {
    return (int) Math.min(engine.settings().limits().maxBodySize(), Integer.MAX_VALUE - 9);
  }
}
