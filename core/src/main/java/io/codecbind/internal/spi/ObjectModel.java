package io.codecbind.internal.spi;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An object with declared fields. */
public interface ObjectModel {
  TypeUse type();

  List<? extends FieldModel> fields();

  /** The field that names this variant of a tagged union. */
  @Nullable FieldModel tag();

  /** Whether it decodes to a map of its keys, rather than to a record or a class. */
  boolean loose();

  /** Whether only constrained fields are required. */
  boolean constrained();

  /** Builds an instance from a value for each field that input can set. No rule is checked. */
  Object create(Function<FieldModel, @Nullable Object> values);
}
