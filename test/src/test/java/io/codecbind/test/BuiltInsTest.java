package io.codecbind.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Conversions;
import io.codecbind.types.Email;
import java.io.IOException;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;

/**
 * Finds the built-in codecs by itself, so a new one fails here until it has a generator, a message
 * and a docs row.
 */
class BuiltInsTest {
  record Cursor(long after, Optional<Email> owner) {}

  record Cat(String name) {}

  private static final Codec<Object> NESTED =
      Codecs.union(Codecs.integer(), Codecs.list(Codecs.lazy(() -> BuiltInsTest.NESTED)));

  /** Examples of the factories that take arguments. */
  private static final Map<String, List<Codec<?>>> CALLS =
      Map.ofEntries(
          call("of", Codecs.of(Cursor.class)),
          call("record", Codecs.record(Cursor.class).strict()),
          call("struct", Codecs.struct(Cursor.class).partial().otherKeys(Codecs.bool())),
          call("uuid", Codecs.uuid(4), Codecs.uuid(7)),
          call("literal", Codecs.literal("a"), Codecs.literal(3)),
          call("enumeration", Codecs.enumeration("a", "b"), Codecs.enumeration(DayOfWeek.class)),
          call("list", Codecs.list(Codecs.string().nullable()).maxSize(4)),
          call("set", Codecs.set(Codecs.integer().min(1).max(4)).minSize(3)),
          call("map", Codecs.map(Codecs.uuid(), Codecs.decimal()).minSize(1)),
          call("tuple", Codecs.tuple(Codecs.bool(), Codecs.date())),
          call("union", NESTED),
          call("lazy", NESTED),
          call(
              "taggedUnion",
              Codecs.<Record>taggedUnion(
                  "type", Map.of("cat", Codecs.of(Cat.class), "cursor", Codecs.of(Cursor.class)))),
          call("jackson", Codecs.jackson(Boolean.class)),
          call("jsonFromString", Conversions.jsonFromString(Codecs.of(Cursor.class))),
          call("jsonFromBase64", Conversions.jsonFromBase64(Codecs.of(Cursor.class))),
          call(
              "mapFromEntries", Conversions.mapFromEntries(Codecs.of(Cat.class), Codecs.integer())),
          call("nonEmptyList", Conversions.nonEmptyList(Email.CODEC)),
          call("emptyFor", Conversions.emptyFor(Codecs.integer().min(-1), -1)),
          call(
              "checkDigit",
              Conversions.checkDigit(
                  Codecs.string().pattern("\\d{6}"),
                  digits -> Character.forDigit(Integer.parseInt(digits) % 7, 10))));

  private static Map.Entry<String, List<Codec<?>>> call(String name, Codec<?>... examples) {
    return Map.entry(name, List.of(examples));
  }

  static Stream<Class<?>> valueTypes() {
    ClassPathScanningCandidateComponentProvider scanner =
        new ClassPathScanningCandidateComponentProvider(false);
    scanner.addIncludeFilter(new AssignableTypeFilter(Record.class));
    return scanner.findCandidateComponents(Email.class.getPackageName()).stream()
        .map(found -> ClassUtils.resolveClassName(found.getBeanClassName(), null));
  }

  static Stream<Method> factories() {
    return Stream.of(Codecs.class, Conversions.class)
        .flatMap(type -> Stream.of(type.getMethods()))
        .filter(method -> Codec.class.isAssignableFrom(method.getReturnType()));
  }

  @ParameterizedTest
  @MethodSource("valueTypes")
  void aValueTypeIsLawfulWordedAndDocumented(Class<?> type) throws IOException {
    Samples<?> samples = Samples.of(type);
    CodecLaws.check(samples);
    assertThat(Set.copyOf(samples.validJson(200))).as("distinct values").hasSizeGreaterThan(40);
    String row =
        Files.readAllLines(Path.of("../docs/value-types.md")).stream()
            .filter(line -> line.startsWith("| `" + type.getSimpleName() + "` |"))
            .findFirst()
            .orElseThrow();
    assertThat(samples.invalid())
        .filteredOn(invalid -> row.endsWith("| " + invalid.code() + " |"))
        .isNotEmpty()
        .allSatisfy(
            invalid ->
                assertThat(Codecs.of(type).decode(invalid.json()).violations().get(0).message())
                    .startsWith("Must "));
  }

  @ParameterizedTest
  @MethodSource("factories")
  void aFactoryIsLawfulAndDocumented(Method factory) throws Exception {
    List<Codec<?>> examples =
        factory.getParameterCount() == 0
            ? List.of((Codec<?>) factory.invoke(null))
            : CALLS.get(factory.getName());
    assertThat(examples).isNotEmpty().allSatisfy(CodecLaws::check);
    assertThat(Files.readString(Path.of("../docs/combinators.md")))
        .contains("`" + factory.getName() + "(");
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Byte.class,
        Short.class,
        Float.class,
        BigInteger.class,
        Character.class,
        byte[].class,
        int[].class,
        URI.class,
        Instant.class,
        ZonedDateTime.class,
        LocalDateTime.class,
        LocalTime.class,
        OffsetTime.class,
        Year.class,
        YearMonth.class,
        MonthDay.class,
        Duration.class,
        Period.class,
        ZoneOffset.class,
        ZoneId.class,
        JsonNode.class
      })
  void aDerivedJdkTypeIsLawful(Class<?> type) {
    assertThatCode(() -> CodecLaws.check(Codecs.of(type))).doesNotThrowAnyException();
  }
}
