package io.codecbind.test;

import static io.codecbind.test.ViolationsAssert.assertThatViolations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Conversions;
import io.codecbind.Dto;
import io.codecbind.pattern.Regex;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class SamplesTest {
  @Dto(strict = true)
  record Line(@Pattern(regexp = "[A-Z]{3}-\\d+") String sku, @Min(1) @Max(9) int quantity) {}

  record Basket(
      Email owner,
      @Size(min = 1, max = 3) List<Line> lines,
      Optional<@Size(max = 5) String> note) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "op")
  sealed interface Term {}

  record Sum(Term left, Term middle, Term right) implements Term {}

  record Constant(@Digits(integer = 2, fraction = 1) BigDecimal value, @Future LocalDate until)
      implements Term {}

  record Reset(@Size(min = 8) String password, String again) {
    static final Codec<Reset> CODEC =
        Codecs.record(Reset.class)
            .crossValidate(Reset::password, Reset::again, String::equals, "Differs");
  }

  @Brand
  record Voucher(String value) {
    Voucher {
      if (!value.startsWith("WINTER-")) {
        throw new IllegalArgumentException();
      }
    }
  }

  record Gift(List<Voucher> vouchers, Voucher first) {}

  record Endless(Endless next) {}

  @Test
  void valuesReachTheirBoundsAndFollowTheSeed() {
    List<Basket> baskets = Samples.of(Basket.class).valid(200);
    assertThat(baskets).flatMap(Basket::lines).map(Line::quantity).contains(1, 5, 9);
    assertThat(baskets).map(basket -> basket.lines().size()).containsOnly(1, 2, 3);
    assertThat(baskets)
        .map(basket -> basket.note().map(String::length).orElse(-1))
        .contains(-1, 0, 5);
    assertThat(Samples.of(Basket.class).valid(200))
        .isEqualTo(baskets)
        .isNotEqualTo(Samples.of(Basket.class).seed(1).valid(200));
  }

  @Test
  void recursionEndsAndRulesBetweenFieldsAreMet() {
    assertThat(Samples.of(Term.class).valid(50))
        .hasAtLeastOneElementOfType(Sum.class)
        .hasAtLeastOneElementOfType(Constant.class);
    assertThat(Samples.of(Reset.CODEC).valid(50))
        .allMatch(reset -> reset.again().equals(reset.password()));
    assertThatThrownBy(() -> Samples.of(Endless.class).valid(1)).hasMessageContaining("contain");
  }

  @Test
  void narrowNumbersAndLongPatterns() {
    assertThat(Samples.of(Codecs.number().exclusiveMin(0.001).exclusiveMax(0.002)).valid(20))
        .allMatch(number -> number > 0.001 && number < 0.002);
    assertThat(Samples.of(Codecs.integer().min(1).max(30).multipleOf(14)).valid(50))
        .containsOnly(14, 28);
    assertThat(Samples.of(Codecs.string().pattern("[ab]+").minLength(60).maxLength(64)).valid(20))
        .allMatch(text -> text.matches("[ab]{60,64}"));
    assertThat(
            Samples.of(Conversions.integerFromString().pipe(Codecs.integer().min(7000).max(7001)))
                .valid(50))
        .containsOnly(7000, 7001);
  }

  @Test
  void aBuiltPatternGenerates() {
    Regex regex =
        Regex.anyOf("é&-]^")
            .times(2)
            .then(Regex.text("a.b").or(Regex.digit().negate()), Regex.letter().group().atLeast(2));
    assertThat(Samples.of(Codecs.string().pattern(regex)).valid(100))
        .allMatch(text -> text.matches(regex.toString()));
  }

  @Test
  void aRuleThatIsTooNarrowAsksForAGenerator() {
    assertThatThrownBy(() -> Samples.of(Gift.class).valid(20))
        .hasMessageMatching(
            "No valid Voucher was found for (first|vouchers\\[]) .*INVALID_VALUE.*Supply a generator.*");
    assertThat(
            Samples.of(Gift.class)
                .with(Voucher.class, random -> new Voucher("WINTER-1"))
                .at("vouchers[]", random -> "WINTER-2")
                .valid(20))
        .allMatch(gift -> gift.first().value().equals("WINTER-1"))
        .flatMap(Gift::vouchers)
        .containsOnly(new Voucher("WINTER-2"));
  }

  @Test
  void aMistypedPathIsRefused() {
    assertThatThrownBy(() -> Samples.of(Basket.class).at("lines.sku", random -> "A"))
        .hasMessageEndingWith("has no field lines.sku");
  }

  @Test
  void invalidPayloadsCoverEachRuleWithOneFault() {
    List<Samples.Invalid> payloads = Samples.of(Basket.class).invalid();
    assertThat(payloads)
        .map(invalid -> invalid.field() + " " + invalid.code())
        .contains(
            "root INVALID_TYPE",
            "owner REQUIRED",
            "owner INVALID_TYPE",
            "owner INVALID_EMAIL",
            "lines REQUIRED",
            "lines TOO_SHORT",
            "lines TOO_LONG",
            "lines[0].sku INVALID_FORMAT",
            "lines[0].quantity TOO_SMALL",
            "lines[0].quantity TOO_BIG",
            "lines[0].quantity INVALID_INTEGER",
            "lines[0].unexpected UNKNOWN_FIELD",
            "note TOO_LONG")
        .doesNotContain("note REQUIRED", "unexpected UNKNOWN_FIELD");
    payloads.forEach(
        invalid ->
            assertThatViolations(Codecs.of(Basket.class).decode(invalid.json()))
                .containsOnly(invalid.field(), invalid.code()));
    assertThat(Samples.of(Term.class).invalid())
        .map(invalid -> invalid.field() + " " + invalid.code())
        .contains("op INVALID_ENUM", "left REQUIRED", "until TOO_EARLY");
  }

  @Test
  void theLawsCatchALossyCodecAndAnUntrueSchema() {
    CodecLaws.check(Codecs.of(Basket.class));
    assertThatThrownBy(
            () ->
                CodecLaws.check(Codecs.integer().transform(number -> number, number -> number / 2)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("decodes to another value", "seed: 0");
    assertThatThrownBy(() -> CodecLaws.check(Codecs.integer().schema("{\"type\": \"string\"}")))
        .hasMessageContaining("output schema refuses");
  }

  @Provide
  Arbitrary<Line> lines() {
    return JqwikSamples.arbitrary(Samples.of(Line.class));
  }

  @Property(seed = "1", tries = 50)
  void jqwikGetsValidValues(@ForAll("lines") Line line) {
    assertThat(line.quantity()).isBetween(1, 9);
  }
}
