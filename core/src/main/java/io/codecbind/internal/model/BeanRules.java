package io.codecbind.internal.model;

import io.codecbind.internal.spi.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record's constraints that only a Bean Validation provider can run. Paths are in component
 * names.
 */
public interface BeanRules {

  /** Whether {@link #checkComponent} has anything to check for a component. */
  boolean covers(String component);

  List<Fault> checkComponent(String component, @Nullable Object value);

  /** Whether {@link #checkWhole} has anything to check. */
  boolean coversWhole();

  List<Fault> checkWhole(Object instance);

  /** Says in words what is checked on a component, or with null on the whole. */
  List<String> notes(@Nullable String component);
}
