package io.codecbind.internal.link;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import org.jspecify.annotations.Nullable;

/** What linking needs from the interpreters, to make and check defaults. */
public interface DefaultEvaluator {

  /**
   * Decodes an author's text, which is JSON unless {@code bare}. The result throws a {@link
   * InvalidDeclarationException}.
   */
  DefaultSupplier decoding(Node node, String text, boolean bare);

  /** Throws an {@link InvalidDeclarationException} unless a value obeys a node. */
  void verify(Node node, @Nullable Object value, String what);

  boolean accepts(Node node, @Nullable Object value);
}
