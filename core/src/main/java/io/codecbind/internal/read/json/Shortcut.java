package io.codecbind.internal.read.json;

import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Checked;
import io.codecbind.internal.model.Node.Defaulted;
import io.codecbind.internal.model.Node.Documented;
import io.codecbind.internal.model.Node.NullOr;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Ref;
import io.codecbind.internal.model.Node.Secret;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Worded;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Span;
import io.codecbind.internal.model.Traits;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Reads a plainly valid string or number in one step, where the general readers would make a
 * virtual call for each wrapper and each rule. It never reports a fault: in any doubt they take
 * over.
 */
final class Shortcut {
  private static final Shortcut NONE =
      new Shortcut(JsonToken.NOT_AVAILABLE, NumberKind.INT, Span.ALL);

  private final JsonToken token;
  private final NumberKind kind;
  private final long min;
  private final long max;
  private final boolean visible;
  private final @Nullable Predicate<String> test;

  private Shortcut(JsonToken token, NumberKind kind, Span span) {
    this.token = token;
    this.kind = kind;
    this.min = Math.max(span.min(), kind.min());
    this.max = Math.min(span.max(), kind.max());
    this.visible = span.visible();
    this.test = span.text();
  }

  static Shortcut of(Node node, Limits limits) {
    Span span = Span.ALL;
    for (Node part : Traits.spine(node)) {
      if (part instanceof Checked checked
          && checked.rules().stream().allMatch(rule -> rule.span() != null)) {
        span = checked.rules().stream().map(Rule::span).reduce(span, Span::and);
      } else if (part instanceof Text) {
        return new Shortcut(JsonToken.VALUE_STRING, NumberKind.INT, span);
      } else if (part instanceof Numeric numeric
          && !numeric.kind().floating()
          && limits.maxNumberDigits() >= JsonInput.LONG_DIGITS) {
        return new Shortcut(
            numeric.kind().whole() ? JsonToken.VALUE_NUMBER_INT : JsonToken.VALUE_NUMBER_FLOAT,
            numeric.kind(),
            span);
      } else if (!(part instanceof NullOr
          || part instanceof Defaulted
          || part instanceof Worded
          || part instanceof Secret
          || part instanceof Documented
          || part instanceof Ref)) {
        break;
      }
    }
    return NONE;
  }

  /** The current value, or null if the general reader must judge it. */
  @Nullable Object read(JsonInput in) {
    if (in.token != token) {
      return null;
    } else if (token == JsonToken.VALUE_STRING) {
      String text = in.text();
      return text.length() >= min
              && text.length() <= max
              && (!visible || (text.charAt(0) > ' ' && text.charAt(0) < 127))
              && (test == null || test.test(text))
          ? text
          : null;
    } else if (in.length() > JsonInput.LONG_DIGITS) {
      return null;
    } else if (token == JsonToken.VALUE_NUMBER_INT) {
      long number = in.longValue();
      if (number < min || number > max) {
        return null;
      }
      return kind == NumberKind.INT ? Integer.valueOf((int) number) : kind.box(number);
    }
    return in.plainDecimal(min, max);
  }
}
