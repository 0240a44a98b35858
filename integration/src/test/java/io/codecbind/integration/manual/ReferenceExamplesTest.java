package io.codecbind.integration.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Conversions;
import io.codecbind.Dto;
import io.codecbind.InvalidValueException;
import io.codecbind.Messages;
import io.codecbind.Result;
import io.codecbind.WithDefault;
import io.codecbind.immutable.Lists;
import io.codecbind.immutable.NestedMaps;
import io.codecbind.integration.manual.CodecExamplesTest.Payment;
import io.codecbind.integration.manual.CodecExamplesTest.Pet;
import io.codecbind.patch.Patch;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import io.codecbind.test.CodecLaws;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** The examples of the manual's reference pages, with the output that those pages show. */
class ReferenceExamplesTest {

  private static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  private static List<String> faults(Result<?> result) {
    return result.violations().stream()
        .map(violation -> violation.field() + " " + violation.code())
        .toList();
  }

  private static List<String> faults(Class<?> type, String sent) {
    return faults(Codecs.of(type).decode(json(sent)));
  }

  private static void assertSchema(Codec<?> codec, String expected) {
    assertThat(JsonSchemas.ofInput(codec, Dialect.OPENAPI_3_1).toString())
        .isEqualTo(JsonMapper.shared().readTree(json(expected)).toString());
  }

  @Dto
  record Profile(
      String name, Optional<String> city, @Nullable String bio, @WithDefault("20") int pageSize) {}

  @Test
  void presence() {
    Codec<Profile> codec = Codecs.of(Profile.class);
    assertThat(codec.encode(codec.decodeOrThrow(json("{'name':'Ann'}"))))
        .isEqualTo(json("{'name':'Ann','bio':null,'pageSize':20}"));
    assertThat(faults(Profile.class, "{}")).containsExactly("name REQUIRED");
  }

  @Dto
  record Delivery(int boxes, LocalDate day, Set<String> labels) {}

  @Test
  void types() {
    assertThat(faults(Delivery.class, "{'boxes':'5','day':'2030-02-30','labels':['a','a']}"))
        .containsExactly("boxes INVALID_TYPE", "day INVALID_DATE", "labels[1] DUPLICATE_ITEM");
  }

  @Dto
  record Range(int from, int to) {
    Range {
      if (from > to) {
        throw new InvalidValueException("The range is reversed");
      }
    }
  }

  @Test
  void constructor() {
    Result<Range> result = Codecs.of(Range.class).decode(json("{'from':2,'to':1}"));
    assertThat(faults(result)).containsExactly("root INVALID_VALUE");
    assertThat(result.violations().get(0).message()).isEqualTo("The range is reversed");
  }

  @Test
  void aStructRunsTheConstructorOnlyForARuleOnTheWholeValue() {
    String reversed = json("{'from':2,'to':1}");
    Codec<?> refined = Codecs.record(Range.class).refine(range -> true, "Unused").toStruct();
    assertThat(faults(Codecs.struct(Range.class).decode(reversed))).isEmpty();
    assertThat(faults(refined.decode(reversed))).containsExactly("root INVALID_VALUE");
  }

  @Test
  void union() {
    assertThat(Codecs.of(Payment.class).encode(new Payment.Card("t")))
        .isEqualTo(json("{'method':'card','token':'t'}"));
  }

  @Dto
  record Server(Email admin, Port port) {}

  @Test
  void valueTypes() {
    assertThat(Codecs.of(Server.class).decodeOrThrow(json("{'admin':'ann@example.com','port':80}")))
        .isEqualTo(new Server(new Email("ann@example.com"), new Port(80)));
    assertThat(faults(Server.class, "{'admin':'ann','port':70000}"))
        .containsExactly("admin INVALID_EMAIL", "port INVALID_PORT");
    assertThatThrownBy(() -> new Email("ann")).isInstanceOf(InvalidValueException.class);
  }

