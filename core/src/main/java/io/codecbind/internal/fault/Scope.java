package io.codecbind.internal.fault;

import java.util.Collection;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Wording} may draw on while one fault is being worded. */
public final class Scope {
  /** Stands in for a value that must not be shown. */
  public static final String MASK = "***";

  private final Fault fault;
  private final Catalog catalog;
  private final @Nullable Object shown;
  private final boolean withheld;

  Scope(Fault fault, Catalog catalog, @Nullable Object shown, boolean withheld) {
    this.withheld = withheld;
    this.fault = fault;
    this.catalog = catalog;
    this.shown = shown;
  }

  /** The offending value as the client may see it, masked if it is withheld or not a scalar. */
  public Object value() {
    return shown != null ? shown : MASK;
  }

  /** The application's own text under a key. */
  public @Nullable String lookUp(String key) {
    return catalog.custom(key);
  }

  @Nullable String standard(String key) {
    String template = catalog.message(key);
    return template == null ? null : fill(template);
  }

  /** Replaces placeholders in one pass, so text that is put in is never read as a template. */
  public String fill(String template) {
    return fill(template, true);
  }

  private String fill(String template, boolean followKeys) {
    int open = template.indexOf('{');
    if (open < 0) {
      return template;
    }
    StringBuilder text = new StringBuilder(template.length() + 16);
    int done = 0;
    for (int close; open >= 0 && (close = template.indexOf('}', open)) > 0; ) {
      String name = template.substring(open + 1, close);
      String replacement = parameter(name);
      String keyed = replacement == null && followKeys ? lookUp(name) : null;
      if (keyed != null) {
        replacement = fill(keyed, false);
      }
      if (replacement != null) {
        text.append(template, done, open).append(replacement);
        done = close + 1;
      }
      open = template.indexOf('{', open + 1);
    }
    return text.append(template, done, template.length()).toString();
  }

  private @Nullable String parameter(String name) {
    Object value = fault.params().getOrDefault(name, fault.arguments().get(name));
    if (value == null) {
      value =
          switch (name) {
            case "value" -> value();
            case "expected" -> fault.expected();
            default -> null;
          };
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
    return value == null ? null : value.toString();
  }

  /** Masks the parts of a withheld collection or record in a finished text. */
  public String scrub(String text, Supplier<Stream<String>> parts) {
    String clean = scrub(text);
    return withheld
        ? parts.get().reduce(clean, (soFar, part) -> replace(soFar, part, MASK))
        : clean;
  }

  /** Masks a withheld value, or cuts a long one, wherever it stands as a word of the text. */
  String scrub(String text) {
    Object value = fault.value();
    return value == null || value.equals(shown) ? text : replace(text, value.toString(), value());
  }

  private static String replace(String text, String sent, Object instead) {
    if (sent.isBlank()) {
      return text;
    }
    StringBuilder clean = new StringBuilder();
    int done = 0;
    for (int at = text.indexOf(sent); at >= 0; at = text.indexOf(sent, Math.max(done, at + 1))) {
      if (sent.length() > 3 || (!inWord(text, at - 1) && !inWord(text, at + sent.length()))) {
        clean.append(text, done, at).append(instead);
        done = at + sent.length();
      }
    }
    return clean.append(text, done, text.length()).toString();
  }

  private static boolean inWord(String text, int index) {
    return index >= 0 && index < text.length() && Character.isLetterOrDigit(text.charAt(index));
  }
}
