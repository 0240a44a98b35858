package io.codecbind.internal.constraints;

import io.codecbind.internal.model.Rule;
import io.codecbind.internal.rules.Side;
import io.codecbind.internal.spi.Code;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/** {@code @Past}, {@code @Future} and their inclusive forms. */
final class TimeRules {
  private static final Map<Class<?>, ToIntBiFunction<Object, Clock>> AGAINST_NOW =
      Map.ofEntries(
          against(Instant.class, Instant::now),
          against(LocalDate.class, LocalDate::now),
          against(LocalDateTime.class, LocalDateTime::now),
          against(LocalTime.class, LocalTime::now),
          against(MonthDay.class, MonthDay::now),
          against(OffsetDateTime.class, OffsetDateTime::now),
          against(OffsetTime.class, OffsetTime::now),
          against(Year.class, Year::now),
          against(YearMonth.class, YearMonth::now),
          against(ZonedDateTime.class, ZonedDateTime::now));

  private TimeRules() {}

  /** The rule that bounds a time by the present; null for a type that is not a time. */
  static @Nullable List<Rule> of(
      Class<?> type, Side side, boolean inclusive, Function<Side, Clock> clock) {
    ToIntBiFunction<Object, Clock> comparison = AGAINST_NOW.get(type);
    if (comparison == null) {
      return null;
    }
    Code code = side == Side.MIN ? Code.TOO_EARLY : Code.TOO_LATE;
    return List.of(
        Rule.of(
            inclusive ? code.key("inclusive") : code.name(),
            value -> side.allows(comparison.applyAsInt(value, clock.apply(side)), inclusive)));
  }

  private static <T extends Comparable<? super T>>
      Map.Entry<Class<?>, ToIntBiFunction<Object, Clock>> against(
          Class<T> type, Function<Clock, T> now) {
    return Map.entry(type, (value, clock) -> type.cast(value).compareTo(now.apply(clock)));
  }
}
