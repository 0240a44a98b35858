package io.codecbind.internal.rules;

import io.codecbind.internal.spi.Code;

/** The end of a range that a bound closes. */
public enum Side {
  MIN,
  MAX;

  /** Whether a value is in range, given how it compares to the bound. */
  public boolean allows(int comparison, boolean inclusive) {
    return comparison == 0 ? inclusive : (comparison > 0) == (this == MIN);
  }

  String label() {
    return this == MIN ? "min" : "max";
  }

  Code sizeCode() {
    return this == MIN ? Code.TOO_SHORT : Code.TOO_LONG;
  }
}
