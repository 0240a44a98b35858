package io.codecbind.internal.struct;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.MaskedMap;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.spi.MessageContext;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Prints the entries of a struct without their secrets. */
public final class Masking {
  private Masking() {}

  /** Whether printing a value of this node could show a secret. A nested struct masks its own. */
  static boolean hides(Node node) {
    return NodeTraits.secret(node)
        || (!MaskedMap.class.isAssignableFrom(
                requireNonNullElse(NodeTraits.javaType(node), Object.class))
            && NodeTraits.anywhere(node, Wrapper.Secret.class::isInstance));
  }

  /** Masks the keys that pass a test, and at any depth those whose names suggest a secret. */
  public static String print(
      Collection<? extends Map.Entry<?, ?>> entries, Predicate<String> secret) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Map.Entry<?, ?> entry : entries) {
      String key = String.valueOf(entry.getKey());
      text.add(
          key
              + "="
              + (SecretNames.matches(key) || secret.test(key)
                  ? MessageContext.MASK
                  : print(entry.getValue())));
    }
    return text.toString();
  }

  private static String print(@Nullable Object value) {
    if (value instanceof ObjectNode object) {
      return print(object.properties(), key -> false);
    } else if (value instanceof Map<?, ?> map && !(value instanceof MaskedMap)) {
      return print(map.entrySet(), key -> false);
    } else if (value instanceof Collection<?> || value instanceof ArrayNode) {
      StringJoiner text = new StringJoiner(", ", "[", "]");
      ((Iterable<?>) value).forEach(item -> text.add(print(item)));
      return text.toString();
    }
    return value instanceof Optional<?> optional
        ? optional.map(Masking::print).toString()
        : String.valueOf(value);
  }
}
