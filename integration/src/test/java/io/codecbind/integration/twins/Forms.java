package io.codecbind.integration.twins;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.beans.PropertyEditorSupport;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.propertyeditors.CustomCollectionEditor;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;

/** Controllers whose binders, converters and model are set up as applications do. */
final class Forms {
  private Forms() {}

  static final List<Class<?>> ALL =
      List.of(Guarded.class, Edited.class, Modelled.class, Loading.class);

  @Twin
  public static class Account {
    @JsonProperty("display_name")
    @JsonAlias("name")
    private @Nullable String name;

    @JsonAlias("r")
    private String role = "USER";

    private Long id;
    private @Nullable Address address;
    private List<String> tags = new ArrayList<>(List.of("old"));
    private boolean newsletter = true;

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public String getRole() {
      return role;
    }

    public void setRole(String role) {
      this.role = role;
    }

    public Long getId() {
      return id;
    }

    public void setId(Long id) {
      this.id = id;
    }

    public Address getAddress() {
      return address;
    }

    public void setAddress(Address address) {
      this.address = address;
    }

    public List<String> getTags() {
      return tags;
    }

    public void setTags(List<String> tags) {
      this.tags = tags;
    }

    public boolean isNewsletter() {
      return newsletter;
    }

    public void setNewsletter(boolean newsletter) {
      this.newsletter = newsletter;
    }

    @Override
    public String toString() {
      return name + " " + role + " " + id + " " + address + " " + tags + " " + newsletter;
    }
  }

  public static class Address {
    private @Nullable String city;
    private boolean verified;

    public String getCity() {
      return city;
    }

    public void setCity(String city) {
      this.city = city;
    }

    public boolean isVerified() {
      return verified;
    }

    public void setVerified(boolean verified) {
      this.verified = verified;
    }

    @Override
    public String toString() {
      return city + ":" + verified;
    }
  }

  @Twin
  public record Note(String title, @Nullable @Min(1) Integer rank) {}

  @Twin
  public record Consent(boolean agreed) {}

  @Twin
  public static class Approval {
    @AssertTrue private boolean approved;

    public boolean isApproved() {
      return approved;
    }

    public void setApproved(boolean approved) {
      this.approved = approved;
    }
  }

  @Twin
  public record Page(@Min(1) int size, int total) {
    public Page {
      total = total / size;
    }
  }

  @Twin
  public record Labels(
      @Nullable List<String> tags, @Nullable Map<String, String> attrs, @Nullable Level level) {}

  @RestController
  static class Guarded {
    @InitBinder("allowed")
    void allowed(WebDataBinder binder) {
      binder.setAllowedFields("name", "address.city", "tags*");
    }

    @InitBinder("disallowed")
    @SuppressWarnings("removal")
    void disallowed(WebDataBinder binder) {
      binder.setDisallowedFields("ROLE", "id", "*.verified", "newsletter", "tags");
    }

    @InitBinder("required")
    void required(WebDataBinder binder) {
      binder.setRequiredFields("role", "rank");
    }

    @InitBinder("declarative")
    void declarative(WebDataBinder binder) {
      binder.setDeclarativeBinding(true);
    }

    @InitBinder("bounded")
    void bounded(WebDataBinder binder) {
      binder.setAutoGrowCollectionLimit(2);
      binder.setAutoGrowNestedPaths(false);
      binder.setFieldMarkerPrefix("~");
    }

    @InitBinder("exact")
    void exact(WebDataBinder binder) {
      binder.setIgnoreUnknownFields(false);
    }

    @InitBinder("note")
    void note(WebDataBinder binder) {
      binder.addValidators(
          Validator.forInstanceOf(
              Note.class,
              (note, errors) -> {
                if (note.title().equals("spam")) {
                  errors.rejectValue("title", "unwanted");
                }
              }));
    }

    @PostMapping("/open")
    String open(Account account) {
      return account.toString();
    }

    @PostMapping({"/allowed", "/allowed/{id}"})
    String onlyAllowed(@ModelAttribute("allowed") Account account) {
      return account.toString();
    }

    @PostMapping("/allowed-record")
    String allowedRecord(@ModelAttribute("allowed") Note note) {
      return note.toString();
    }

