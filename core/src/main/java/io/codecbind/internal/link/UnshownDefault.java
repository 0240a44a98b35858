package io.codecbind.internal.link;

import io.codecbind.internal.spi.DefaultSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A default that no schema shows.
 *
 * @param judged whether it must obey its field's rules, as a primitive's zero must
 */
record UnshownDefault(DefaultSupplier value, boolean judged) implements DefaultSupplier {
  @Override
  public @Nullable Object get() {
    return value.get();
  }

  @Override
  public boolean yieldsToInstance() {
    return judged;
  }

  @Override
  public boolean standsForOmission(@Nullable Object other) {
    return judged && value.standsForOmission(other);
  }

  @Override
  public boolean constant() {
    return false;
  }
}
