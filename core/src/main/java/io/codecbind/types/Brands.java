package io.codecbind.types;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Sensitive;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Secret;
import io.codecbind.internal.rules.Rules;
import io.codecbind.internal.service.CodecInternals;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Makes the codec of a value type whose constructor enforces its rule. */
final class Brands {
  private Brands() {}

  static <T> Codec<T> string(
      Class<T> type, Rule rule, Function<String, T> wrap, Function<T, String> unwrap) {
    return of(type, Codecs.string(), rule, wrap, unwrap);
  }

  static <T> Codec<T> integer(
      Class<T> type, Rule rule, Function<Integer, T> wrap, Function<T, Integer> unwrap) {
    return of(type, Codecs.integer(), rule, wrap, unwrap);
  }

  static <T> Codec<T> number(
      Class<T> type, Rule rule, Function<Double, T> wrap, Function<T, Double> unwrap) {
    return of(type, Codecs.number(), rule, wrap, unwrap);
  }

  private static <V, T> Codec<T> of(
      Class<T> type, Codec<V> content, Rule rule, Function<V, T> wrap, Function<T, V> unwrap) {
    Node inner = NodeModel.node(content);
    return CodecInternals.codec(
        content,
        new Branded(
            type.isAnnotationPresent(Sensitive.class) ? new Secret(inner) : inner,
            type,
            Mapping.of(wrap),
            Mapping.of(unwrap),
            rule,
            null));
  }

  /** The rule that text matches a pattern of our own. */
  static Rule matching(String code, String regex) {
    return Rules.shape(code, regex);
  }

  /** Like {@link #matching(String, String)}, with a check that a pattern cannot express. */
  static Rule matching(String code, String regex, Predicate<String> check) {
    Rule shape = matching(code, regex);
    return Rule.<String>of(code, text -> shape.holds(text) && check.test(text))
        .keyword("pattern", "^" + regex + "$");
  }

  /** The rule that text has no letter in one case, nor any in title case. */
  static Rule withoutLetters(String code, int letterCase) {
    IntPredicate refused = type -> type == letterCase || type == Character.TITLECASE_LETTER;
    return Rule.<String>of(
        code, text -> text.codePoints().map(Character::getType).noneMatch(refused));
  }

  /** The pattern of a CSS colour function of three arguments, and of its form with an alpha. */
  static String colour(String function, String first, String others) {
    String arguments = "\\(" + first + "(?:, ?" + others + "){2}";
    return function + "(?:" + arguments + "|a" + arguments + ", ?(?:0|1|1\\.0+|0?\\.[0-9]+))\\)";
  }
}
