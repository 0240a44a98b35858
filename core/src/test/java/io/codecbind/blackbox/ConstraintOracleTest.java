package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles a record for every constraint and type that it supports, and compares verdicts with
 * Hibernate Validator's.
 */
class ConstraintOracleTest {
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2030-06-15T23:30:00Z"), ZoneId.of("Europe/Paris"));
  private static final List<String> NUMBERS =
      List.of(
          "Byte",
          "Short",
          "Integer",
          "Long",
          "BigInteger",
          "BigDecimal",
          "Float",
          "Double",
          "String");
  private static final List<String> SIZED =
      List.of(
          "String",
          "List<Integer>",
          "Set<Integer>",
          "Map<Integer, Integer>",
          "Integer[]",
          "int[]",
          "byte[]");
  private static final List<String> TIMES =
      List.of(
          "Instant",
          "LocalDate",
          "LocalDateTime",
          "LocalTime",
          "MonthDay",
          "OffsetDateTime",
          "OffsetTime",
          "Year",
          "YearMonth",
          "ZonedDateTime");
  private static final List<String> EMAIL_PIECES =
      List.of(
          "a",
          "Z9",
          "b",
          "c",
          ".",
          ".",
          "@",
          "-",
          "\"",
          "\\\"",
          "\\\\",
          "\\",
          " ",
          "é",
          "。",
          "😀",
          "\u00ad",
          "_",
          "+",
          "(",
          ",",
          "\n",
          "[1.2.3.4]",
          "[999.1.1.1]",
          "[IPv6:::1]",
          "[ipv6:1::2]",
          "[IPv6:x]",
          "x".repeat(31),
          "y".repeat(63));

  private final Random random = new Random(20_300_615);

  private static List<String> declarations() {
    List<String> all = new ArrayList<>();
    BiConsumer<List<String>, List<String>> cross =
        (constraints, types) ->
            constraints.forEach(
                constraint -> types.forEach(type -> all.add(constraint + " " + type)));
    cross.accept(
        List.of(
            "@Min(5)",
            "@Max(-5)",
            "@Min(0)",
            "@Max(9007199254740993L)",
            "@Min(16777217)",
            "@Range(min = 1, max = 100)",
            "@DecimalMin(\"0.1\")",
            "@DecimalMax(\"0.1\")",
            "@DecimalMin(value = \"5\", inclusive = false)",
            "@DecimalMax(value = \"1e2\", inclusive = false)",
            "@Positive",
            "@PositiveOrZero",
            "@Negative",
            "@NegativeOrZero",
            "@Digits(integer = 2, fraction = 1)",
            "@Digits(integer = 0, fraction = 2)"),
        NUMBERS);
    cross.accept(
        List.of("@Size(min = 2, max = 3)", "@Size(max = 0)", "@NotEmpty", "@NotNull", "@Null"),
        SIZED);
    cross.accept(List.of("@Past", "@PastOrPresent", "@Future", "@FutureOrPresent"), TIMES);
    cross.accept(List.of("@AssertTrue", "@AssertFalse"), List.of("Boolean"));
    cross.accept(
        List.of(
            "@NotBlank",
            "@Length(min = 2, max = 3)",
            "@Pattern(regexp = \"a|b+\")",
            "@Pattern(regexp = \"a.?\", flags = {Pattern.Flag.CASE_INSENSITIVE, Pattern.Flag.DOTALL})",
            "@Email",
            "@Email(regexp = \".*@b.*\")",
            "@Size(min = 1) @Size(max = 2)"),
        List.of("String"));
    all.addAll(
        List.of(
            "List<@NotNull @Min(2) Integer>",
            "Map<@Max(1) Integer, @Min(1) Integer>",
            "Optional<@NotBlank String>",
            "Optional<@Size(min = 2) String>"));
    return all;
  }

