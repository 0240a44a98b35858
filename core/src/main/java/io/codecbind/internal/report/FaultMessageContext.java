package io.codecbind.internal.report;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.MessageContext;
import java.util.Collection;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that one fault's message may show. */
record FaultMessageContext(
    Fault fault, MessageCatalog catalog, @Nullable Object shown, boolean withheld)
    implements MessageContext {

  @Override
  public Object value() {
    return shown != null ? shown : MASK;
  }

  @Override
  public @Nullable String lookUp(String key) {
    return catalog.custom(key);
  }

  @Override
  public @Nullable String standard(String key) {
    String template = catalog.message(key);
    return template == null ? null : fill(template);
  }

  @Override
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

  @Override
  public String scrub(String text, Supplier<Stream<String>> parts) {
    String clean = scrub(text);
    return withheld
        ? parts.get().reduce(clean, (soFar, part) -> replace(soFar, part, MASK))
        : clean;
  }

  @Override
  public String scrub(String text) {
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
