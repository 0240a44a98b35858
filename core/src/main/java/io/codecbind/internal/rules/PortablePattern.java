package io.codecbind.internal.rules;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Spells a Java pattern for JSON Schema, whose patterns are ECMA-262 and match anywhere in the
 * text.
 */
final class PortablePattern {
  /** Escapes that mean the same in both dialects. */
  private static final String SHARED_ESCAPES = "dDwWsSbBtnrfxuck123456789";

  private static final Pattern SHARED_GROUP = Pattern.compile("\\(\\?(?:[:=!]|<[=!a-zA-Z])");
  private static final Pattern CATEGORY = Pattern.compile("[A-Z][a-z]?");
  private static final Map<String, String> POSIX =
      Map.of(
          "Lower", "a-z",
          "Upper", "A-Z",
          "Alpha", "a-zA-Z",
          "Digit", "0-9",
          "Alnum", "a-zA-Z0-9",
          "XDigit", "0-9a-fA-F",
          "ASCII", "\\x00-\\x7F",
          "Print", " -~",
          "Graph", "!-~",
          "Punct", "!-\\/:-@\\[-`{-~");

  private final String regex;
  private final StringBuilder out = new StringBuilder();
  private int at;
  private int groups;
  private boolean inClass;
  private boolean alternatives;

  private PortablePattern(String regex) {
    this.regex = regex;
  }

  /** The anchored equivalent, or null if the pattern needs a flag or syntax that only Java has. */
  static @Nullable String of(String regex, int flags) {
    return flags == 0 ? new PortablePattern(regex).translate() : null;
  }

  private @Nullable String translate() {
    boolean closed = false;
    while (at < regex.length()) {
      char c = regex.charAt(at++);
      closed = c == '$' && !inClass;
      if (!(c == '\\' ? escape() : plain(c))) {
        return null;
      }
    }
    if (alternatives) {
      return "^(?:" + out + ")$";
    }
    return (regex.startsWith("^") ? "" : "^") + out + (closed ? "" : "$");
  }

  private boolean plain(char c) {
    out.append(c);
    char next = at < regex.length() ? regex.charAt(at) : ' ';
    if (inClass) {
      inClass = c != ']';
      return c != '[' && !(c == '&' && next == '&');
    }
    switch (c) {
      case '[' -> {
        inClass = true;
        return next != ']' && !regex.startsWith("^]", at);
      }
      case '(' -> {
        groups++;
        return next != '?'
            || SHARED_GROUP.matcher(regex).region(at - 1, regex.length()).lookingAt();
      }
      case ')' -> groups--;
      case '|' -> alternatives |= groups == 0;
      case '*', '+', '?', '}' -> {
        return next != '+';
      }
      default -> {}
    }
    return true;
  }

  private boolean escape() {
    char c = regex.charAt(at++);
    if ((c == 'p' || c == 'P') && regex.startsWith("{", at)) {
      String name = regex.substring(at + 1, regex.indexOf('}', at));
      at += name.length() + 2;
      String members = c == 'p' ? POSIX.get(name) : null;
      out.append(
          members == null ? "\\" + c + "{" + name + "}" : inClass ? members : "[" + members + "]");
      return members != null || CATEGORY.matcher(name).matches();
    }
    if (Character.isLetterOrDigit(c)) {
      out.append('\\').append(c);
      return SHARED_ESCAPES.indexOf(c) >= 0 && !(c == 'x' && regex.startsWith("{", at));
    }
    // In Unicode mode ECMA-262 allows a backslash only before its own syntax characters.
    boolean syntax = "^$\\.*+?()[]{}|/".indexOf(c) >= 0 || (inClass && c == '-');
    out.append(syntax ? "\\" : "").append(c);
    return true;
  }
}
