package io.codecbind.internal.read.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.internal.scan.Strings;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.Fault;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the charset of a JSON document, and refuses bytes that are not valid in it. */
final class JsonBytes {
  static final int BOM_LENGTH = 3;

  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  private final byte[] bytes;
  private final Charset charset;
  private final int start;

  private JsonBytes(byte[] bytes, Charset charset, int start) {
    this.bytes = bytes;
    this.charset = charset;
    this.start = start;
  }

  /** A byte-order mark wins; then the zero bytes around the first character, which is ASCII. */
  static JsonBytes of(byte[] bytes, @Nullable Charset declared) {
    int first = at(bytes, 0);
    int second = at(bytes, 1);
    boolean wide = at(bytes, 2) == 0 && at(bytes, 3) == 0;
    if (first == 0xEF && second == 0xBB && at(bytes, 2) == 0xBF) {
      return new JsonBytes(bytes, UTF_8, BOM_LENGTH);
    } else if (first == 0 && second == 0) {
      return new JsonBytes(bytes, UTF_32BE, 0);
    } else if ((first == 0xFE && second == 0xFF) || (first == 0 && second > 0)) {
      return new JsonBytes(bytes, StandardCharsets.UTF_16BE, 0);
    } else if ((first == 0xFF && second == 0xFE) || second == 0) {
      return new JsonBytes(bytes, wide ? UTF_32LE : StandardCharsets.UTF_16LE, 0);
    }
    return new JsonBytes(bytes, declared == null ? UTF_8 : declared, 0);
  }

  /** The index after a UTF-8 byte-order mark. */
  int start() {
    return start;
  }

  boolean isUtf8() {
    return charset.equals(UTF_8);
  }

  /** Throws what {@link #decode} throws, for bytes that are not the UTF-8 that they should be. */
  void requireWellFormed() {
    if (!Strings.isWellFormed(bytes, start, bytes.length)) {
      String unused = decode();
    }
  }

  /** The text, or an {@link DecodeAbortedException} that names the first bad byte's place. */
  String decode() {
    if (at(bytes, 0) == 0x1F && at(bytes, 1) == 0x8B) {
      throw new DecodeAbortedException(SyntaxFaults.at("gzip", 1, 1), null);
    }
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer text =
        CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()) + 1);
    CoderResult result =
        decoder.decode(ByteBuffer.wrap(bytes, start, bytes.length - start), text, true);
    String decoded = text.flip().toString();
    if (result.isError()) {
      int line = 1 + (int) decoded.chars().filter(c -> c == '\n').count();
      Fault fault = SyntaxFaults.at("charset", line, decoded.length() - decoded.lastIndexOf('\n'));
      throw new DecodeAbortedException(fault.arguments(Map.of("charset", charset.name())), null);
    }
    return decoded;
  }

  private static int at(byte[] bytes, int index) {
    return index < bytes.length ? bytes[index] & 0xFF : -1;
  }
}
