package io.codecbind.internal.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a fault lies. Paths grow at the front, while a failed read unwinds, so valid input builds
 * none. A segment is a declared name ({@code String}), an index ({@code Integer}) or a {@link Key}.
 */
public record Path(Object head, @Nullable Path tail) {

  /** A name that the sender chose: a map key or an unknown field. */
  public record Key(String text) {
    /** Stands for a key that is itself a secret. */
    public static final Key MASKED = new Key(MessageContext.MASK);

    @Override
    public String toString() {
      return text;
    }
  }

  private static final Pattern STEP = Pattern.compile("\\[(\\d{1,9})]|\\[([^]]*)]|([^.\\[]+)");

  /** The segments of a path such as {@code items[0].price}. */
  public static List<Object> parse(String text) {
    List<Object> segments = new ArrayList<>();
    Matcher step = STEP.matcher(text);
    while (step.find()) {
      if (step.group(1) != null) {
        segments.add(Integer.valueOf(step.group(1)));
      } else {
        segments.add(step.group(2) != null ? new Key(step.group(2)) : step.group(3));
      }
    }
    return segments;
  }

  /**
   * The form for people, {@code items[1].price}, with each sender's key passed through {@code
   * keys}.
   */
  public static String field(List<Object> segments, UnaryOperator<String> keys) {
    if (segments.isEmpty()) {
      return "root";
    }
    StringBuilder field = new StringBuilder();
    for (Object segment : segments) {
      if (segment instanceof Integer) {
        field.append('[').append(segment).append(']');
      } else {
        field.append(field.isEmpty() ? "" : ".");
        field.append(segment instanceof Key key ? keys.apply(key.text()) : segment);
      }
    }
    return field.toString();
  }

  /** The form for JavaBeans, {@code items[1].prices[EUR]}; empty for the whole value. */
  public static String ofBean(List<Object> segments) {
    StringBuilder path = new StringBuilder();
    for (Object segment : segments) {
      if (segment instanceof String name) {
        path.append(path.isEmpty() ? "" : ".").append(name);
      } else {
        path.append('[').append(segment).append(']');
      }
    }
    return path.toString();
  }

  /** The RFC 6901 form, {@code /items/1/price}. */
  static String pointer(List<Object> segments, UnaryOperator<String> keys) {
    StringBuilder pointer = new StringBuilder();
    for (Object segment : segments) {
      String text = segment instanceof Key key ? keys.apply(key.text()) : segment.toString();
      pointer.append('/').append(text.replace("~", "~0").replace("/", "~1"));
    }
    return pointer.toString();
  }
}
