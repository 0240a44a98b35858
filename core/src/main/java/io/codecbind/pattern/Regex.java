package io.codecbind.pattern;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression that is valid, and means the same, in Java and in ECMA-262's Unicode mode.
 * Its {@link #toString()} is the expression.
 *
 * <pre>{@code
 * Regex sku = Regex.range('A', 'Z').times(3).then(Regex.text("-"), Regex.digit().atLeast(1));
 * Codec<String> skus = Codecs.string().pattern(sku);
 * }</pre>
 */
public final class Regex {
  /** How many more repetitions than the least a sample may have. */
  private static final int SPREAD = 8;

  /** What an expression is at its top, from the loosest binding to the tightest. */
  private enum Form {
    ALTERNATIVES,
    SEQUENCE,
    ATOM
  }

  private final String source;
  private final Form form;
  private final Function<RandomGenerator, String> sampler;

  /** The code points, if this is a class. */
  private final @Nullable BitSet members;

  private Regex(
      String source,
      Form form,
      Function<RandomGenerator, String> sampler,
      @Nullable BitSet members) {
    this.source = source;
    this.form = form;
    this.sampler = sampler;
    this.members = members;
  }

  /** Exactly this text, in which no character is special. */
  public static Regex text(String text) {
    if (text.codePointCount(0, text.length()) == 1) {
      return anyOf(text);
    }
    return new Regex(
        text.codePoints().mapToObj(CharacterClasses::escaped).collect(Collectors.joining()),
        Form.SEQUENCE,
        random -> text,
        null);
  }

  /** One of these characters. */
  public static Regex anyOf(String characters) {
    BitSet members = new BitSet();
    characters.codePoints().forEach(members::set);
    return ofClass(members);
  }

  /** One character from a range of code points, with both ends. */
  public static Regex range(int first, int last) {
    if (first > last || !Character.isValidCodePoint(first) || !Character.isValidCodePoint(last)) {
      throw new IllegalArgumentException("A range must run upwards, over code points");
    }
    BitSet members = new BitSet();
    members.set(first, last + 1);
    return ofClass(members);
  }

  /** One of 0 to 9. */
  public static Regex digit() {
    return range('0', '9');
  }

  /** One ASCII letter, in either case. */
  public static Regex letter() {
    return range('A', 'Z').or(range('a', 'z'));
  }

  /**
   * Any one character but those of this class.
   *
   * @throws IllegalStateException unless this is a character, a range, or alternatives of those
   */
  public Regex negate() {
    if (members == null) {
      throw new IllegalStateException(this + " is not a class of characters");
    }
    return ofClass(CharacterClasses.complement(members));
  }

  /** This, followed by the others. */
  public Regex then(Regex... others) {
    List<Regex> parts = Stream.concat(Stream.of(this), Stream.of(others)).toList();
    return new Regex(
        parts.stream().map(part -> part.as(Form.SEQUENCE)).collect(Collectors.joining()),
        Form.SEQUENCE,
        random -> parts.stream().map(part -> part.sample(random)).collect(Collectors.joining()),
        null);
  }

  /** This or another. Two classes give a class. */
  public Regex or(Regex other) {
    if (members != null && other.members != null) {
      BitSet both = (BitSet) members.clone();
      both.or(other.members);
      return ofClass(both);
    }
    return new Regex(
        source + "|" + other.source,
        Form.ALTERNATIVES,
        random -> (random.nextBoolean() ? this : other).sample(random),
        null);
  }

  /** This or nothing. */
  public Regex optional() {
    return repeated("?", 0, 1);
  }

  /** This, so many times. */
  public Regex times(int count) {
    return repeated("{" + count + "}", count, count);
  }

  /** This, from {@code min} to {@code max} times. */
  public Regex times(int min, int max) {
    return repeated("{" + min + "," + max + "}", min, max);
  }

  /** This, {@code min} times or more. */
  public Regex atLeast(int min) {
    return repeated(min == 0 ? "*" : min == 1 ? "+" : "{" + min + ",}", min, min + SPREAD);
  }

  /** This as a capturing group. Operations add the other parentheses that they need. */
  public Regex group() {
    return new Regex("(" + source + ")", Form.ATOM, sampler, null);
  }

  /** A string that matches as a whole. */
  public String sample(RandomGenerator random) {
    return sampler.apply(random);
  }

  @Override
  public String toString() {
    return source;
  }

  private Regex repeated(String quantifier, int min, int max) {
    if (min < 0 || max < min) {
      throw new IllegalArgumentException("Nothing repeats " + quantifier + " times");
    }
    return new Regex(
        as(Form.ATOM) + quantifier,
        Form.SEQUENCE,
        random ->
            Stream.generate(() -> sample(random))
                .limit(min + random.nextInt(Math.min(max - min, SPREAD) + 1))
                .collect(Collectors.joining()),
        null);
  }

  private String as(Form needed) {
    return form.compareTo(needed) < 0 ? "(?:" + source + ")" : source;
  }

  private static Regex ofClass(BitSet members) {
    members.clear(Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1);
    if (members.isEmpty()) {
      throw new IllegalArgumentException("A class needs a character");
    }
    return new Regex(
        CharacterClasses.spelled(members),
        Form.ATOM,
        random -> Character.toString(CharacterClasses.sample(members, random)),
        members);
  }
}
