package io.codecbind.internal.report;

import java.util.List;
import java.util.Set;

/** Recognises field names whose values should not be echoed. */
public final class SecretNames {
  private static final List<String> ANYWHERE =
      List.of(
          "password",
          "passwd",
          "passphrase",
          "passcode",
          "secret",
          "token",
          "authorization",
          "apikey",
          "accesskey",
          "privatekey",
          "credential",
          "sessionid",
          "cookie",
          "cardnumber",
          "creditcard");

  /** Too short to look for inside other words: "shipping" holds no PIN. */
  private static final Set<String> WORDS =
      Set.of("pwd", "pass", "pin", "cvv", "cvc", "ssn", "otp", "jwt", "auth");

  private SecretNames() {}

  public static boolean matches(String name) {
    StringBuilder letters = new StringBuilder(name.length());
    int word = 0;
    for (int i = 0; i <= name.length(); i++) {
      char c = i < name.length() ? name.charAt(i) : ' ';
      boolean letter = Character.isLetter(c);
      if (!letter
          || (i > 0 && Character.isUpperCase(c) && Character.isLowerCase(name.charAt(i - 1)))) {
        if (letters.length() - word <= 4 && WORDS.contains(letters.substring(word))) {
          return true;
        }
        word = letters.length();
      }
      if (letter) {
        letters.append(Character.toLowerCase(c));
      }
    }
    String joined = letters.toString();
    for (String part : ANYWHERE) {
      if (joined.contains(part)) {
        return true;
      }
    }
    return false;
  }
}
