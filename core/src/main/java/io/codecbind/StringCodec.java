package io.codecbind;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.rules.Side;
import io.codecbind.pattern.Regex;
import java.util.function.UnaryOperator;

/** A codec of strings. Lengths count code points, so an emoji is one character. */
public final class StringCodec extends Chained<String, StringCodec> {

  StringCodec(Node node) {
    super(node);
  }

  /** Refuses shorter text as TOO_SHORT. */
  public StringCodec minLength(int length) {
    return obeying(Rules.length(Side.MIN, length));
  }

  /** Refuses longer text as TOO_LONG. */
  public StringCodec maxLength(int length) {
    return obeying(Rules.length(Side.MAX, length));
  }

  /** Refuses, as INVALID_FORMAT, text that the regular expression does not match as a whole. */
  public StringCodec pattern(String regex) {
    return obeying(Rules.pattern(regex, 0));
  }

  /** Like {@link #pattern(String)}, for a built expression. */
  public StringCodec pattern(Regex regex) {
    return pattern(regex.toString());
  }

  @Override
  StringCodec wrap(UnaryOperator<Node> change) {
    return new StringCodec(change.apply(node));
  }
}