  @Test
  void startingPoints() {
    Codec<List<String>> tags = Codecs.list(Codecs.string().maxLength(10)).maxSize(3);
    assertThat(faults(tags.decode(json("['new','much too long']"))))
        .containsExactly("[1] TOO_LONG");
  }

  @Test
  void chainedCalls() {
    Codec<Integer> seats =
        Codecs.integer()
            .refine(count -> count % 2 == 0, "Seats are sold in pairs")
            .withMessage(Messages.standard().code("ODD_SEATS"));
    assertThat(seats.decode("3").violations())
        .map(violation -> violation.code() + " " + violation.message())
        .containsExactly("ODD_SEATS Seats are sold in pairs");
  }

  @Test
  void conversion() {
    Codec<Integer> page = Conversions.integerFromString().pipe(Codecs.integer().min(1));
    assertThat(page.decodeOrThrow(json("'42'"))).isEqualTo(42);
    assertThat(page.encode(42)).isEqualTo(json("'42'"));
    assertThat(faults(page.decode(json("'0'")))).containsExactly("root TOO_SMALL");
  }

  private static Pet patched(String sent) {
    return Patch.codec(Codecs.of(Pet.class))
        .decodeOrThrow(json(sent))
        .applyTo(new Pet(1, "Rex", List.of("bone", "rope")));
  }

  @Test
  void patches() {
    assertThat(patched("{'name':'Max'}")).isEqualTo(new Pet(1, "Max", List.of("bone", "rope")));
    assertThat(patched("{'toys':{'0':[],'-0':'ball'}}").toys()).containsExactly("rope", "ball");
  }

  @Test
  void lists() {
    List<String> letters = List.of("a", "b", "c", "a");
    List<String> unique = Lists.of(letters).duplicates().remove().toList();
    List<String> lastTwo = Lists.of(letters).tail(2).get();
    assertThat(unique).containsExactly("a", "b", "c");
    assertThat(lastTwo).containsExactly("c", "a");
  }

  @Test
  void nestedMaps() {
    Map<String, Object> settings = Map.of("mail", Map.of("port", 25));
    Map<String, Object> changed = NestedMaps.set(settings, List.of("mail", "port"), 587);
    assertThat(changed).hasToString("{mail={port=587}}");
  }

  @Dto
  record Review(@NotBlank String title, @Max(5) int stars, List<@Size(max = 10) String> tags) {}

  @Test
  void standardConstraints() {
    assertThat(faults(Review.class, "{'title':' ','stars':6,'tags':['much too long']}"))
        .containsExactly("title BLANK", "stars TOO_BIG", "tags[0] TOO_LONG");
  }

  @Dto
  record Trip(LocalDate from, LocalDate to) {
    @AssertTrue
    boolean isInOrder() {
      return from.isBefore(to);
    }
  }

  @Test
  void aConstraintOnAGetter() {
    assertThat(faults(Trip.class, "{'from':'2030-05-02','to':'2030-05-01'}"))
        .containsExactly("inOrder INVALID_VALUE");
  }

  @Dto
  record Table(@Min(1) @Max(8) int seats, Optional<LocalDate> day) {}

  @Test
  void schema() {
    assertSchema(
        Codecs.of(Table.class),
        """
        { "type": "object",
          "properties": {
            "seats": { "type": "integer", "format": "int32", "minimum": 1, "maximum": 8 },
            "day": { "type": ["string", "null"], "format": "date" } },
          "required": ["seats"] }
        """);
  }

  @Test
  void metadata() {
    Codec<BigDecimal> price = Codecs.decimal().description("In euros").meta("owner", "billing");
    assertSchema(price, "{'type':'number','description':'In euros','x-owner':'billing'}");
  }

  record Order(Email email, @Min(1) int copies) {}

  @Test
  void laws() {
    CodecLaws.check(Codecs.of(Order.class));
  }
}
