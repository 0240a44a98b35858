package io.codecbind.internal.model;

import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Text;
import java.util.Map;

/**
 * The keys of a struct that it does not declare.
 *
 * @param node describes each one's value
 * @param index where their map stands among the constructor's arguments
 */
public record AdditionalProperties(Node node, int index, Mapping getter, boolean written) {
  /** One instance, since compiled readers are kept by a node's identity. */
  public static final Node KEY = new Text();

  public Map<?, ?> of(Object instance) {
    return getter.apply(instance) instanceof Map<?, ?> others ? others : Map.of();
  }

  public Dictionary asMap() {
    return new Dictionary(KEY, node);
  }
}
