package io.codecbind.internal.scan;

/**
 * The scanner cannot go on. {@link SyntaxError#in} finds out why, so the scanner need not keep
 * track.
 */
public final class ScanException extends RuntimeException {
  private final boolean keyTooLong;

  ScanException(boolean keyTooLong) {
    super(null, null, false, false);
    this.keyTooLong = keyTooLong;
  }

  /**
   * Whether the JSON is well-formed so far, but has a key of over {@link JsonScanner#MAX_KEY}
   * characters.
   */
  public boolean keyTooLong() {
    return keyTooLong;
  }
}
