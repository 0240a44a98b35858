package io.codecbind.internal.link;

import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@code @WithDefault}. It is decoded on first use, when the whole graph is linked.
 */
final class TextDefault implements DefaultSupplier {
  private final Node node;
  private final String text;
  private final DefaultEvaluator evaluator;
  private volatile @Nullable DefaultSupplier ready;
  private boolean decoding;

  TextDefault(Node node, String text, DefaultEvaluator evaluator) {
    this.node = node;
    this.text = text;
    this.evaluator = evaluator;
  }

  @Override
  public @Nullable Object get() {
    DefaultSupplier fallback = ready;
    return (fallback != null ? fallback : prepare()).get();
  }

  private synchronized DefaultSupplier prepare() {
    if (decoding) {
      throw new InvalidDeclarationException(
          "the default " + text + " needs itself. Make the field Optional");
    }
    decoding = true;
    try {
      DefaultSupplier fresh =
          evaluator.decoding(
              node, text, NodeTraits.jsonTypes(node).equals(Set.of(JsonType.STRING)));
      Object value = fresh.get();
      DefaultSupplier fallback = shareable(NodeValues.unwrapAll(node, value)) ? () -> value : fresh;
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
    if (NodeTraits.spine(node).stream().anyMatch(Converted.class::isInstance)) {
      return false;
    }
    return (NodeTraits.scalar(node) && !(content instanceof byte[]))
        || List.of().equals(content)
        || Set.of().equals(content)
        || Map.of().equals(content);
  }
}