  @TestFactory
  Stream<DynamicTest> verdictsAgree(@TempDir Path folder) throws Exception {
    List<String> declarations = declarations();
    StringBuilder source =
        new StringBuilder(
            "import java.math.*; import java.time.*; import java.util.*; import jakarta.validation.constraints.*;");
    source.append(
        "import org.hibernate.validator.constraints.Length; import org.hibernate.validator.constraints.Range; public class Cases { @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @java.lang.annotation.Target(java.lang.annotation.ElementType.FIELD) @interface Nullable {}");
    for (int i = 0; i < declarations.size(); i++) {
      source.append("public record C%d(@Nullable %s v) {}%n".formatted(i, declarations.get(i)));
    }
    Path file = Files.writeString(folder.resolve("Cases.java"), source.append("}"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    file.toString()))
        .isZero();
    URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    ValidatorFactory oracle =
        Validation.byDefaultProvider()
            .configure()
            .clockProvider(() -> CLOCK)
            .buildValidatorFactory();
    Codecbind codecbind =
        Codecbind.builder()
            .clock(CLOCK)
            .validatorFactory(
                () -> {
                  throw new AssertionError("A standard constraint must not need the Validator");
                })
            .build();
    return IntStream.range(0, declarations.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    declarations.get(i),
                    () ->
                        compare(
                            loader.loadClass("Cases$C" + i),
                            declarations.get(i),
                            oracle,
                            codecbind)));
  }

  private <T> void compare(
      Class<T> record, String declaration, ValidatorFactory oracle, Codecbind codecbind)
      throws ReflectiveOperationException {
    Codec<T> codec = codecbind.codec(record);
    Class<?> type = record.getRecordComponents()[0].getType();
    List<Object> values = new ArrayList<>(samples(type, declaration.contains("@Email")));
    values.add(type == Optional.class ? Optional.empty() : null);
    Set<Boolean> verdicts = new HashSet<>();
    for (Object value : values) {
      T instance = record.getConstructor(type).newInstance(value);
      boolean valid = oracle.getValidator().validate(instance).isEmpty();
      String json = codec.encode(instance);
      assertThat(codec.decode(json).isValid()).as(json).isEqualTo(valid);
      assertThat(codec.validate(instance).isValid()).as(json).isEqualTo(valid);
      verdicts.add(valid);
    }
    assertThat(verdicts)
        .as("the samples lie on both sides of the rule")
        .contains(true)
        .hasSizeGreaterThanOrEqualTo(declaration.matches(".*(9007|1677).*") ? 1 : 2);
  }

  private List<?> samples(Class<?> type, boolean emails) {
    if (emails) {
      return Stream.generate(
              () ->
                  random.nextInt(4) == 0
                      ? pieces(5)
                      : pieces(4) + "@" + pieces(random.nextInt(9) == 0 ? 12 : 4))
          .limit(30_000)
          .toList();
    } else if (type == Boolean.class) {
      return List.of(true, false);
    } else if (type == String.class || type == Optional.class) {
      Stream<String> texts =
          Stream.concat(
              Stream.of(
                  "", " ", "\t\n", "\u0000", "\u00a0", "\u2003", "a", "A\n", "bbb", "ab", "😀",
                  "😀😀", "abcd", " 5", "1e1", "+7", "NaN", "٥"),
              decimals().map(BigDecimal::toString));
      return texts.map(text -> type == Optional.class ? Optional.of(text) : text).toList();
    } else if (Number.class.isAssignableFrom(type)) {
      return Stream.concat(
              decimals().map(decimal -> number(type, decimal)),
              Stream.of(-0.0, -0.0f).filter(type::isInstance))
          .toList();
    } else if (TemporalAccessor.class.isAssignableFrom(type)) {
      return times(type);
    }
    return IntStream.range(0, 60)
        .mapToObj(i -> container(type, random.ints(i % 5, 0, 4).distinct().boxed().toList()))
        .toList();
  }

  private String pieces(int most) {
    return random
        .ints(random.nextInt(most), 0, EMAIL_PIECES.size())
        .mapToObj(EMAIL_PIECES::get)
        .collect(Collectors.joining());
  }

  private Stream<BigDecimal> decimals() {
    Stream<BigDecimal> near =
        Stream.of(
                "0",
                "0.1",
                "1",
                "5",
                "-5",
                "100",
                "16777217",
                "9007199254740993",
                "1.50",
                "0.05",
                "99.9")
            .map(BigDecimal::new)
            .flatMap(
                bound ->
                    Stream.of("0", "1", "-1", "0.01", "-0.01", "1e-20", "-1e-20")
                        .map(step -> bound.add(new BigDecimal(step))));
    return Stream.concat(
        near,
        Stream.generate(
                () -> BigDecimal.valueOf(random.nextInt(2001) - 1000, random.nextInt(5) - 1))
            .limit(100));
  }

  private static Object number(Class<?> type, BigDecimal decimal) {
    return Stream.of(
            decimal.byteValue(),
            decimal.shortValue(),
            decimal.intValue(),
            decimal.longValue(),
            decimal.toBigInteger(),
            decimal,
            decimal.floatValue(),
            decimal.doubleValue())
        .filter(type::isInstance)
        .findFirst()
        .orElseThrow();
  }

  private static List<?> times(Class<?> type) {
    List<Object> times = new ArrayList<>();
    for (Duration offset :
        List.of(
            Duration.ZERO,
            Duration.ofNanos(1),
            Duration.ofHours(1),
            Duration.ofDays(1),
            Duration.ofDays(40),
            Duration.ofDays(400))) {
      for (ZoneOffset zone :
          List.of(ZoneOffset.ofHours(2), ZoneOffset.UTC, ZoneOffset.ofHours(5))) {
        for (Instant instant :
            List.of(CLOCK.instant().plus(offset), CLOCK.instant().minus(offset))) {
          ZonedDateTime time = instant.atZone(zone);
          Stream.of(
                  instant,
                  time,
                  time.toLocalDate(),
                  time.toLocalDateTime(),
                  time.toLocalTime(),
                  MonthDay.from(time),
                  time.toOffsetDateTime(),
                  OffsetTime.from(time),
                  Year.from(time),
                  YearMonth.from(time))
              .filter(type::isInstance)
              .forEach(times::add);
        }
      }
    }
    return times;
  }

  private static Object container(Class<?> type, List<Integer> items) {
    return Stream.of(
            items,
            new LinkedHashSet<>(items),
            items.stream().collect(Collectors.toMap(item -> item, item -> item)),
            items.toArray(Integer[]::new),
            items.stream().mapToInt(item -> item).toArray(),
            new byte[items.size()])
        .filter(type::isInstance)
        .findFirst()
        .orElseThrow();
  }
}
