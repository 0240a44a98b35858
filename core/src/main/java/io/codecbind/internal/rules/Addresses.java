package io.codecbind.internal.rules;

import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** The syntax of network addresses. Each check is linear, and none asks the network. */
public final class Addresses {
  /** The characters of an RFC 5322 atom. */
  public static final AsciiSet ATOM = new AsciiSet(AsciiSet.ALPHANUMERIC + "!#$%&'*+/=?^_`{|}~-");

  private static final AsciiSet LABEL = new AsciiSet(AsciiSet.ALPHANUMERIC + "-");
  private static final AsciiSet URL_LABEL = new AsciiSet(AsciiSet.ALPHANUMERIC + "-_");

  private Addresses() {}

  public static boolean email(String text) {
    int at = text.length() > 254 ? -1 : text.indexOf('@');
    return at > 0
        && at <= 64
        && ATOM.separated(text, 0, at, '.')
        && labels(text, at + 1, LABEL) > 1;
  }

  /** The number of labels in the host name that ends the text; 0 if it is not one. */
  private static int labels(String text, int from, AsciiSet characters) {
    for (int count = 1; ; count++) {
      int end = characters.skip(text, from);
      if (end == from
          || end - from > 63
          || text.charAt(from) == '-'
          || text.charAt(end - 1) == '-') {
        return 0;
      }
      if (end == text.length()) {
        return AsciiSet.DIGIT.skip(text, from) == end ? 0 : count;
      }
      if (text.charAt(end) != '.') {
        return 0;
      }
      from = end + 1;
    }
  }

  public static boolean ipv4(String text) {
    int from = 0;
    for (int part = 1; ; part++) {
      int end = AsciiSet.DIGIT.skip(text, from);
      int length = end - from;
      if (length < 1
          || length > 3
          || (length > 1 && text.charAt(from) == '0')
          || Integer.parseInt(text, from, end, 10) > 255) {
        return false;
      }
      if (part == 4 || !text.startsWith(".", end)) {
        return part == 4 && end == text.length();
      }
      from = end + 1;
    }
  }

  public static boolean ipv6(String text) {
    if (text.length() > 45) {
      return false;
    }
    int gap = text.indexOf("::");
    if (gap < 0) {
      return groups(text, true) == 8;
    }
    int before = groups(text.substring(0, gap), false);
    int after = groups(text.substring(gap + 2), true);
    return before >= 0 && after >= 0 && before + after < 8;
  }

  /** The number of 16-bit groups in a run without a gap; -1 if it is malformed. */
  private static int groups(String run, boolean mayEndInIpv4) {
    if (run.isEmpty()) {
      return 0;
    }
    String[] groups = run.split(":", -1);
    for (int i = 0; i < groups.length; i++) {
      String group = groups[i];
      if (group.isEmpty() || group.length() > 4 || AsciiSet.HEX.skip(group, 0) < group.length()) {
        return mayEndInIpv4 && i == groups.length - 1 && ipv4(group) ? groups.length + 1 : -1;
      }
    }
    return groups.length;
  }

  public static boolean httpUrl(String text) {
    URI uri = uri(text);
    String authority = uri == null ? null : uri.getRawAuthority();
    if (uri == null
        || authority == null
        || !("http".equalsIgnoreCase(uri.getScheme())
            || "https".equalsIgnoreCase(uri.getScheme()))) {
      return false;
    }
    // URI.getHost() is null for a name with an underscore, which containers' hosts often have.
    String host = authority.substring(authority.indexOf('@') + 1);
    int colon = host.lastIndexOf(':');
    if (colon > host.lastIndexOf(']')) {
      String port = host.substring(colon + 1);
      if (port.length() > 5
          || AsciiSet.DIGIT.skip(port, 0) < port.length()
          || Integer.parseInt("0" + port) > 65_535) {
        return false;
      }
      host = host.substring(0, colon);
    }
    if (host.startsWith("[")) {
      return ipv6(host.substring(1, host.length() - 1));
    }
    String name = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
    return ipv4(host) || (name.length() <= 253 && labels(name, 0, URL_LABEL) > 0);
  }

  /** Parses an RFC 3986 reference, which unlike {@code java.net.URI} allows only ASCII. */
  public static @Nullable URI uri(String text) {
    try {
      return text.chars().allMatch(c -> c < 128) ? new URI(text) : null;
    } catch (URISyntaxException e) {
      return null;
    }
  }
}
