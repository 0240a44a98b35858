package io.codecbind.spring.internal.mappers;

import io.codecbind.internal.spi.CodecEngine;

/**
 * How the converter or reader that Spring would choose for a body takes part in decoding it.
 *
 * @param engine has the names under which that converter writes
 */
public record BodyReading(Object converter, CodecEngine engine, Kind kind, boolean jackson3) {

  /** Whether it only hands JSON to a Jackson 3 mapper, which can then be asked for all faults. */
  public boolean isPlainJackson() {
    return jackson3 && kind == Kind.STANDARD;
  }

  /** What the converter does beyond parsing JSON. */
  public enum Kind {
    /** Nothing, so the codec reads the bytes. */
    STANDARD,
    /** It has reading of its own around a Jackson 3 mapper with codecs. */
    AROUND_CODECS,
    /** Its Jackson 3 mapper reads another format, whose tokens the codec takes. */
    OTHER_FORMAT,
    /** It has reading of its own, for any type, and knows no codecs. */
    GENERAL,
    /** It was written for this type. */
    DEDICATED
  }
}
