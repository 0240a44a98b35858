package io.codecbind.internal.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Reads the tokens of one RFC 8259 document, or throws a {@link ScanException}. Each token is
 * checked in full, whether or not its value is asked for.
 */
public final class JsonScanner {
  /** As in Jackson. */
  public static final int MAX_KEY = 50_000;

  /** What {@link #nextKey} gives at the end of an object. */
  public static final int END = -2;

  // What may come next.
  private static final int VALUE = 0;
  private static final int FIRST_KEY = 1;
  private static final int FIRST_ELEMENT = 2;
  private static final int SEPARATOR = 3;

  // What the current text holds.
  private static final int ASCII = 0;
  private static final int UNICODE = 1;
  private static final int ESCAPES = 2;

  private final byte[] bytes;
  private final boolean trusted;

  private int position;
  private int state = VALUE;
  private int depth;

  /** For each open container, whether it is an object. */
  private boolean[] objects;

  private int lastObject;
  private int textStart;
  private int textEnd;
  private int textKind;
  private long digits;
  private int scale;
  private char @Nullable [] room;
  private @Nullable RecentKeys recent;

  /**
   * With {@code trusted}, the bytes are from {@link Strings#encode}, and are not checked to be
   * UTF-8.
   */
  public JsonScanner(byte[] bytes, int start, boolean trusted) {
    this.trusted = trusted;
    this.bytes = bytes;
    this.position = start;
    this.objects = new boolean[8];
  }

  /** Another scanner at the same place, for looking ahead within the current container. */
  public JsonScanner fork() {
    JsonScanner fork = new JsonScanner(bytes, position, trusted);
    fork.state = state;
    fork.depth = 1;
    fork.objects[0] = objects[depth - 1];
    return fork;
  }

  public int position() {
    return position;
  }

  /** Whether only white space is left. */
  public boolean atEnd() {
    skipSpace(position);
    return position == bytes.length;
  }

  public void requireEnd() {
    require(atEnd());
  }

  /** Goes back to the start of an object of which only the first key has been read. */
  public void reopenObject() {
    position = lastObject;
    state = FIRST_KEY;
  }

  public JsonToken next() {
    if (state == VALUE) {
      return value();
    } else if (objects[depth - 1]) {
      return key() ? JsonToken.PROPERTY_NAME : JsonToken.END_OBJECT;
    }
    return hasMember(']') ? value() : JsonToken.END_ARRAY;
  }

  /**
   * Moves to the next key, and gives its index, {@link KeyTable#UNKNOWN} or {@link #END}. The
   * likely one is tried first.
   */
  public int nextKey(KeyTable keys, int likely) {
    int at = state == FIRST_KEY ? position : position + 1;
    if (at <= bytes.length - 2 * Long.BYTES && (state == FIRST_KEY || bytes[position] == ',')) {
      int length = keys.lengthAt(likely, bytes, at);
      if (length >= 0) {
        textStart = at + 1;
        textEnd = at + 1 + length;
        textKind = UNICODE;
        position = at + length + 3;
        state = VALUE;
        return likely;
      }
    }
    return nextOtherKey(keys, state == FIRST_KEY ? -1 : likely);
  }

  /** The objects in a list are mostly spelled alike, down to their white space. */
  private int nextOtherKey(KeyTable keys, int place) {
    RecentKeys.Key known =
        recent == null ? null : recent.find(keys, place, state == FIRST_KEY, bytes, position);
    if (known != null) {
      textStart = known.textStart();
      textEnd = known.textEnd();
      textKind = ESCAPES;
      position += known.length();
      state = VALUE;
      return known.index();
    }
    int from = position;
    boolean first = state == FIRST_KEY;
    if (!key()) {
      return END;
    }
    int index = textKind == ESCAPES ? keys.find(text()) : keys.find(bytes, textStart, textEnd);
    if (depth > 1) {
      recent = recent == null ? new RecentKeys() : recent;
      recent.add(
          place, new RecentKeys.Key(keys, first, from, position - from, textStart, textEnd, index));
    }
    return index;
  }

  /** The current key, string or number. */
  public String text() {
    if (textKind == ASCII) {
      return Strings.ascii(bytes, textStart, textEnd);
    }
    if (room == null || room.length < length()) {
      room = new char[Math.max(64, length())];
    }
    return Strings.decode(bytes, textStart, textEnd, room);
  }

