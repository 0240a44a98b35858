package io.codecbind.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Turns the bytes between two quotes into a string, and a document into bytes. */
public final class Strings {
  private Strings() {}

  @SuppressWarnings(
      "deprecation") // The one constructor that only copies, which is right for ASCII.
  static String ascii(byte[] bytes, int from, int to) {
    return new String(bytes, 0, from, to - from);
  }

  /** Takes well-formed UTF-8 with well-formed escapes, and room for a character for each byte. */
  static String decode(byte[] bytes, int from, int to, char[] room) {
    int count = 0;
    for (int at = from; at < to; ) {
      int c = bytes[at++];
      if (c == '\\') {
        c = bytes[at] == 'u' ? hex(bytes, at + 1) : unescaped(bytes[at]);
        at += bytes[at] == 'u' ? 5 : 1;
      } else if (c < 0) {
        int more = c < (byte) 0xE0 ? 1 : c < (byte) 0xF0 ? 2 : 3;
        for (c &= 0x3F >> more; more > 0; more--) {
          c = c << 6 | (bytes[at++] & 0x3F);
        }
        if (c > Character.MAX_VALUE) {
          room[count++] = Character.highSurrogate(c);
          c = Character.lowSurrogate(c);
        }
      }
      room[count++] = (char) c;
    }
    return new String(room, 0, count);
  }

  /** What a character after a backslash stands for; -1 if nothing. */
  static int unescaped(int c) {
    return switch (c) {
      case '"', '\\', '/' -> c;
      case 'b' -> '\b';
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> -1;
    };
  }

  /** The value of four hexadecimal digits; below zero if they are not. */
  static int hex(byte[] bytes, int from) {
    int value = 0;
    for (int at = from; at < from + 4; at++) {
      value =
          value << 4
              | (at < bytes.length && HexFormat.isHexDigit(bytes[at] & 0xFF)
                  ? HexFormat.fromHexDigit(bytes[at])
                  : -1);
    }
    return value;
  }

  /** Whether each escaped surrogate is one of an escaped pair, as Jackson demands of a key. */
  static boolean escapesWholePairs(byte[] bytes, int from, int to) {
    boolean open = false;
    for (int at = from; at < to; at++) {
      char unit = bytes[at] == '\\' && bytes[++at] == 'u' ? (char) hex(bytes, at + 1) : 0;
      if (open != Character.isLowSurrogate(unit)) {
        return false;
      }
      open = Character.isHighSurrogate(unit);
      at += unit == 0 ? 0 : 4;
    }
    return !open;
  }

  /**
   * A text in UTF-8, in which half a surrogate pair gets three bytes like any other character, and
   * so is not lost.
   */
  public static byte[] encode(String text) {
    ByteArrayOutputStream bytes = null;
    int done = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (Character.isSurrogate(c)) {
        if (Character.isSupplementaryCodePoint(text.codePointAt(at))) {
          at++;
          continue;
        }
        bytes = bytes == null ? new ByteArrayOutputStream() : bytes;
        bytes.writeBytes(text.substring(done, at).getBytes(UTF_8));
        bytes.write(0xE0 | c >> 12);
        bytes.write(0x80 | (c >> 6 & 0x3F));
        bytes.write(0x80 | (c & 0x3F));
        done = at + 1;
      }
    }
    if (bytes == null) {
      return text.getBytes(UTF_8);
    }
    bytes.writeBytes(text.substring(done).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  /**
   * Whether some bytes are UTF-8, by Unicode's table 3-7: without overlong forms, surrogates or
   * code points past the last.
   */
  public static boolean isWellFormed(byte[] bytes, int from, int to) {
    for (int at = from; at < to; ) {
      int lead = bytes[at++] & 0xFF;
      if (lead < 0x80) {
        continue;
      }
      int more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
      int second = at + more <= to ? bytes[at] & 0xFF : 0;
      if (lead < 0xC2
          || lead > 0xF4
          || second < (lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80)
          || second > (lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF)
          || (more > 1 && (bytes[at + 1] & 0xC0) != 0x80)
          || (more > 2 && (bytes[at + 2] & 0xC0) != 0x80)) {
        return false;
      }
      at += more;
    }
    return true;
  }
}
