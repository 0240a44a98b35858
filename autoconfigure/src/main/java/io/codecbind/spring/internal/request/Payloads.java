package io.codecbind.spring.internal.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.engine.Program;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Wording;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.read.Outcome;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;

/** Decodes what a body or a multipart request's part holds. */
public final class Payloads {

  public static final List<MediaType> JSON_TYPES =
      List.of(MediaType.APPLICATION_JSON, new MediaType("application", "*+json"));

  private Payloads() {}

  /** A browser sends a part without a type, or as text or bytes, whatever it holds. */
  public static boolean readable(Input input, @Nullable MediaType sent) {
    return isJson(sent)
        || (input.source() == Source.PART
            && (sent == null
                || MediaType.APPLICATION_OCTET_STREAM.includes(sent)
                || MediaType.TEXT_PLAIN.includes(sent)));
  }

  /** Takes a message whose type is {@linkplain #readable readable}. */
  public static Outcome read(Input input, HttpInputMessage message) throws IOException {
    Program program = input.codec();
    MediaType sent = message.getHeaders().getContentType();
    Charset charset = sent == null ? null : sent.getCharset();
    if (input.source() == Source.PART && !isJson(sent) && Traits.scalar(program.node())) {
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

  /**
   * Decodes a part that was sent more than once, or a list's one element; null for the ordinary
   * case.
   */
  public static @Nullable Outcome several(Input input, List<? extends InputStreamSource> parts)
      throws IOException {
    Program program = input.codec();
    if (!(Traits.core(program.node()) instanceof Sequence list)) {
      return parts.size() > 1 ? Outcome.of(Code.DUPLICATE_FIELD.fault()) : null;
    }
    List<String> texts = new ArrayList<>();
    long room = program.engine().settings().limits().maxBodySize();
    for (InputStreamSource part : parts) {
      try (InputStream in = part.getInputStream()) {
        byte[] bytes = in.readNBytes((int) Math.min(room, Integer.MAX_VALUE - 9) + 1);
        room -= bytes.length;
        Outcome text = room < 0 ? program.json().tooLarge() : JsonDocuments.text(bytes);
        if (text.failed()) {
          return parts.size() == 1 ? null : text;
        }
        texts.add(String.valueOf(text.value()));
      }
    }
    if (texts.isEmpty() || (texts.size() == 1 && texts.get(0).stripLeading().startsWith("["))) {
      return null;
    }
    return Traits.scalar(list.element())
        ? program.readText(texts)
        : program.json().read("[" + String.join(",", texts) + "]");
  }

  private static boolean isJson(@Nullable MediaType sent) {
    return JSON_TYPES.get(0).includes(sent) || JSON_TYPES.get(1).includes(sent);
  }
}