  /**
   * Whether the current text is just its bytes, which start at {@link #textStart} in {@link
   * #bytes}.
   */
  public boolean isAscii() {
    return textKind == ASCII;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int textStart() {
    return textStart;
  }

  /** The number of bytes in the current text. */
  public int length() {
    return textEnd - textStart;
  }

  /**
   * The current number without its point, if its text has at most 18 characters and no exponent.
   */
  public long digits() {
    return digits;
  }

  /** The number of digits after the current number's point; -1 if it has an exponent. */
  public int scale() {
    return scale;
  }

  /** Moves past a comma, or else past the container's end. */
  private boolean hasMember(char end) {
    int c = skipSpace(position);
    if (c == end) {
      position++;
      depth--;
      state = SEPARATOR;
      return false;
    } else if (state == SEPARATOR) {
      require(c == ',');
      position++;
    }
    return true;
  }

  private boolean key() {
    if (!hasMember('}')) {
      return false;
    }
    require(skipSpace(position) == '"');
    string();
    if (length() > MAX_KEY && text().length() > MAX_KEY) {
      throw new ScanException(true);
    }
    require(textKind != ESCAPES || Strings.escapesWholePairs(bytes, textStart, textEnd));
    require(skipSpace(position) == ':');
    position++;
    state = VALUE;
    return true;
  }

  /** Moves to the value after a key, or to that of the whole document. */
  public JsonToken value() {
    int c = skipSpace(position);
    state = SEPARATOR;
    if (c == '"') {
      string();
      return JsonToken.VALUE_STRING;
    }
    return c <= '9' ? number(c) : other(c);
  }

  private JsonToken other(int c) {
    return switch (c) {
      case '{' -> open(true);
      case '[' -> open(false);
      case 't' -> literal("true", JsonToken.VALUE_TRUE);
      case 'f' -> literal("false", JsonToken.VALUE_FALSE);
      default -> literal("null", JsonToken.VALUE_NULL);
    };
  }

  private JsonToken open(boolean object) {
    if (depth == objects.length) {
      objects = Arrays.copyOf(objects, 2 * depth);
    }
    objects[depth++] = object;
    lastObject = ++position;
    state = object ? FIRST_KEY : FIRST_ELEMENT;
    return object ? JsonToken.START_OBJECT : JsonToken.START_ARRAY;
  }

  private JsonToken literal(String word, JsonToken token) {
    for (int i = 0; i < word.length(); i++) {
      require(at(position++) == word.charAt(i));
    }
    return token;
  }

  private void string() {
    int from = position + 1;
    long seen = 0;
    int at = from;
    for (; at <= bytes.length - Long.BYTES; at += Long.BYTES) {
      long word = Words.at(bytes, at);
      long stops = Words.stops(word);
      if (stops != 0) {
        seen |= word & (stops ^ (stops - 1));
        at += Long.numberOfTrailingZeros(stops) >>> 3;
        break;
      }
      seen |= word;
    }
    textStart = from;
    textKind = ASCII;
    textEnd = (seen & Words.HIGH_BITS) == 0 && at(at) == '"' ? at : restOfString(at);
    position = textEnd + 1;
  }

  /**
   * The index of the closing quote, for a string that is not plain ASCII or stands at the
   * document's end.
   */
  private int restOfString(int from) {
    textKind = UNICODE;
    int at = from;
    for (int c; (c = at(at)) != '"'; at++) {
      if (c == '\\') {
        textKind = ESCAPES;
        int escaped = at(++at);
        require(escaped == 'u' ? Strings.hex(bytes, at + 1) >= 0 : Strings.unescaped(escaped) >= 0);
      } else {
        require(c >= ' ' || c < 0);
      }
    }
    require(trusted || Strings.isWellFormed(bytes, textStart, at));
    return at;
  }

  private JsonToken number(int first) {
    int start = first == '-' ? position + 1 : position;
    int at = digits(start, 0);
    require(at == start + 1 || bytes[start] != '0');
    int whole = at;
    scale = 0;
    int c = at(at);
    if (c == '.') {
      at = digits(at + 1, digits);
      scale = at - whole - 1;
      c = at(at);
    }
    if (c == 'e' || c == 'E') {
      at = digits(at(at + 1) == '+' || at(at + 1) == '-' ? at + 2 : at + 1, 0);
      scale = -1;
    }
    digits = first == '-' ? -digits : digits;
    textStart = position;
    textEnd = at;
    textKind = ASCII;
    position = at;
    return at == whole ? JsonToken.VALUE_NUMBER_INT : JsonToken.VALUE_NUMBER_FLOAT;
  }

  /** Appends one or more digits to a number, and gives the index after them. */
  private int digits(int from, long before) {
    long value = before;
    int at = from;
    for (int c; (c = at(at)) >= '0' && c <= '9'; at++) {
      value = value * 10 + (c - '0');
    }
    require(at > from);
    digits = value;
    return at;
  }

  /** Moves to the first byte from an index on that is no white space, and gives it. */
  private int skipSpace(int from) {
    int c = at(from);

    return c > ' ' ? c : skipMoreSpace(from);
  }

  private int skipMoreSpace(int from) {
    int at = from;
    int c;
    while ((c = at(at)) == ' ' || c == '\n' || c == '\r' || c == '\t') {
      at++;
      if (c == '\n' && at <= bytes.length - Long.BYTES) {
        at += Long.numberOfTrailingZeros(Words.at(bytes, at) ^ Words.SPACES) >>> 3;
      }
    }
    position = at;
    return c;
  }

  /** Past the end there are zeros, which no token may hold. */
  private int at(int index) {
    return index < bytes.length ? bytes[index] : 0;
  }

  private static void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new ScanException(false);
    }
  }
}
