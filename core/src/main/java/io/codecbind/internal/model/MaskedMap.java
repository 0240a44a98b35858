package io.codecbind.internal.model;

import java.util.AbstractMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of {@code Struct}, as which the layers below the public API know one. It has
 * nothing for users.
 */
public abstract class MaskedMap extends AbstractMap<String, @Nullable Object> {
  /** For Codecbind's own use. */
  protected MaskedMap() {}

  /** A map of other entries, which are not copied, in which the same keys are secret. */
  protected abstract MaskedMap with(Map<String, @Nullable Object> others);
}
