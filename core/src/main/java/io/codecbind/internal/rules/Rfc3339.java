package io.codecbind.internal.rules;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Parses RFC 3339 dates and times, giving null for anything else. */
final class Rfc3339 {
  private Rfc3339() {}

  static @Nullable LocalDate date(String text) {
    return text.length() == 10 ? leadingDate(text) : null;
  }

  static @Nullable OffsetDateTime dateTime(String text) {
    LocalDate date = text.length() >= 20 ? leadingDate(text) : null;
    if (date == null
        || (text.charAt(10) != 'T' && text.charAt(10) != 't')
        || text.charAt(13) != ':'
        || text.charAt(16) != ':') {
      return null;
    }
    int hour = twoDigits(text, 11, 23);
    int minute = twoDigits(text, 14, 59);
    int second = twoDigits(text, 17, 59);
    int end = text.charAt(19) == '.' ? AsciiSet.DIGIT.skip(text, 20) : 19;
    ZoneOffset offset = offset(text, end);
    if (hour < 0 || minute < 0 || second < 0 || end == 20 || offset == null) {
      return null;
    }
    int nanos = 0;
    for (int i = 20; i < 29 && end > 19; i++) {
      nanos = nanos * 10 + (i < end ? text.charAt(i) - '0' : 0);
    }
    return OffsetDateTime.of(date, LocalTime.of(hour, minute, second, nanos), offset);
  }

  private static @Nullable LocalDate leadingDate(String text) {
    int century = twoDigits(text, 0, 99);
    int year = twoDigits(text, 2, 99);
    int month = twoDigits(text, 5, 12);
    int day = twoDigits(text, 8, 31);
    if (century < 0
        || year < 0
        || month < 1
        || day < 1
        || text.charAt(4) != '-'
        || text.charAt(7) != '-') {
      return null;
    }
    year += century * 100;
    return day > Month.of(month).length(Year.isLeap(year)) ? null : LocalDate.of(year, month, day);
  }

  private static @Nullable ZoneOffset offset(String text, int from) {
    int length = text.length() - from;
    char sign = length > 0 ? text.charAt(from) : ' ';
    if (length == 1 && (sign == 'Z' || sign == 'z')) {
      return ZoneOffset.UTC;
    }
    if (length != 6 || (sign != '+' && sign != '-') || text.charAt(from + 3) != ':') {
      return null;
    }
    int hours = twoDigits(text, from + 1, 18);
    int minutes = twoDigits(text, from + 4, hours == 18 ? 0 : 59);
    return hours < 0 || minutes < 0
        ? null
        : ZoneOffset.ofTotalSeconds((sign == '-' ? -60 : 60) * (hours * 60 + minutes));
  }

  private static int twoDigits(String text, int at, int max) {
    int tens = text.charAt(at) - '0';
    int ones = text.charAt(at + 1) - '0';
    return tens < 0 || tens > 9 || ones < 0 || ones > 9 || tens * 10 + ones > max
        ? -1
        : tens * 10 + ones;
  }
}
