package io.codecbind.types;

import io.codecbind.Codec;
import io.codecbind.Sensitive;
import io.codecbind.internal.Access;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Branded;
import io.codecbind.internal.model.Node.Secret;
import io.codecbind.internal.model.Rule;
import java.util.function.Function;

/** Makes the codec of a value type whose constructor enforces its rule. */
final class Brands {
  private Brands() {}

  static <V, T> Codec<T> of(
      Class<T> type, Codec<V> content, Rule rule, Function<V, T> wrap, Function<T, V> unwrap) {
    Node inner = Access.API.node(content);
    return Access.API.codec(
        new Branded(
            type.isAnnotationPresent(Sensitive.class) ? new Secret(inner) : inner,
            type,
            Mapping.of(wrap),
            Mapping.of(unwrap),
            rule,
            null));
  }
}
