package io.codecbind.internal.spi;

/** What stands behind a {@link CodecHandle}. */
public interface CodecSource {
  /** The description, as its author wrote it. */
  ValueModel description();

  /** The description under the codec's own settings. */
  CompiledCodec compiled();

  Core core();
}
