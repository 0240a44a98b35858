package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Brand;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Conforms;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.OverridesAttribute;
import jakarta.validation.Payload;
import jakarta.validation.ReportAsSingleViolation;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.validator.constraints.Range;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The standard constraints, which are compiled into the codec. */
class ConstraintsTest {
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = {})
  @NotBlank
  @Size(min = 2)
  @interface Name {
    String message() default "";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    @OverridesAttribute(constraint = Size.class, name = "max")
    int longest() default 10;
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = {})
  @ReportAsSingleViolation
  @Pattern(regexp = "\\d*")
  @Size(min = 5)
  @interface ZipCode {
    String message() default "is no zip code";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  @Brand
  record Sku(@Pattern(regexp = "[A-Z]+") String value) {}

  @Test
  void eachConstraintHasItsCode() {
    record All(
        @NotNull String a,
        @NotBlank String b,
        @NotEmpty List<String> c,
        @Size(max = 1) String d,
        @Range(min = 1, max = 2) int e,
        @Positive int f,
        @Past LocalDate g,
        @Future LocalDate h,
        @jakarta.validation.constraints.Email String i,
        @Digits(integer = 1, fraction = 0) int j,
        @AssertTrue boolean k,
        @Null String l) {}
    faults(
        Codecs.of(All.class),
        "{'a':null,'b':' ','c':[],'d':'xx','e':3,'f':0,'g':'9999-01-01','h':'2000-01-01','i':'x','j':10,'k':false,'l':''}",
        "a REQUIRED",
        "b BLANK",
        "c TOO_SHORT",
        "d TOO_LONG",
        "e TOO_BIG",
        "f TOO_SMALL",
        "g TOO_LATE",
        "h TOO_EARLY",
        "i INVALID_EMAIL",
        "j INVALID_FORMAT",
        "k INVALID_VALUE",
        "l INVALID_VALUE");
  }

  @Test
  void constraintsReachTypeArgumentsBrandsAndValueTypes() {
    @SuppressWarnings("ArrayRecordComponent") // Arrays are what is tested.
    record Parts(
        @Size(max = 1) Map<@Size(max = 1) String, List<@Min(1) Integer>> map,
        @Size(max = 2) Sku sku,
        @Max(9) Optional<Port> port,
        @Size(max = 1) String[] array) {}
    faults(
        Codecs.of(Parts.class),
        "{'map':{'aa':[0],'b':[]},'sku':'ABC','port':10,'array':['long']}",
        "map.aa TOO_LONG",
        "map.aa[0] TOO_SMALL",
        "map TOO_LONG",
        "sku TOO_LONG",
        "port TOO_BIG");
    faults(Codecs.of(Sku.class), "'abc'", "root INVALID_FORMAT");
  }

  @Test
  void composedConstraints() {
    record Address(@Name(longest = 3) String name, @ZipCode String zip) {}
    assertThat(
            faults(
                    Codecs.of(Address.class),
                    "{'name':'four','zip':'x'}",
                    "name TOO_LONG",
                    "zip ZIP_CODE")
                .get(1)
                .message())
        .isEqualTo("is no zip code");
  }

  @Test
  void oneFaultGivesOneEntryButEachPatternSpeaks() {
    record Twice(
        @NotEmpty @Size(min = 1) String text,
        @Pattern(regexp = ".*\\d.*") @Pattern(regexp = ".*[A-Z].*") String word) {}
    faults(
        Codecs.of(Twice.class),
        "{'text':'','word':'a'}",
        "text TOO_SHORT",
        "word INVALID_FORMAT",
        "word INVALID_FORMAT");
  }

  @Test
  void templatesAreHonouredAndInputIsNeverOne() {
    record Worded(
        @Size(max = 2, message = "${validatedValue} is over {max} character${max > 1 ? 's' : ''}")
            String text,
        @Size(max = 2, message = "${validatedValue} is too long") String password,
        @NotBlank(message = "Name, please") String name) {}
    assertThat(
            Codecs.of(Worded.class)
                .decode(json("{'text':'${1+1}{max}','password':'marker'}"))
                .violations())
        .map(violation -> violation.code() + ": " + violation.message())
        .containsExactly(
            "TOO_LONG: ${1+1}{max} is over 2 characters",
            "TOO_LONG: *** is too long",
            "REQUIRED: Name, please");
  }

  @Test
  void anApplicationsWordingOfAStandardConstraintStillApplies() {
    record Brief(@Size(min = 3) String text) {}
    Codecbind codecbind =
        Codecbind.builder()
            .messages(Map.of("jakarta.validation.constraints.Size.message", "from {min} on")::get)
            .build();
    assertThat(fault(codecbind.codec(Brief.class), "{'text':''}", "text TOO_SHORT").message())
        .isEqualTo("from 3 on");
  }

  @Test
  void constraintsOutliveAnOverride() {
    record Tags(@Size(max = 1) List<@NotBlank String> tags) {}
    faults(
        Codecs.record(Tags.class)
            .field(Tags::tags, Codecs.list(Codecs.string().transform(String::strip))),
        "{'tags':['a',' ']}",
        "tags[1] BLANK",
        "tags TOO_LONG");
  }

  @Test
  void conformsAppliesAValueTypesRuleInAnyBean() {
    record Entity(
        @Conforms(Email.class) String email,
        @Conforms(Port.class) long port,
        @Conforms(value = Sku.class, message = "no SKU") @Nullable String sku) {}
    try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory()) {
      assertThat(factory.getValidator().validate(new Entity("a@b.co", 80, null))).isEmpty();
      assertThat(factory.getValidator().validate(new Entity("x", -1, "x")))
          .map(ConstraintViolation::getMessage)
          .containsExactlyInAnyOrder(
              "Must be an email address", "Must be a port from 0 to 65535", "no SKU");
    }
    faults(
        Codecs.of(Entity.class),
        "{'email':'x','port':-1,'sku':'x'}",
        "email INVALID_EMAIL",
        "port INVALID_PORT",
        "sku INVALID_FORMAT");
  }
}
