package io.codecbind.internal.model;

import io.codecbind.internal.spi.Code;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The files of a multipart form, which stand among its texts as handles. Spring's types are known
 * by name.
 */
public final class Uploads {
  private static final Set<String> TYPES =
      Set.of(
          "org.springframework.web.multipart.MultipartFile",
          "org.springframework.http.codec.multipart.FilePart");

  private Uploads() {}

  /** Null for any other type. No text parses as a file, and nothing of one is written. */
  public static @Nullable TextFormat of(Class<?> type) {
    return !TYPES.contains(type.getName())
        ? null
        : new TextFormat(
            type,
            "File",
            Code.INVALID_FORMAT.key("file"),
            Map.of(),
            text -> null,
            file -> "",
            Map.of("format", "binary"),
            false,
            false);
  }

  public static boolean isFile(Node node) {
    return node instanceof Node.Formatted formatted
        && TYPES.contains(formatted.format().type().getName());
  }

  /** The names of the fields, at any depth, that hold files. */
  public static Set<String> names(Node root) {
    Set<String> names = new HashSet<>();
    boolean unused =
        NodeTraits.anywhere(
            root,
            node -> {
              if (node instanceof Node.Struct struct) {
                struct.fields().stream()
                    .filter(field -> holdsFiles(field.node()))
                    .forEach(field -> names.addAll(field.names()));
              }
              return false;
            });
    return names;
  }

  private static boolean holdsFiles(Node node) {
    Node core = NodeTraits.core(node);
    Node part = core instanceof Node.Dictionary map ? map.value() : node;
    return isFile(
        NodeTraits.core(
            NodeTraits.core(part) instanceof Node.Sequence list ? list.element() : part));
  }
}