    @PostMapping("/disallowed")
    String notDisallowed(@ModelAttribute("disallowed") Account account) {
      return account.toString();
    }

    @PostMapping("/required")
    String withRequired(@ModelAttribute("required") Account account) {
      return account.toString();
    }

    @PostMapping("/declarative")
    String declared(@ModelAttribute("declarative") Account account) {
      return account.toString();
    }

    @PostMapping("/bounded")
    String withBounds(@ModelAttribute("bounded") Account account) {
      return account.toString();
    }

    @PostMapping("/exact")
    String noUnknown(@ModelAttribute("exact") Note note) {
      return note.toString();
    }

    @InitBinder("renamed")
    void renamed(WebDataBinder binder) {
      binder.setNameResolver(
          parameter -> "title".equals(parameter.getParameterName()) ? "t" : null);
    }

    @InitBinder("labels")
    void labels(WebDataBinder binder) {
      binder.registerCustomEditor(
          List.class,
          new CustomCollectionEditor(List.class) {
            @Override
            protected Object convertElement(Object element) {
              return element.toString().replace("<", "");
            }
          });
      binder.registerCustomEditor(
          Level.class,
          new PropertyEditorSupport() {
            @Override
            public void setAsText(String text) {
              Assert.isTrue(text.equals("LOW"), "reserved");
              setValue(Level.LOW);
            }
          });
    }

    @PostMapping("/renamed")
    String byOtherName(@ModelAttribute("renamed") Note note) {
      return note.toString();
    }

    @PostMapping("/labels")
    String edited(Labels labels) {
      return labels.toString();
    }

    @PostMapping("/approval")
    String approval(@Valid @ModelAttribute("allowed") Approval approval) {
      return "called";
    }

    @PostMapping("/page")
    String page(@Valid @RequestBody Page page) {
      return "called";
    }

    @PostMapping("/consent")
    String consent(Consent consent) {
      return consent.toString();
    }

    @PostMapping("/note/form")
    String form(@Valid Note note) {
      return note.toString();
    }

    @PostMapping("/note/body")
    String body(@Valid @RequestBody Note note) {
      return note.toString();
    }

    @PostMapping("/note/part")
    String part(@Valid @RequestPart Note note) {
      return note.toString();
    }

    @PostMapping("/note/draft")
    String draft(@RequestBody Note note) {
      return note.toString();
    }
  }

  @Twin
  public enum Level {
    LOW,
    HIGH
  }

  @Twin
  public record Entry(
      @Nullable @Size(max = 3) String code,
      @Nullable LocalDate day,
      @Nullable @DateTimeFormat(pattern = "yyyy/dd/MM") LocalDate due,
      @Nullable @DateTimeFormat(pattern = "yyyyMMdd") List<LocalDate> days,
      @Nullable LocalDateTime at,
      @Nullable @NumberFormat(pattern = "#,###") @Min(1000) Integer count,
      @Nullable Level level,
      @Nullable @BindParam("first-name") String firstName,
      @Nullable @BindParam("X-Trace") String trace,
      @Nullable @BindParam("Authorization") String secret) {
    @Override
    public String toString() {
      return Stream.of(code, day, due, days, at, count, level, firstName, trace, secret)
          .filter(Objects::nonNull)
          .toList()
          .toString();
    }
  }

  @RestController
  static class Edited {
    @InitBinder
    void editors(WebDataBinder binder) {
      binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
    }

    @InitBinder("account")
    void shout(WebDataBinder binder) {
      binder.registerCustomEditor(
          String.class,
          "role",
          new PropertyEditorSupport() {
            @Override
            public void setAsText(String text) {
              setValue(text.toUpperCase(Locale.ROOT));
            }
          });
    }

    @Bean
    static Converter<String, Level> levels() {
      return new Converter<String, Level>() {
        @Override
        public Level convert(String text) {
          return List.of(Level.LOW, Level.HIGH).get(Integer.parseInt(text));
        }
      };
    }

    @GetMapping("/entry")
    String entry(@Valid Entry entry) {
      return entry.toString();
    }

