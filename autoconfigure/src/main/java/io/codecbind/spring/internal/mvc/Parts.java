package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.engine.Program;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.read.Outcome;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.spring.internal.binding.Input;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.util.WebUtils;

/** The parts of a multipart request that share a name. */
final class Parts {
  private Parts() {}

  /**
   * Decodes a name that was sent more than once, or a list's one element; null for the ordinary
   * case.
   */
  static @Nullable Outcome several(Input input, HttpServletRequest request)
      throws IOException, ServletException {
    List<InputStreamSource> parts = named(requireNonNull(input.name()), request);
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

  private static List<InputStreamSource> named(String name, HttpServletRequest request)
      throws IOException, ServletException {
    MultipartRequest multipart = WebUtils.getNativeRequest(request, MultipartRequest.class);
    List<InputStreamSource> parts = new ArrayList<>();
    request.getParts().stream()
        .filter(part -> part.getName().equals(name))
        .forEach(part -> parts.add(part::getInputStream));
    // MockMvc keeps its files apart from its parts.
    return parts.isEmpty() && multipart != null ? List.copyOf(multipart.getFiles(name)) : parts;
  }
}
