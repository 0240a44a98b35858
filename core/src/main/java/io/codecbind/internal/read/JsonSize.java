package io.codecbind.internal.read;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** About how many bytes a parsed JSON value takes as text. */
public final class JsonSize {
  private JsonSize() {}

  /** Takes a tree, or maps, lists and scalars. */
  public static long of(@Nullable Object json) {
    long size = 2;
    if (json instanceof String text) {
      size += text.length();
    } else if (json instanceof Map<?, ?> || json instanceof ObjectNode) {
      for (Map.Entry<?, ?> entry :
          json instanceof ObjectNode object ? object.properties() : ((Map<?, ?>) json).entrySet()) {
        size += of(entry.getKey()) + of(entry.getValue());
      }
    } else if (json instanceof StringNode text) {
      size += text.stringValue().length();
    } else if (json instanceof Iterable<?> items) {
      for (Object item : items) {
        size += of(item);
      }
    } else if (json instanceof BigDecimal number) {
      size += number.precision();
    } else if (json instanceof BigInteger number) {
      size += number.bitLength() / 3;
    }
    return size;
  }
}
