package io.codecbind.internal.scan;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a text that was refused once more, slowly, to tell what its sender probably did. */
final class SyntaxChecker {
  private static final Pattern WORD = Pattern.compile("[-+.\\w]++");

  private static final Pattern FORM =
      Pattern.compile("[-\\w.%+\\[\\]]{1,200}=|--[-\\w]{1,200}\\r\\n");
  private static final List<String> LITERALS = List.of("true", "false", "null");
  private static final Set<String> FOREIGN_LITERALS =
      Set.of("true", "false", "null", "none", "nil", "undefined");

  private final String text;
  private int at;

  /**
   * For each open container, the current index or key; an object has the empty list before its key.
   */
  private final List<Object> path = new ArrayList<>();

  SyntaxChecker(String text) {
    this.text = text;
    this.at = text.startsWith("\uFEFF") ? 1 : 0;
  }

  @Nullable SyntaxError check() {
    int start = at;
    String cause = document();
    if (cause == null) {
      return null;
    } else if (FORM.matcher(text).region(start, text.length()).lookingAt()) {
      cause = "form";
      at = start;
    }
    int line = 1;
    int lineStart = start;
    for (int i = start; i < at; i++) {
      if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    return new SyntaxError(
        cause,
        line,
        at - lineStart + 1,
        path.stream().filter(step -> !(step instanceof List<?>)).toList());
  }

  /** Each of these methods gives a cause and stays at its place, or gives null and moves on. */
  private @Nullable String document() {
    do {
      int depth = path.size();
      String cause = value();
      if (cause == null) {
        cause = toNextValue(path.size() > depth);
      }
      if (cause != null) {
        return cause;
      }
    } while (!path.isEmpty());
    int next = skipSpace();
    return next < 0
        ? null
        : next == '{' || next == '[' ? "second" : isComment() ? "comment" : "trailing";
  }

  private @Nullable String value() {
    int c = skipSpace();
    if (c == '{' || c == '[') {
      at++;
      path.add(c == '{' ? List.of() : (Object) 0);
      return null;
    } else if (c == '"') {
      return string();
    }
    Matcher word = WORD.matcher(text).region(at, text.length());
    if (!word.lookingAt()) {
      return unexpected(c == ',' || c == '}' || c == ']' ? "missingValue" : "syntax");
    }
    String found = word.group();
    if (LITERALS.contains(found) || NumberSyntax.token(found) != null) {
      at = word.end();
      return null;
    } else if (word.end() == text.length()
        && (LITERALS.stream().anyMatch(whole -> whole.startsWith(found))
            || NumberSyntax.token(found + "1") != null)) {
      at = word.end();
      return "end";
    }
    return found.matches("[-+]?(?i:nan|inf|infinity)")
        ? "notFinite"
        : FOREIGN_LITERALS.contains(found.toLowerCase(Locale.ROOT))
            ? "literal"
            : found.matches("-?0\\d++(?:\\.\\d++)?")
                ? "leadingZero"
                : found.matches("[-+.\\d][-+.\\deE]*+") && !found.matches(".*\\d-.*")
                    ? "number"
                    : "unquotedValue";
  }

  /** Moves past the ends of containers, and past a comma and a key. */
  private @Nullable String toNextValue(boolean opened) {
    for (boolean first = opened; !path.isEmpty(); first = false) {
      int last = path.size() - 1;
      char end = path.get(last) instanceof Integer ? ']' : '}';
      int c = skipSpace();
      if (c == end) {
        at++;
        path.remove(last);
        continue;
      } else if (!first && c != ',') {
        return unexpected(c == ']' || c == '}' ? "bracket" : "missingComma");
      }
      int comma = at;
      at += first ? 0 : 1;
      path.set(
          last,
          path.get(last) instanceof Integer index ? (Object) (first ? 0 : index + 1) : List.of());
      if (skipSpace() == end) {
        at = comma;
        path.remove(last);
        return "trailingComma";
      }
      return end == '}' ? key() : null;
    }
    return null;
  }

  private @Nullable String key() {
    if (skipSpace() != '"') {
      return unexpected(
          at < text.length()
                  && Character.isJavaIdentifierPart(text.charAt(at))
                  && text.charAt(at) > ' '
              ? "unquotedKey"
              : "syntax");
    }
    int start = at;
    String cause = string();
    if (cause != null) {
      return cause;
    }
    byte[] spelled = Strings.encode(text.substring(start + 1, at - 1));
    if (!Strings.escapesWholePairs(spelled, 0, spelled.length)) {
      at = start;
      return "surrogate";
    }
    path.set(path.size() - 1, Strings.decode(spelled, 0, spelled.length, new char[spelled.length]));
    if (skipSpace() != ':') {
      path.set(path.size() - 1, List.of());
      return unexpected("missingColon");
    }
    at++;
    return null;
  }

  private @Nullable String string() {
    for (at++; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"') {
        at++;
        return null;
      } else if (c < ' ') {
        return c == '\n' || c == '\r' ? "lineBreak" : "control";
      } else if (c == '\\' && at + 1 < text.length()) {
        boolean known =
            text.charAt(at + 1) == 'u'
                ? text.substring(at + 2, Math.min(at + 6, text.length()))
                    .chars()
                    .allMatch(HexFormat::isHexDigit)
                : Strings.unescaped(text.charAt(at + 1)) >= 0;
        if (!known) {
          return "escape";
        }
        at++;
      }
    }
    return "end";
  }

  /** What the character here suggests, wherever it stands. */
  private String unexpected(String otherwise) {
    return at == text.length()
        ? "end"
        : isComment()
            ? "comment"
            : switch (text.charAt(at)) {
              case '\'', '`' -> "singleQuotes";
              case '\u2018', '\u2019', '\u201C', '\u201D', '\u201E' -> "curlyQuotes";
              default -> otherwise;
            };
  }

  private boolean isComment() {
    return text.startsWith("//", at) || text.startsWith("/*", at) || text.startsWith("#", at);
  }

  /** Gives the next character that is no white space, or -1. */
  private int skipSpace() {
    while (at < text.length() && " \n\r\t".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : -1;
  }
}
