package io.codecbind.integration.twins;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.annotation.JsonDeserialize;

/** An application from before Codecbind. It names none of Codecbind's types. */
@RestController
class Existing {
  /** What the application's code has been handed. */
  static final List<String> SEEN = new CopyOnWriteArrayList<>();

  public enum Cover {
    HARD,
    SOFT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public interface Urgent {}

  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = Watcher.class)
  public @interface Watched {
    String message() default "is watched";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static class Watcher implements ConstraintValidator<Watched, Object> {
    @Override
    public boolean isValid(Object value, ConstraintValidatorContext context) {
      return SEEN.add("validator " + value);
    }
  }

  @Watched
  public record Line(@NotBlank String sku, @NotNull @Min(1) Integer unitCount) {
    public Line {
      SEEN.add("constructor " + sku + " " + unitCount);
    }
  }

  public record Order(
      Long id,
      @NotBlank @JsonAlias("buyer") String buyerName,
      @NotNull(groups = Urgent.class) LocalDate dueOn,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate paidOn,
      Cover cover,
      List<@Valid Line> lines,
      Line spare,
      List<@Size(max = 3) String> tags,
      Map<Cover, @Min(0) Integer> stock,
      Optional<@Valid Address> shipTo,
      @Valid Payment payment,
      @Valid Account account,
      @Valid Parcel parcel,
      @Valid Range range,
      Map<String, Object> extras) {}

  public record Address(@NotBlank String cityName, @Min(1) Integer zipCode) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Transfer.class, name = "transfer"),
    @JsonSubTypes.Type(value = Cash.class, name = "cash")
  })
  public interface Payment {}

  public record Transfer(@NotBlank String bankName, @Min(1) Integer dayCount) implements Payment {}

  public record Cash(
      @JsonProperty(required = true) String tillName,
      int coins,
      @JsonProperty("days") @Min(1) Integer dayCount)
      implements Payment {}

  public static class Account {
    @JsonProperty("pw")
    @Size(min = 12)
    public String password;

    @JsonProperty("code")
    public Integer pin;

    @NotNull public String role = "USER";
    @NotBlank public String nickName;

    @JsonUnwrapped(prefix = "home_")
    @Valid
    public Address home;

    private Integer age;

    @NotNull
    @Min(18)
    public Integer getAge() {
      return age;
    }

    public void setAge(Integer age) {
      SEEN.add("setter " + age);
      Assert.isTrue(age == null || age < 200, "too old");
      this.age = age;
    }

    @JsonIgnore
    @AssertTrue
    public boolean isConsistent() {
      return SEEN.add("getter " + age);
    }
  }

  @JsonDeserialize(builder = Parcel.Builder.class)
  public static final class Parcel {
    @NotBlank public final String labelText;

    @Max(30)
    public final Integer weightKg;

    @Size(max = 2)
    public final String shelfCode;

    private Parcel(Builder builder) {
      labelText = builder.labelText;
      weightKg = builder.weightKg;
      shelfCode = builder.shelfCode;
    }

    public static final class Builder {
      private String labelText;
      private Integer weightKg;
      private String shelfCode;

      public Builder withLabelText(String text) {
        labelText = text;
        return this;
      }

      public Builder withWeightKg(Integer weight) {
        weightKg = weight;
        return this;
      }

      public Builder withShelfCode(String code) {
        shelfCode = code;
        return this;
      }

      public Parcel build() {
        return new Parcel(this);
      }
    }
  }

  static class Conflict extends RuntimeException {}

  public record Range(Integer from, Integer to) {
    public Range {
      if (Objects.equals(from, 409)) {
        throw new Conflict();
      }
      Assert.isTrue(from == null || to == null || from <= to, "com.example.Range is reversed");
    }
  }

  public enum Code {
    A,
    B;

    @JsonCreator
    static Code of(String text) {
      Assert.isTrue(text.matches("[ab]"), "unknown");
      return valueOf(text.toUpperCase(Locale.ROOT));
    }
  }

  public record Tidied(
      Integer count,
      @NotNull List<String> tags,
      @NotBlank String name,
      Code code,
      Map<String, List<@NotBlank String>> groups) {
    public Tidied {
      tags = tags == null ? List.of() : tags;
      Objects.requireNonNull(name);
    }
  }

  public static class Derived {
    @NotNull public String bracket;
    @NotNull private Boolean isActive;
    public Integer low;

    public void setAge(int age) {
      bracket = age < 18 ? "minor" : "adult";
    }

    public void setActive(Boolean active) {
      isActive = active;
    }

    public Boolean getActive() {
      return isActive;
    }

    public void setHigh(Integer high) {}

    @NotNull
    public Integer getHigh() {
      return low == null ? null : low + 1;
    }
  }

  public record Filter(@NotBlank String name, Integer count, @Valid Address home) {}

  @PostMapping("/tidied")
  Tidied tidied(@Valid @RequestBody Tidied tidied) {
    return tidied;
  }

  @PostMapping("/derived")
  boolean derived(@Valid @RequestBody Derived derived) {
    return true;
  }

  @GetMapping("/filter")
  Filter filter(@Valid Filter filter) {
    return filter;
  }

  @ExceptionHandler
  ResponseEntity<String> conflict(Conflict conflict) {
    return ResponseEntity.status(409).body("conflict");
  }

  @PostMapping("/orders")
  Order order(@Valid @RequestBody Order order) {
    return order;
  }

  @PostMapping("/urgent")
  Order urgent(@Validated(Urgent.class) @RequestBody Order order) {
    return order;
  }

  @PostMapping("/unchecked")
  Order unchecked(@RequestBody Order order) {
    return order;
  }

  @PostMapping("/lines")
  int lines(
      @RequestParam(defaultValue = "1") @Min(1) int shop, @RequestBody List<@Valid Line> lines) {
    return lines.size();
  }

  @PostMapping("/part")
  Address part(@Valid @RequestPart Address address) {
    return address;
  }
}
