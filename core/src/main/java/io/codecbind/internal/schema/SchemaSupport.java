package io.codecbind.internal.schema;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.spi.Fault;
import org.jspecify.annotations.Nullable;

/** What describing a node needs from the other interpreters. */
public interface SchemaSupport {

  /** A compiled codec, through which a document gets to what describing it needs. */
  interface Holder {
    SchemaSupport program();
  }

  /** The linked description. */
  Node node();

  /** What a node writes for a value, as maps, lists and scalars. Null if the node is one-way. */
  @Nullable Object wireForm(Node node, @Nullable Object value);

  /**
   * The active {@code @JsonView}, which a definition is named after, as springdoc names its own.
   */
  @Nullable Class<?> view();

  /** A fault's message, to say in words what no keyword can. */
  String message(Fault fault);
}
