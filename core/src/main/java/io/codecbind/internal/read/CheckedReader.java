package io.codecbind.internal.read;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.model.AcceptedRange;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies rules to what another reader accepted. */
final class CheckedReader<I> implements Reader<I> {
  private final InputFormat<I> syntax;
  private final Reader<I> inner;
  private final Rule[] rules;

  /** Whether all rules hold for any value but null, as {@code @NotNull} does. */
  private final boolean onlyForNull;

  CheckedReader(InputFormat<I> syntax, Reader<I> inner, List<Rule> rules) {
    this.syntax = syntax;
    this.inner = inner;
    this.rules = rules.toArray(Rule[]::new);
    this.onlyForNull = rules.stream().allMatch(rule -> AcceptedRange.ALL.equals(rule.span()));
  }

  @Override
  public @Nullable Object read(I input, Faults faults) {
    return check(inner.read(input, faults), input, faults);
  }

  @Override
  public @Nullable Object missing(Faults faults) {
    return check(inner.missing(faults), null, faults);
  }

  private @Nullable Object check(@Nullable Object value, @Nullable I input, Faults faults) {
    if (value instanceof FailedValue failed) {
      if (failed.size() >= 0) {
        Checks.reportSize(rules, failed.size(), faults);
      }
      return failed;
    }
    int broken = onlyForNull && value != null ? 0 : Checks.firstBroken(rules, value);
    if (broken == 0) {
      return value;
    }
    Checks.report(rules, broken, value, input == null ? null : syntax.sent(input), faults);
    return new FailedValue(-1, value);
  }
}
