package io.codecbind.internal.reflect;

import io.codecbind.internal.spi.DefaultSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What Kotlin gives a parameter or a property that is left out.
 *
 * @param get the literal, or else {@link DefaultSupplier#NOTHING}, which has the class compute it
 */
public record DefaultArgument(@Nullable Object get) implements DefaultSupplier {
  public static final DefaultArgument COMPUTED = new DefaultArgument(NOTHING);

  @Override
  public boolean constant() {
    return get != NOTHING;
  }
}
