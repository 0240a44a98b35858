package io.codecbind;

import java.util.Locale;

/** Spells words such as {@code first_name}, {@code Last-Name} and {@code ZIP CODE} in camelCase. */
final class CamelCase {
  private CamelCase() {}

  static String of(String key) {
    StringBuilder camel = new StringBuilder();
    for (String word :
        key.split("[-_\\s]+|(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})", -1)) {
      String lower = word.toLowerCase(Locale.ROOT);
      camel.append(
          camel.isEmpty() || lower.isEmpty()
              ? lower
              : Character.toUpperCase(lower.charAt(0)) + lower.substring(1));
    }
    return camel.toString();
  }

  /**
   * Words of one letter run together, as in {@code aBC}, and would be split otherwise when they are
   * read again.
   */
  static String settled(String text) {
    return of(of(text));
  }
}
