package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.mistake;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Brand;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Sensitive;
import io.codecbind.Violation;
import io.codecbind.types.Email;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.GroupSequence;
import jakarta.validation.Payload;
import jakarta.validation.ReportAsSingleViolation;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.ConvertGroup;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.hibernate.validator.constraints.CompositionType;
import org.hibernate.validator.constraints.ConstraintComposition;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** The constraints that only a Validator can run. */
class ValidatorTest {
  private static final AtomicInteger CALLS = new AtomicInteger();

  @Retention(RetentionPolicy.RUNTIME)
  @Target({ElementType.FIELD, ElementType.TYPE_USE})
  @Constraint(validatedBy = NotRootCheck.class)
  public @interface NotRoot {
    String message() default "${validatedValue} is reserved";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static final class NotRootCheck implements ConstraintValidator<NotRoot, String> {
    @Override
    public boolean isValid(String name, ConstraintValidatorContext context) {
      CALLS.incrementAndGet();
      return !"root".equals(name);
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = InOrderCheck.class)
  public @interface InOrder {
    String message() default "is out of order";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static final class InOrderCheck implements ConstraintValidator<InOrder, Span> {
    @Override
    public boolean isValid(Span span, ConstraintValidatorContext context) {
      context.disableDefaultConstraintViolation();
      context
          .buildConstraintViolationWithTemplate("ends too soon")
          .addPropertyNode("lastDay")
          .addConstraintViolation();
      return span.firstDay() <= span.lastDay();
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = {})
  @ConstraintComposition(CompositionType.OR)
  @ReportAsSingleViolation
  @Max(1)
  @Min(10)
  public @interface Extreme {
    String message() default "is middling";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = NeedsBeanCheck.class)
  public @interface NeedsBean {
    String message() default "";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public record NeedsBeanCheck(Clock bean) implements ConstraintValidator<NeedsBean, Object> {
    @Override
    public boolean isValid(Object value, ConstraintValidatorContext context) {
      return bean != null;
    }
  }

  @InOrder
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  record Span(
      @Min(1) int firstDay, int lastDay, @NotRoot String ownerName, @Size(max = 9) Email contact) {
    @AssertTrue(message = "is too long")
    boolean isShortEnough() {
      return lastDay - firstDay < 30;
    }
  }

  interface Costly {}

  @GroupSequence({Staged.class, Costly.class})
  record Staged(@Min(1) int count, @NotRoot(groups = Costly.class) String name) {}

  @Brand
  record User(@NotRoot String value) {}

  @Test
  void aCustomConstraintIsReportedBesideAnotherFieldsWrongType() {
    record Account(
        @NotRoot @Size(min = 5) String name,
        int age,
        List<@NotRoot String> aliases,
        @NotRoot String secret,
        User user) {}
    List<Violation> faults =
        faults(
            Codecs.of(Account.class),
            "{'name':'root','age':'x','aliases':['a','root'],'secret':'root','user':'root'}",
            "name TOO_SHORT",
            "age INVALID_TYPE",
            "user NOT_ROOT",
            "name NOT_ROOT",
            "aliases[1] NOT_ROOT",
            "secret NOT_ROOT");
    assertThat(faults.subList(4, 6))
        .map(Violation::message)
        .containsExactly("root is reserved", "*** is reserved");
  }

  @Test
  void classLevelAndGetterConstraintsComeOutUnderWireNames() {
    faults(
        Codecs.of(Span.class),
        "{'first_day':0,'last_day':-1,'owner_name':'root','contact':'a@b.co'}",
        "first_day TOO_SMALL",
        "owner_name NOT_ROOT",
        "last_day IN_ORDER");
    assertThat(
            fault(
                    Codecs.of(Span.class),
                    "{'first_day':1,'last_day':99,'owner_name':'a','contact':'a@b.co'}",
                    "short_enough INVALID_VALUE")
                .message())
        .isEqualTo("is too long");
    faults(
        Codecs.of(Span.class).validate(new Span(2, 1, "root", new Email("a@b.co"))),
        "owner_name NOT_ROOT",
        "last_day IN_ORDER");
  }

  @Test
  void eachValidatorRunsOnceWhateverValidSays() {
    record Outer(@Valid Span span, @NotRoot String name) {}
    CALLS.set(0);
    value(
        Codecs.of(Outer.class),
        "{'span':{'first_day':1,'last_day':2,'owner_name':'a','contact':'a@b.co'},'name':'b'}");
    assertThat(CALLS).hasValue(2);
  }

  @Test
  void aGroupSequenceStopsAtItsFirstFailingGroup() {
    faults(Codecs.of(Staged.class), "{'count':0,'name':'root'}", "count TOO_SMALL");
    faults(Codecs.of(Staged.class), "{'count':1,'name':'root'}", "name NOT_ROOT");
  }

  @Test
  void convertGroupChoosesTheGroupsOfWhatAFieldHolds() {
    record Inner(@Min(value = 1, groups = Costly.class) int count) {}
    record Outer(Inner plain, @Valid @ConvertGroup(to = Costly.class) Inner converted) {}
    faults(
        Codecs.of(Outer.class),
        "{'plain':{'count':0},'converted':{'count':0}}",
        "converted.count TOO_SMALL");
  }

  @Test
  void booleanCompositionAndHibernatesOwnConstraints() {
    record Odd(@Extreme int level, @org.hibernate.validator.constraints.URL String link) {}
    value(Codecs.of(Odd.class), "{'level':10,'link':'http://a.b'}");
    faults(Codecs.of(Odd.class), "{'level':5,'link':'x'}", "level EXTREME", "link URL");
  }

  @Test
  void aValidatorThatIsNoFactoryGivesTheSameFaults() {
    @InOrder(groups = Costly.class)
    record Plain(@Min(1) int count, @NotRoot String name) {
      @AssertTrue
      boolean isEven() {
        return count % 2 == 0;
      }
    }
    try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory()) {
      faults(
          Codecbind.builder().validator(factory::getValidator).build().codec(Plain.class),
          "{'count':-1,'name':'root'}",
          "count TOO_SMALL",
          "name NOT_ROOT",
          "even INVALID_VALUE");
    }
  }

  @Test
  void aConstraintThatCannotBeRunIsAMistake() {
    record WrongType(@NotRoot int number) {}
    record Unsized(@Size(max = 1) int number) {}
    record Uninjected(@NeedsBean String text) {}
    @NeedsBean
    record UninjectedWhole(String text) {}
    record NoGetter(int a) {
      @AssertTrue
      boolean positive() {
        return a > 0;
      }
    }
    mistake(WrongType.class, "WrongType.number", "cannot be run");
    mistake(Unsized.class, "Unsized.number", "cannot be run");
    mistake(Uninjected.class, "Uninjected.text", "cannot be run");
    mistake(UninjectedWhole.class, "cannot be run");
    mistake(NoGetter.class, "positive()", "not a getter");
  }

  @Test
  void aValidatorsMessageParametersDoNotLeakASecret() {
    record Codes(
        @Sensitive
            @org.hibernate.validator.constraints.UniqueElements(message = "twice: {duplicates}")
            List<String> codes,
        @org.hibernate.validator.constraints.CreditCardNumber String pan) {}
    List<Violation> faults =
        faults(
            Codecs.of(Codes.class),
            "{'codes':['marker','marker'],'pan':'4242424242424241'}",
            "codes UNIQUE_ELEMENTS",
            "pan CREDIT_CARD_NUMBER");
    assertThat(faults.get(0).message()).isEqualTo("twice: ***");
    assertThat(faults.get(1).value()).isNull();
  }
}
