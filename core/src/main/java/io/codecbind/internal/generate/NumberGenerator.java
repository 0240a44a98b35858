package io.codecbind.internal.generate;

import io.codecbind.internal.model.NumberKind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** Proposes numbers that are likely to fit some hints, often at a bound. */
final class NumberGenerator {
  private static final BigDecimal FAR = BigDecimal.TEN.pow(20);
  private static final BigDecimal NEAR = BigDecimal.valueOf(100);

  private NumberGenerator() {}

  static Number propose(NumberKind kind, KeywordHints hints, RandomChoices dice) {
    boolean fixed = kind.whole() && kind != NumberKind.BIG_INTEGER;
    List<BigDecimal> lower = hints.numbers("minimum", "exclusiveMinimum");
    List<BigDecimal> upper = hints.numbers("maximum", "exclusiveMaximum");
    BigDecimal low =
        lower.stream()
            .reduce(BigDecimal::max)
            .orElse(
                fixed
                    ? BigDecimal.valueOf(kind.min())
                    : upper.stream().reduce(BigDecimal.ZERO, BigDecimal::min).subtract(FAR));
    BigDecimal high =
        upper.stream()
            .reduce(BigDecimal::min)
            .orElse(fixed ? BigDecimal.valueOf(kind.max()) : low.max(BigDecimal.ZERO).add(FAR));
    BigDecimal step =
        hints.numbers("multipleOf").stream()
            .findFirst()
            .orElse(
                kind.whole()
                    ? BigDecimal.ONE
                    : BigDecimal.ONE.movePointLeft(
                        Math.max(
                            dice.pick(List.of(0, 2, 2, 6)),
                            dice.oneIn(2) ? 0 : Math.max(low.scale(), high.scale()) + 1)));
    BigDecimal middle = BigDecimal.ZERO.max(low).min(high);
    BigDecimal number =
        switch (dice.random().nextInt(8)) {
          case 0 -> low;
          case 1 -> high;
          case 2 -> dice.oneIn(2) ? low.add(step) : high.subtract(step);
          case 3 -> middle;
          case 4 -> between(low, high, dice);
          default -> between(low.max(middle.subtract(NEAR)), high.min(middle.add(NEAR)), dice);
        };
    number = number.divide(step, 0, RoundingMode.HALF_UP).multiply(step);
    return kind.whole() ? number.toBigInteger() : number;
  }

  private static BigDecimal between(BigDecimal low, BigDecimal high, RandomChoices dice) {
    return low.add(high.subtract(low).multiply(BigDecimal.valueOf(dice.random().nextDouble())));
  }
}
