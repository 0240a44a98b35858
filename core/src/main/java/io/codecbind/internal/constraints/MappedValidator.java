package io.codecbind.internal.constraints;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Supplies a {@code Validator} or a {@code ValidatorFactory} that is asked about every type, so
 * that its programmatic and XML mappings hold. Any other supplier is called only for a declaration
 * that needs it.
 */
public record MappedValidator<T extends @Nullable Object>(Supplier<T> source)
    implements Supplier<T> {
  @Override
  public T get() {
    return source.get();
  }
}
