package io.codecbind.internal.link;

import io.codecbind.internal.model.Fallback;
import org.jspecify.annotations.Nullable;

/** A default that need not obey its field's rules, and that no schema shows. */
record Unjudged(Fallback value) implements Fallback {
  @Override
  public @Nullable Object get() {
    return value.get();
  }

  @Override
  public boolean constant() {
    return false;
  }
}