    @GetMapping("/shout")
    String account(Account account) {
      return account.toString();
    }

    @GetMapping("/level")
    String level(@RequestParam(defaultValue = "1") Level level) {
      return level.name();
    }
  }

  @Twin
  public record Caller(String name, String role) {}

  @Twin
  public record User(String name, Place place) {}

  public record Place(String city, String country) {}

  @RestController
  static class Modelled {
    @ModelAttribute(name = "caller", binding = false)
    Caller caller() {
      return new Caller("guest", "USER");
    }

    @ModelAttribute(name = "owner", binding = false)
    Account owner() {
      return new Account();
    }

    @ModelAttribute("draft")
    Caller draft() {
      return new Caller("guest", "USER");
    }

    @ModelAttribute("stored")
    Account stored() {
      Account account = new Account();
      account.setId(7L);
      return account;
    }

    @InitBinder({"stored", "draft"})
    void guard(WebDataBinder binder) {
      binder.setAllowedFields("name");
    }

    @ModelAttribute("user")
    User user() {
      return new User("me", new Place("Ulm", "DE"));
    }

    @InitBinder("user")
    @SuppressWarnings("removal")
    void keepCountry(WebDataBinder binder) {
      binder.setDisallowedFields("place.country");
    }

    @InitBinder("stored")
    void byTarget(WebDataBinder binder) {
      long id = ((Account) binder.getTarget()).getId();
      binder.addValidators(
          Validator.forInstanceOf(
              Account.class,
              (account, errors) -> {
                if (("user" + id).equals(account.getName())) {
                  errors.rejectValue("role", "taken");
                }
              }));
    }

    @GetMapping("/user")
    String moved(@ModelAttribute("user") User user) {
      return user.toString();
    }

    @GetMapping("/caller")
    String protectedRecord(@ModelAttribute("caller") Caller caller) {
      return caller.toString();
    }

    @GetMapping("/owner")
    String protectedBean(@ModelAttribute("owner") Account owner) {
      return owner.toString();
    }

    @GetMapping("/draft")
    String replaced(@ModelAttribute("draft") Caller caller) {
      return caller.toString();
    }

    @GetMapping("/draft/read")
    String read(@ModelAttribute(name = "draft", binding = false) Caller caller) {
      return caller.toString();
    }

    @GetMapping("/stored")
    String boundOver(@Valid @ModelAttribute("stored") Account account) {
      return account.toString();
    }

    @GetMapping("/fresh")
    String fresh(@ModelAttribute(name = "fresh", binding = false) Account account) {
      return account.toString();
    }

    @GetMapping("/fresh/record")
    String freshRecord(@ModelAttribute(name = "fresh", binding = false) Caller caller) {
      return caller.toString();
    }
  }

  @Twin
  public record Pet(String name) {}

  @Twin
  public record Visit(Pet pet, @Nullable List<Pet> others, @Nullable Money fee) {}

  public record Money(int cents, String currency) {
    public static Money valueOf(String text) {
      return new Money(Integer.parseInt(text.substring(3)), text.substring(0, 3));
    }
  }

  static class NoSuchPet extends RuntimeException {}

  @RestController
  static class Loading {
    @Bean
    static Converter<String, Pet> pets() {
      return new Converter<String, Pet>() {
        @Override
        public Pet convert(String id) {
          if (id.equals("404")) {
            throw new NoSuchPet();
          }
          return id.equals("0") ? null : new Pet("pet " + Integer.parseInt(id));
        }
      };
    }

    @ExceptionHandler
    ResponseEntity<String> unknown(NoSuchPet e) {
      return ResponseEntity.status(404).body("no such pet");
    }

    @GetMapping("/pets/{pet}")
    String byPath(@PathVariable Pet pet, @RequestParam(required = false) Level level) {
      return pet.name();
    }

    @GetMapping("/pet")
    String byParameter(@RequestParam Pet pet) {
      return pet.name();
    }

    @GetMapping("/pet/model")
    String asAttribute(@ModelAttribute Pet pet) {
      return pet.name();
    }

    @GetMapping("/visit")
    String visit(Visit visit) {
      return visit.toString();
    }
  }
}
