package io.codecbind.internal.link;

import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Values;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.spi.Fallback;
import io.codecbind.internal.spi.Mistake;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@code @WithDefault}. It is decoded on first use, when the whole graph is linked.
 */
final class TextDefault implements Fallback {
  private final Node node;
  private final String text;
  private final Evaluator evaluator;
  private volatile @Nullable Fallback ready;
  private boolean decoding;

  TextDefault(Node node, String text, Evaluator evaluator) {
    this.node = node;
    this.text = text;
    this.evaluator = evaluator;
  }

  @Override
  public @Nullable Object get() {
    Fallback fallback = ready;
    return (fallback != null ? fallback : prepare()).get();
  }

  private synchronized Fallback prepare() {
    if (decoding) {
      throw new Mistake("the default " + text + " needs itself. Make the field Optional");
    }
    decoding = true;
    try {
      Fallback fresh =
          evaluator.decoding(node, text, Traits.jsonTypes(node).equals(Set.of(JsonType.STRING)));
      Object value = fresh.get();
      Fallback fallback = shareable(Values.unwrapAll(node, value)) ? () -> value : fresh;
      ready = fallback;
      return fallback;
    } finally {
      decoding = false;
    }
  }

  /**
   * An array, a tree or whatever a transform makes might be changed by one request for the next.
   */
  private boolean shareable(@Nullable Object content) {
    if (Traits.spine(node).stream().anyMatch(Converted.class::isInstance)) {
      return false;
    }
    return (Traits.scalar(node) && !(content instanceof byte[]))
        || List.of().equals(content)
        || Set.of().equals(content)
        || Map.of().equals(content);
  }
}
