package io.codecbind.integration.twins;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.validator.constraints.Range;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.annotation.HandlerMethodValidationException;

/**
 * An application that answers Spring's exceptions itself, and reads its own {@code BindingResult}s.
 */
@RestController
class Answering {
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = EvenValidator.class)
  public @interface Even {
    String message() default "must be even";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
  }

  public static class EvenValidator implements ConstraintValidator<Even, Integer> {
    @Override
    public boolean isValid(Integer value, ConstraintValidatorContext context) {
      return value == null || value % 2 == 0;
    }
  }

  public record Slot(@NotNull @Min(1) Integer rowNumber) {}

  @Twin
  public record Shelf(
      Long id,
      @NotNull @NotBlank String shelfName,
      @NotEmpty @Size(min = 1, max = 3) String hint,
      @Range(min = 1, max = 9) @Even Integer height,
      List<@Valid Slot> slots,
      Map<String, @Min(0) Integer> stock,
      @Size(min = 8) String password) {}

  @Twin
  public static class Pet {
    private Integer id = 0;
    @NotBlank private String name;

    @Min(1)
    private int legs = 4;

    @Min(1)
    private int weight;

    @Past private LocalDate born;
    private boolean tame;

    public Integer getId() {
      return id;
    }

    public void setId(Integer id) {
      this.id = id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public int getLegs() {
      return legs;
    }

    public void setLegs(int legs) {
      this.legs = legs;
    }

    public int getWeight() {
      return weight;
    }

    public void setWeight(int weight) {
      this.weight = weight;
    }

    public LocalDate getBorn() {
      return born;
    }

    public void setBorn(LocalDate born) {
      this.born = born;
    }

    public boolean isTame() {
      return tame;
    }

    public void setTame(boolean tame) {
      this.tame = tame;
    }

    @Override
    public String toString() {
      return id + " " + name + " " + legs + " " + weight + " " + tame;
    }
  }

  @Twin
  public record Tag(@NotBlank String text, @Min(1) Integer rank) {}

  @Twin
  public record Sheet(
      @Schema(requiredMode = Schema.RequiredMode.REQUIRED) String title,
      @Schema(requiredMode = Schema.RequiredMode.REQUIRED, accessMode = Schema.AccessMode.READ_ONLY)
          Integer id) {}

  @Twin
  public record Frozen(String title, List<String> tags) {
    public Frozen {
      Objects.requireNonNull(title, "title");
      tags = List.copyOf(tags);
    }
  }

  public static class Row {
    @NotBlank private String name;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }
  }

  @Twin
  public static class Grid {
    @Valid private Row main = new Row();
    private Row spare = new Row();
    private List<@Valid Row> rows = new ArrayList<>();

    public Row getMain() {
      return main;
    }

    public void setMain(Row main) {
      this.main = main;
    }

    public Row getSpare() {
      return spare;
    }

    public void setSpare(Row spare) {
      this.spare = spare;
    }

    public List<Row> getRows() {
      return rows;
    }

    public void setRows(List<Row> rows) {
      this.rows = rows;
    }
  }

  @Twin
  public static final class Renamed {
    @NotBlank private final String userName;

    @JsonCreator
    Renamed(@JsonProperty("user") String sent) {
      userName = sent;
    }

    public String getUserName() {
      return userName;
    }
  }

  @Twin
  public enum Fit {
    S,
    L
  }

  @ModelAttribute("stored")
  Pet stored() {
    Pet pet = new Pet();
    pet.setId(7);
    return pet;
  }

  @InitBinder("own")
  void own(WebDataBinder binder) {
    binder.setAllowedFields("name", "weight");
    binder.addValidators(
        Validator.forInstanceOf(
            Pet.class,
            (pet, errors) -> {
              if (pet.getWeight() > 99) {
                errors.rejectValue("weight", "heavy", new Object[] {99}, "over {0}");
              }
            }));
  }

  @PostMapping("/shelves")
  Shelf shelf(@Valid @RequestBody Shelf shelf) {
    return shelf;
  }

  @PostMapping("/sheets")
  Sheet sheet(@RequestBody Sheet sheet) {
    return sheet;
  }

  @PostMapping("/grid")
  boolean grid(@Valid Grid grid) {
    return true;
  }

  @PostMapping("/grid/body")
  boolean gridBody(@Valid @RequestBody Grid grid) {
    return grid.getMain() == null && grid.getSpare() != null;
  }

  @PostMapping("/renamed")
  Renamed renamed(@Valid @RequestBody Renamed renamed) {
    return renamed;
  }

  @PostMapping("/frozen")
  Frozen frozen(@RequestBody Frozen frozen) {
    return frozen;
  }

  @PostMapping("/pets")
  String pet(@Valid Pet pet) {
    return pet.toString();
  }

  @PostMapping("/pets/form")
  String petForm(@Valid Pet pet, BindingResult result, @RequestParam(defaultValue = "1") int page) {
    return pet + " " + describe(result);
  }

  @PostMapping("/pets/own")
  String petOwn(@Valid @ModelAttribute("own") Pet pet, BindingResult result) {
    return pet + " " + describe(result) + List.of(result.getSuppressedFields()).contains("id");
  }

  @PostMapping("/pets/stored")
  String petStored(@Valid @ModelAttribute("stored") Pet pet, Errors errors) {
    return pet + " " + describe(errors);
  }

  @PostMapping("/pets/unchecked")
  String petUnchecked(@ModelAttribute("stored") Pet pet) {
    return pet.toString();
  }

  @PostMapping("/two")
  String two(
      @Valid Pet pet,
      BindingResult first,
      @Valid Tag tag,
      BindingResult second,
      @RequestParam(defaultValue = "1") @Min(1) int page) {
    return describe(first) + tag + describe(second);
  }

  @PostMapping("/tags")
  String tag(@Valid Tag tag, BindingResult result) {
    return tag
        + " "
        + result.getFieldValue("text")
        + " "
        + result.getFieldValue("rank")
        + " "
        + result.getErrorCount();
  }

  @PostMapping("/tags/body")
  String tagBody(@Valid @RequestBody Tag tag, BindingResult result) {
    return tag + " " + describe(result);
  }

  @GetMapping("/size")
  String size(@RequestParam Fit size, @RequestParam(defaultValue = "1") @Min(1) int page) {
    return size.name();
  }

  @GetMapping("/sizes")
  String sizes(@RequestParam @Size(max = 1) List<Fit> sizes) {
    return sizes.toString();
  }

  @GetMapping("/header")
  String header(@RequestHeader Fit size) {
    return size.name();
  }

  @ExceptionHandler
  ResponseEntity<String> answer(Exception thrown) {
    String details =
        thrown instanceof BindingResult result
            ? describe(result)
            : thrown instanceof HandlerMethodValidationException method
                ? method.getAllErrors().stream().map(Answering::describe).toList().toString()
                : "";
    return ResponseEntity.status(422)
        .contentType(new MediaType(MediaType.TEXT_PLAIN, UTF_8))
        .body(thrown.getClass().getSimpleName() + " " + details);
  }

  /**
   * All that a handler can see of some errors. A type mismatch has Codecbind's message, as Spring's
   * names classes.
   */
  private static String describe(Errors errors) {
    return errors.getFieldErrors().stream()
        .map(
            error ->
                error.getField()
                    + "="
                    + error.getRejectedValue()
                    + " "
                    + error.isBindingFailure()
                    + " "
                    + describe(error))
        .sorted()
        .toList()
        .toString();
  }

  private static String describe(MessageSourceResolvable error) {
    return List.of(error.getCodes())
        + " "
        + Arrays.toString(error.getArguments())
        + " "
        + (error.getCodes()[0].startsWith("typeMismatch") ? "" : error.getDefaultMessage());
  }
}
