package io.codecbind;

import org.jspecify.annotations.Nullable;

/** A mistake in a record or a codec. The message names the path to the field, and the fix. */
public class DeclarationException extends IllegalStateException {

  /** For Codecbind's own use. */
  protected DeclarationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
