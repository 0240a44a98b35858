package io.codecbind.internal.constraints;

import io.codecbind.internal.model.AcceptedRange;
import io.codecbind.internal.rules.Addresses;
import io.codecbind.internal.rules.AsciiSet;
import io.codecbind.internal.rules.Rules;
import java.net.IDN;
import java.util.regex.Pattern;

/**
 * What Hibernate Validator's {@code @Email} accepts. Unlike the {@code Email} type, that includes
 * quoted local parts, hosts without a dot, address literals and non-ASCII text.
 */
final class LenientEmail {
  private static final AsciiSet QUOTED_ONLY = new AsciiSet(".(),<>[]:; @");
  private static final Pattern IPV4_LITERAL = Pattern.compile("\\[\\d{1,3}(?:\\.\\d{1,3}){3}]");
  private static final String IPV6_PREFIX = "[IPv6:";
  private static final int MAX_HOST = 255;

  /**
   * IDN conversion drops some characters, so a longer host may still fit; not one of this length.
   */
  private static final int MAX_HOST_BEFORE_IDN = 4096;

  /** Most addresses. At this length no part can be too long. */
  static final AcceptedRange USUAL =
      Rules.matching("[-+\\w]+(?:\\.[-+\\w]+)*@[a-zA-Z0-9]+(?:(?:\\.|-+)[a-zA-Z0-9]+)*", 64);

  private LenientEmail() {}

  static boolean matches(String text) {
    int at = text.lastIndexOf('@');
    return at > 0 && at <= 64 && localPart(text, at) && host(text.substring(at + 1));
  }

  private static boolean localPart(String text, int end) {
    for (int from = 0; ; ) {
      int next =
          text.charAt(from) == '"' ? afterQuoted(text, from, end) : afterAtom(text, from, end);
      if (next == from || next == end) {
        return next > from;
      }
      if (text.charAt(next) != '.') {
        return false;
      }
      from = next + 1;
    }
  }

  private static int afterAtom(String text, int from, int end) {
    while (from < end && atomic(text, from)) {
      from++;
    }
    return from;
  }

  /** The index after a non-empty quoted string; {@code from} if there is none. */
  private static int afterQuoted(String text, int from, int end) {
    for (int i = from + 1; i < end; i++) {
      char c = text.charAt(i);
      if (c == '"') {
        return i > from + 1 ? i + 1 : from;
      } else if (text.startsWith("\\\\", i) || text.startsWith("\\\"", i)) {
        i++;
      } else if (!atomic(text, i) && !QUOTED_ONLY.has(c)) {
        break;
      }
    }
    return from;
  }

  /** An atom's character, or any other of the Basic Multilingual Plane beyond ASCII. */
  private static boolean atomic(String text, int index) {
    char c = text.charAt(index);
    return c < 128 ? Addresses.ATOM.has(c) : Character.isBmpCodePoint(text.codePointAt(index));
  }

  private static boolean host(String host) {
    if (host.startsWith("[")) {
      return IPV4_LITERAL.matcher(host).matches()
          || (host.regionMatches(true, 0, IPV6_PREFIX, 0, IPV6_PREFIX.length())
              && host.endsWith("]")
              && Addresses.ipv6(host.substring(IPV6_PREFIX.length(), host.length() - 1)));
    }
    boolean ascii = true;
    int longest = 0;
    for (int from = 0; from <= host.length(); ) {
      int end = afterAtom(host, from, host.length());
      if (end == from
          || host.charAt(from) == '-'
          || host.charAt(end - 1) == '-'
          || (end < host.length() && host.charAt(end) != '.')) {
        return false;
      }
      longest = Math.max(longest, end - from);
      from = end + 1;
    }
    for (int i = 0; i < host.length(); i++) {
      ascii &= host.charAt(i) < 128;
    }
    try {
      return ascii
          ? longest <= 63 && host.length() <= MAX_HOST
          : host.length() <= MAX_HOST_BEFORE_IDN && IDN.toASCII(host).length() <= MAX_HOST;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
