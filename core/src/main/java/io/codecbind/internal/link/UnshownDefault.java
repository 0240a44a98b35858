package io.codecbind.internal.link;

import io.codecbind.internal.spi.Fallback;
import org.jspecify.annotations.Nullable;

/**
 * A default that no schema shows.
 *
 * @param judged whether it must obey its field's rules
 */
record UnshownDefault(Fallback value, boolean judged) implements Fallback {
  @Override
  public @Nullable Object get() {
    return value.get();
  }

  @Override
  public boolean constant() {
    return false;
  }
}
