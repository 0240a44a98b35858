package io.codecbind.internal.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One key of an {@link ObjectModel}. */
public interface FieldModel {
  /** The name on the wire. */
  String name();

  /** The name and then the aliases, or all those of the fields that stand in its place. */
  List<String> names();

  /** The Java name; null for a union's tag that no component holds. */
  @Nullable String component();

  /** The constant value, if this is a union's tag. */
  @Nullable String tag();

  /** Whether input can set it. */
  boolean read();

  /** Whether its own fields stand in its place, as under {@code @JsonUnwrapped}. */
  boolean unwrapped();

  ValueModel model();

  @Nullable Object get(Object instance);
}
