package io.codecbind.internal.rules;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.TextTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Matches short ASCII text against an everyday pattern in one pass, without backtracking or
 * allocating. It only ever says that a text certainly matches; all else is for {@code
 * java.util.regex}, which also decides what each character class holds.
 *
 * <p>Each character or class in the pattern is a position, which is one bit, and knows those that
 * may follow it (Glushkov's construction). Sets of positions then become the states of a table.
 */
final class SimplePattern implements TextTest {
  private static final int MAX_TEXT = 256;
  private static final int ASCII = 128;

  /** One character, escape or class. */
  private static final Pattern ATOM =
      Pattern.compile(
          "\\\\[pP]\\{[\\w=]+}|\\\\[dDsSwWtnr\\p{Punct}]|\\[\\^?+(?:\\\\[pP]\\{[\\w=]+}|\\\\[^QEc]|[^]\\[\\\\])++]|[ -~&&[^]\\[\\\\^$|?*+(){}]]");

  private static final Pattern COUNT =
      Pattern.compile("(?:([*+?])|\\{(\\d{1,2})(,?)(\\d{0,2})})\\??");

  private final Pattern pattern;
  private volatile @Nullable Automaton automaton;

  /**
   * State 0 has failed, and state 1 is the start. A state's row has the next state for each ASCII
   * character.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Automaton(byte[] rows, boolean[] accepting) {}

  /**
   * A part of the pattern: the positions that it may start and end at, and whether it may be empty.
   */
  private record Part(long first, long last, boolean optional) {}

  /** The positions that may match the next character, and whether the text may end here. */
  private record State(long next, boolean accepting) {
    static final State FAILED = new State(0, false);
  }

  SimplePattern(Pattern pattern) {
    this.pattern = pattern;
  }

  @Override
  public boolean test(String text) {
    if (text.length() > MAX_TEXT) {
      return false;
    }
    Automaton compiled = automaton();
    int state = 1;
    for (int i = 0; i < text.length(); i++) {
      state = text.charAt(i) < ASCII ? compiled.rows[state * ASCII + text.charAt(i)] : 0;
    }
    return compiled.accepting[state];
  }

  @Override
  public boolean test(byte[] ascii, int from, int to) {
    if (to - from > MAX_TEXT) {
      return false;
    }
    Automaton compiled = automaton();
    int state = 1;
    for (int i = from; i < to; i++) {
      state = compiled.rows[state * ASCII + ascii[i]];
    }
    return compiled.accepting[state];
  }

  private Automaton automaton() {
    Automaton compiled = automaton;
    if (compiled == null) {
      compiled = new Compiler(pattern).compile();
      automaton = compiled;
    }
    return compiled;
  }

  private static final class Compiler {
    private static final Part EMPTY = new Part(0, 0, true);

    private final String regex;
    private final int flags;
    private final long[] follow = new long[Long.SIZE];
    private final long[] byCharacter = new long[ASCII];
    private int positions;
    private int at;

    /**
     * False once the pattern has shown a feature that is not handled here, or too many positions.
     */
    private boolean simple;

    Compiler(Pattern pattern) {
      this.regex = pattern.pattern();
      this.flags = pattern.flags();
      this.simple =
          (flags & (Pattern.COMMENTS | Pattern.LITERAL | Pattern.CANON_EQ | Pattern.MULTILINE))
              == 0;
      this.at = regex.startsWith("^") ? 1 : 0;
    }

    Automaton compile() {
      Part whole = alternatives();
      boolean understood = simple && at == regex.length();
      List<State> states =
          new ArrayList<>(
              List.of(
                  State.FAILED,
                  new State(understood ? whole.first : 0, understood && whole.optional)));
      byte[] rows = new byte[Byte.MAX_VALUE * ASCII];
      for (int from = 1; from < states.size(); from++) {
        for (int c = 0; c < ASCII; c++) {
          State next = after(states.get(from).next & byCharacter[c], whole);
          if (!states.contains(next) && states.size() < Byte.MAX_VALUE) {
            states.add(next);
          }
          // A state that there is no room for counts as failed, and so is left to the JDK.
          rows[from * ASCII + c] = (byte) Math.max(0, states.indexOf(next));
        }
      }
      boolean[] accepting = new boolean[states.size()];
      IntStream.range(0, accepting.length)
          .forEach(state -> accepting[state] = states.get(state).accepting);
      return new Automaton(Arrays.copyOf(rows, states.size() * ASCII), accepting);
    }

    private State after(long matched, Part whole) {
      long next = 0;
      for (long left = matched; left != 0; left &= left - 1) {
        next |= follow[Long.numberOfTrailingZeros(left)];
      }
      return new State(next, (matched & whole.last) != 0);
    }

    private Part alternatives() {
      Part all = EMPTY;
      while (simple && at < regex.length() && regex.charAt(at) != '|' && regex.charAt(at) != ')') {
        all = at == regex.length() - 1 && skip("$") ? all : sequence(all, repeated());
      }
      if (!simple || !skip("|")) {
        return all;
      }
      Part others = alternatives();
      return new Part(
          all.first | others.first, all.last | others.last, all.optional || others.optional);
    }

    /** A count makes copies of what it repeats, by reading that again. */
    private Part repeated() {
      int start = at;
      Part copy = single();
      Matcher count = COUNT.matcher(regex).region(at, regex.length());
      if (!simple || !count.lookingAt()) {
        return copy;
      }
      String sign = requireNonNullElse(count.group(1), "");
      int min = sign.isEmpty() ? Integer.parseInt(count.group(2)) : sign.equals("+") ? 1 : 0;
      boolean endless =
          sign.isEmpty()
              ? !count.group(3).isEmpty() && count.group(4).isEmpty()
              : !sign.equals("?");
      int copies =
          endless || !sign.isEmpty()
              ? Math.max(min, 1)
              : count.group(3).isEmpty() ? min : Integer.parseInt(count.group(4));
      // The JDK has rules of its own for repeating what may be empty.
      simple =
          copies > 0
              && !copy.optional
              && (!sign.isEmpty() || !count.group(3).isEmpty() || count.group(4).isEmpty());
      Part all = copy;
      long ends = min <= 1 ? copy.last : 0;
      for (int made = 2; made <= copies && simple; made++) {
        at = start;
        copy = single();
        all = sequence(all, copy);
        ends |= made >= min ? copy.last : 0;
      }
      if (endless) {
        sequence(copy, copy);
      }
      at = count.end();
      return new Part(all.first, ends, min == 0);
    }

    private Part single() {
      if (skip("(?:") || (!regex.startsWith("(?", at) && skip("("))) {
        Part group = alternatives();
        simple &= skip(")");
        return group;
      }
      Matcher atom = ATOM.matcher(regex).region(at, regex.length());
      if (positions == Long.SIZE || !atom.lookingAt()) {
        simple = false;
        return EMPTY;
      }
      at = atom.end();
      long position = 1L << positions++;
      Matcher member = Pattern.compile(atom.group(), flags).matcher("");
      for (char c = 0; c < byCharacter.length; c++) {
        byCharacter[c] |= member.reset(String.valueOf(c)).matches() ? position : 0;
      }
      return new Part(position, position, false);
    }

    private Part sequence(Part before, Part after) {
      for (long ends = before.last; ends != 0; ends &= ends - 1) {
        follow[Long.numberOfTrailingZeros(ends)] |= after.first;
      }
      return new Part(
          before.optional ? before.first | after.first : before.first,
          after.optional ? before.last | after.last : after.last,
          before.optional && after.optional);
    }

    private boolean skip(String text) {
      boolean found = regex.startsWith(text, at);
      at += found ? text.length() : 0;
      return found;
    }
  }
}
