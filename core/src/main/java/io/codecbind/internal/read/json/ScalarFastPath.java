package io.codecbind.internal.read.json;

import io.codecbind.internal.model.AcceptedRange;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.model.Wrapper.Secret;
import io.codecbind.internal.model.Wrapper.Worded;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Reads a plainly valid string or number in one step, where the general readers would make a
 * virtual call for each wrapper and each rule. It never reports a fault: in any doubt they take
 * over.
 */
final class ScalarFastPath {
  private static final ScalarFastPath NONE =
      new ScalarFastPath(JsonToken.NOT_AVAILABLE, NumberKind.INT, AcceptedRange.ALL);

  private final JsonToken token;
  private final NumberKind kind;
  private final long min;
  private final long max;
  private final AcceptedRange span;

  /** Makes the value of a string, or gives null; null for a string that stays one. */
  private final TextFormat.@Nullable Parser parser;

  private ScalarFastPath(JsonToken token, NumberKind kind, AcceptedRange span) {
    this(token, kind, span, null);
  }

  private ScalarFastPath(
      JsonToken token, NumberKind kind, AcceptedRange span, TextFormat.@Nullable Parser parser) {
    this.parser = parser;
    this.token = token;
    this.kind = kind;
    this.min = Math.max(span.min(), kind.min());
    this.max = Math.min(span.max(), kind.max());
    this.span = span;
  }

  static ScalarFastPath of(Node node, Limits limits) {
    AcceptedRange span = AcceptedRange.ALL;
    for (Node part : NodeTraits.spine(node)) {
      if (part instanceof Checked checked
          && checked.rules().stream().allMatch(rule -> rule.span() != null)) {
        span = checked.rules().stream().map(Rule::span).reduce(span, AcceptedRange::and);
      } else if (part instanceof Text) {
        return new ScalarFastPath(JsonToken.VALUE_STRING, NumberKind.INT, span);
      } else if (part instanceof Formatted formatted && span.equals(AcceptedRange.ALL)) {
        return new ScalarFastPath(
            JsonToken.VALUE_STRING, NumberKind.INT, span, formatted.format().parse());
      } else if (part instanceof Choice choice && span.equals(AcceptedRange.ALL)) {
        return new ScalarFastPath(
            JsonToken.VALUE_STRING, NumberKind.INT, span, new HashMap<>(choice.values())::get);
      } else if (part instanceof Numeric numeric
          && !numeric.kind().floating()
          && limits.maxNumberDigits() >= JsonInput.LONG_DIGITS) {
        return new ScalarFastPath(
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
      return parser == null ? in.textIn(span) : parser.parse(in.text());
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
