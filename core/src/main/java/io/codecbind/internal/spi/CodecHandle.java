package io.codecbind.internal.spi;

/**
 * The superclass of {@code Codec}, as which the layers below the public API know a codec. It has
 * nothing for users.
 */
public abstract class CodecHandle {
  final CodecSource source;

  /** For Codecbind's own use. */
  protected CodecHandle(CodecSource source) {
    this.source = source;
  }
}
