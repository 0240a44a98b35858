package io.codecbind.internal.check;

import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.Faults;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Applies rules and authors' checks, and records their faults. */
public final class Checks {
  private Checks() {}

  /**
   * Zero if all rules hold. Otherwise the position, counted from one, of the first that does not,
   * negated if it gave up. {@link #report} goes on from there, so no rule runs twice.
   */
  public static int firstBroken(Rule[] rules, @Nullable Object value) {
    return firstBroken(rules, 0, value);
  }

  private static int firstBroken(Rule[] rules, int from, @Nullable Object value) {
    int index = from;
    try {
      for (; index < rules.length; index++) {
        if (!rules[index].holds(value)) {
          return index + 1;
        }
      }
      return 0;
    } catch (Rule.GaveUp e) {
      return -(index + 1);
    }
  }

  /**
   * Records a fault for each broken rule, leaving out those that say the same as an earlier one.
   */
  public static void report(
      Rule[] rules, int firstBroken, @Nullable Object value, @Nullable Object sent, Faults faults) {
    PendingChecks.withdraw(value);
    int mark = faults.size();
    for (int broken = firstBroken;
        broken != 0;
        broken = firstBroken(rules, Math.abs(broken), value)) {
      Fault fault =
          broken > 0
              ? rules[broken - 1].fault().origin(new Rule.Breach(rules[broken - 1], value))
              : Code.TOO_COMPLEX.fault();
      addUnlessSaid(fault.value(sent), mark, faults);
    }
  }

  /** Checks the size of a collection whose elements failed. */
  public static void reportSize(Rule[] rules, int size, Faults faults) {
    int mark = faults.size();
    for (Rule rule : rules) {
      IntPredicate test = rule.sizeTest();
      if (test != null && !test.test(size)) {
        addUnlessSaid(rule.fault().origin(new Rule.Breach(rule, null)), mark, faults);
      }
    }
  }

  private static void addUnlessSaid(Fault fault, int mark, Faults faults) {
    // Patterns and refinements share a code, yet each tells the client something new.
    boolean distinct = fault.is(Code.INVALID_FORMAT) || fault.is(Code.INVALID_VALUE);
    for (Fault earlier : faults.since(mark)) {
      boolean sameWords =
          (custom(earlier) || custom(fault))
              ? Objects.equals(earlier.message(), fault.message())
              : !distinct;
      if (earlier.code().equals(fault.code()) && sameWords) {
        earlier.repeatedBy(fault);
        return;
      }
    }
    faults.add(fault);
  }

  /**
   * The fault for an exception from a constructor or a transform that refuses its argument. Any
   * other exception is the server's fault, and is rethrown.
   */
  public static Fault refusal(RuntimeException thrown) {
    if (thrown instanceof Rule.Broken broken) {
      return broken.rule().fault();
    } else if (thrown instanceof InvalidValueException && thrown.getMessage() != null) {
      return Code.INVALID_VALUE.fault().message(FaultMessage.verbatim(thrown.getMessage()));
    } else if (thrown instanceof IllegalArgumentException || thrown instanceof DateTimeException) {
      return Code.INVALID_VALUE.fault();
    }
    throw thrown;
  }

  /** Records faults whose paths are in component names, and tells whether there were none. */
  public static boolean pass(List<Fault> found, Node node, Faults faults) {
    for (Fault fault : found) {
      faults.add(WirePaths.relocate(fault, node));
    }
    return found.isEmpty();
  }

  /** Runs a check on a whole value, and tells whether it passed. */
  public static boolean pass(CrossChecked cross, Object value, Faults faults) {
    return pass(cross.check().apply(value, faults.budget()), cross.inner(), faults);
  }

  /** Runs a pair check, which is skipped for null, and tells whether it passed. */
  public static boolean pass(
      PairCheck pair,
      @Nullable Object first,
      @Nullable Object second,
      Struct struct,
      Faults faults) {
    return first == null
        || second == null
        || pair.test().test(first, second)
        || pass(
            List.of(
                Code.CROSS_FIELD
                    .fault()
                    .message(FaultMessage.template(pair.message()))
                    .under(pair.second())),
            struct,
            faults);
  }

  /**
   * Runs the Validator's constraints on a brand's component and on the brand, which share a place.
   */
  public static boolean pass(Branded branded, Object value, Faults faults) {
    BeanRules rules = branded.beanRules();
    if (rules == null) {
      return true;
    }
    String component = DtoDescriptor.of(branded.type()).components().get(0).name();
    List<Fault> found = new ArrayList<>();
    if (rules.covers(component)) {
      found.addAll(rules.checkComponent(component, branded.unwrap().apply(value)));
    }
    if (rules.coversWhole()) {
      found.addAll(rules.checkWhole(value));
    }
    found.forEach(fault -> fault.at(fault.segments().stream().skip(1).toList()));
    return pass(found, branded.inner(), faults);
  }

  private static boolean custom(Fault fault) {
    FaultMessage message = fault.message();
    return message != null && message.custom();
  }
}
