package io.codecbind;

import org.jspecify.annotations.Nullable;

/**
 * Supplies codecs for types that you cannot change. A provider's codec is used in place of the
 * type's own. Declare it as a bean, or as a {@link java.util.ServiceLoader} service.
 */
@FunctionalInterface
public interface CodecProvider {

  /**
   * The codec of exactly this class, or null. Inside it, {@code Codecs.of(type)} stands for the
   * codec that the type would otherwise have.
   */
  @Nullable Codec<?> codecFor(Class<?> type);
}
