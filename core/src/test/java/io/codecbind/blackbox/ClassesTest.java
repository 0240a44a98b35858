package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.fault;
import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.mistake;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.InvalidValueException;
import io.codecbind.Sensitive;
import io.codecbind.Violation;
import io.codecbind.WithDefault;
import io.codecbind.patch.Patch;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import io.codecbind.types.Email;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.beans.ConstructorProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.validator.constraints.LuhnCheck;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.json.JsonMapper;

class ClassesTest {

  /** As Lombok's {@code @Data} writes it. */
  @Dto
  public static class Signup {
    @NotBlank private String name = "";

    @JsonProperty("e_mail")
    private Email email;

    @Min(18)
    private int age;

    private @Nullable String bio;
    private boolean isActive = true;
    private List<@Size(max = 3) String> tags = new ArrayList<>();

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public Email getEmail() {
      return email;
    }

    public void setEmail(Email email) {
      this.email = email;
    }

    public int getAge() {
      return age;
    }

    public Signup setAge(int age) {
      this.age = age;
      return this;
    }

    public void setAge(String age) {
      throw new AssertionError(age);
    }

    public @Nullable String getBio() {
      return bio;
    }

    public void setBio(String bio) {
      this.bio = bio.strip();
    }

    public boolean isActive() {
      return isActive;
    }

    public void setActive(boolean active) {
      this.isActive = active;
    }

    public List<String> getTags() {
      return tags;
    }

    public void setTags(List<String> tags) {
      this.tags = tags;
    }
  }

  private static final String ANN = "{'name':'Ann','e_mail':'a@b.co','age':20}";

  private static <T> void roundTrip(Class<T> type, String sent, String written) {
    assertThat(Codecs.of(type).encode(value(Codecs.of(type), sent))).isEqualTo(json(written));
  }

  @Test
  void gettersAndSettersTravelInTheOrderOfTheFields() {
    roundTrip(
        Signup.class,
        ANN,
        "{'name':'Ann','e_mail':'a@b.co','age':20,'bio':null,'active':true,'tags':[]}");
    roundTrip(
        Signup.class,
        "{'tags':['a'],'active':false,'bio':' x ','age':20,'e_mail':'a@b.co','name':'Ann'}",
        "{'name':'Ann','e_mail':'a@b.co','age':20,'bio':'x','active':false,'tags':['a']}");
  }

  @Test
  void everyFaultIsReportedAndAnInvalidInitialValueIsNoDefault() {
    faults(
        Codecs.of(Signup.class),
        "{'e_mail':'x','age':3,'tags':['long']}",
        "e_mail INVALID_EMAIL",
        "age TOO_SMALL",
        "tags[0] TOO_LONG",
        "name REQUIRED");
  }

  @Test
  void anInitialValueIsFreshEachTime() {
    value(Codecs.of(Signup.class), ANN).getTags().add("x");
    assertThat(value(Codecs.of(Signup.class), ANN).getTags()).isEmpty();
  }

  public static class Stamped {
    public UUID id = UUID.randomUUID();
    public int size = 20;

    @WithDefault("5")
    public int page = 1;

    public String note;
  }

  @Test
  void theSchemaShowsOnlyConstantDefaults() {
    JsonNode schema = JsonSchemas.ofInput(Codecs.of(Stamped.class), Dialect.DRAFT_2020_12);
    assertThat(schema.at("/required").toString()).isEqualTo(json("['note']"));
    assertThat(schema.at("/properties/size/default").asInt()).isEqualTo(20);
    assertThat(schema.at("/properties/page/default").asInt()).isEqualTo(5);
    assertThat(schema.at("/properties/id").has("default")).isFalse();
  }

  /** As Lombok's {@code @Value}, with a forced empty constructor, writes it. */
  public static final class Range {
    private final int from;
    private final int to;

    private Range() {
      this(0, 0);
    }

    public Range(int to, int from) {
      if (from > to) {
        throw new InvalidValueException("Must not end before it starts");
      }
      this.from = from;
      this.to = to;
    }

    public int getFrom() {
      return from;
    }

    public int getTo() {
      return to;
    }

    public int getLength() {
      return to - from;
    }

    @AssertTrue
    public boolean isShort() {
      return to - from < 100;
    }
  }

  @Test
  void aConstructorTakesItsArgumentsByName() {
    roundTrip(Range.class, "{'from':1,'to':4,'length':9}", "{'from':1,'to':4,'length':3}");
    assertThat(fault(Codecs.of(Range.class), "{'from':4,'to':1}", "root INVALID_VALUE").message())
        .isEqualTo("Must not end before it starts");
    faults(Codecs.of(Range.class), "{'from':1,'to':400}", "short INVALID_VALUE");
  }

  public static final class Created {
    private final String first;
    private @Nullable String second;

    private Created(String first) {
      this.first = first;
    }

    @JsonCreator
    static Created of(@JsonProperty("one") @Size(min = 2) String text) {
      return new Created(text + "!");
    }

    @JsonProperty("one")
    public String getFirst() {
      return first;
    }

    public Optional<@NotBlank String> getSecond() {
      return Optional.ofNullable(second);
    }

    public void setSecond(String second) {
      this.second = second;
    }
  }

  public static final class Listed {
    private final String left;
    private final String right;

    @ConstructorProperties({"right", "left"})
    Listed(String a, String b) {
      this.right = a;
      this.left = b;
    }

    String left() {
      return left;
    }

    String right() {
      return right;
    }
  }

  @Test
  void aCreatorAndSettersWorkTogether() {
    roundTrip(Created.class, "{'one':'ab','second':'c'}", "{'one':'ab!','second':'c'}");
    faults(Codecs.of(Created.class), "{'one':'a','second':' '}", "one TOO_SHORT", "second BLANK");
    roundTrip(Listed.class, "{'left':'l','right':'r'}", "{'left':'l','right':'r'}");
  }

  @Dto(strict = true)
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  public abstract static class Entity<K> {
    private K entityId;

    @JsonIgnore public int version;

    private String secret = "none";

    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String createdBy = "system";

    public K getEntityId() {
      return entityId;
    }

    void hide(String text) {
      secret = text;
    }

    String secret() {
      return secret;
    }
  }

  public static class Account extends Entity<UUID> {
    private String passPhrase;
    private int level;

    @JsonIgnore
    public String getPassPhrase() {
      return passPhrase;
    }

    @JsonProperty
    public void setPassPhrase(@Sensitive @Size(min = 4) String passPhrase) {
      this.passPhrase = passPhrase;
    }

    @Max(9)
    public int getLevel() {
      return level;
    }

    public void setLevel(int level) {
      this.level = level;
    }
  }

  private static final String ID = "00000000-0000-4000-8000-000000000000";
  private static final String ACCOUNT =
      "{'entity_id':'" + ID + "','pass_phrase':'open sesame','level':1}";

  @Test
  void aSubclassInheritsFieldsTypeArgumentsAndAnnotations() {
    assertThat(Codecs.find(Account.class)).isPresent();
    roundTrip(Account.class, ACCOUNT, "{'entity_id':'" + ID + "','created_by':'system','level':1}");
    List<Violation> found =
        faults(
            Codecs.of(Account.class),
            "{'entity_id':'1','pass_phrase':'abc','level':10,'secret':'x'}",
            "entity_id INVALID_UUID",
            "pass_phrase TOO_SHORT",
            "level TOO_BIG",
            "secret UNKNOWN_FIELD");
    assertThat(found.get(1).value()).isNull();
  }

  @Test
  void aPatchMakesANewInstanceThatKeepsWhatDoesNotTravel() {
    Account old = value(Codecs.of(Account.class), ACCOUNT);
    old.version = 7;
    old.createdBy = "ann";
    old.hide("kept");
    Patch<Account> patch =
        value(Codecs.of(new TypeReference<Patch<Account>>() {}), "{'level':2,'created_by':'bob'}");
    Account patched = patch.applyTo(old);
    assertThat(
            List.<Object>of(
                patched.getLevel(),
                patched.version,
                patched.createdBy,
                patched.secret(),
                patched.getPassPhrase()))
        .containsExactly(2, 7, "ann", "kept", "open sesame");
    assertThat(old.getLevel()).isEqualTo(1);
  }

  @Test
  void aCodecNamesAClassesFieldsByTheirGetters() {
    Codec<Range> codec =
        Codecs.record(Range.class)
            .field(Range::getFrom, Codecs.integer().min(1).withDefault(1))
            .crossValidate(Range::getFrom, Range::getTo, (from, to) -> from < to, "Must be later");
    assertThat(value(codec, "{'to':3}").getFrom()).isEqualTo(1);
    faults(codec, "{'from':3,'to':3}", "to CROSS_FIELD");
  }

  @Dto(from = Signup.class)
  record Contact(Email email, int age) {}

  @Dto(from = Stamped.class)
  public static class Sized {
    public int size;
  }

  @Test
  void aDtoBorrowsFromAClass() {
    assertThat(value(Codecs.of(Sized.class), "{}").size).isEqualTo(20);
    faults(Codecs.of(Contact.class), "{'age':1}", "age TOO_SMALL", "e_mail REQUIRED");
  }

  @Dto
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Dog.class, name = "dog"),
    @JsonSubTypes.Type(value = Puppy.class, name = "puppy")
  })
  public abstract static class Animal {
    public String name;
  }

  public static class Dog extends Animal {
    public boolean trained;
  }

  public static class Puppy extends Dog {
    @Max(52)
    public int weeks;
  }

  @Test
  void aHierarchyIsATaggedUnionOfItsConcreteClasses() {
    String puppy = "{'kind':'puppy','name':'Rex','trained':false,'weeks':9}";
    String dog = "{'kind':'dog','name':'Rex','trained':true}";
    roundTrip(Animal.class, puppy, puppy);
    roundTrip(Animal.class, dog, dog);
    roundTrip(Dog.class, puppy, puppy);
    roundTrip(Dog.class, dog, dog);
    faults(Codecs.of(Animal.class), "{'kind':'cat'}", "kind INVALID_ENUM");
    Puppy old = (Puppy) value(Codecs.of(Animal.class), puppy);
    old.weeks = 53;
    faults(Codecs.of(Animal.class).validate(old), "weeks TOO_BIG");
    assertThat(JsonSchemas.ofInput(Codecs.of(Animal.class), Dialect.DRAFT_2020_12).get("oneOf"))
        .hasSize(2);
  }

  public static class Guarded {
    private String code;
    private String other;

    @LuhnCheck
    public String getCode() {
      return code;
    }

    @NotBlank
    public String getOther() {
      return other;
    }

    @AssertTrue
    public boolean isDistinct() {
      return !code.equals(other);
    }
  }

  @Test
  void aConstraintOnAGetterIsReportedOnce() {
    faults(Codecs.of(Guarded.class), "{'code':'11','other':' '}", "other BLANK", "code LUHN_CHECK");
    faults(Codecs.of(Guarded.class), "{'code':'18','other':'18'}", "distinct INVALID_VALUE");
  }

  @Dto
  public static final class Summary {
    private final int length;

    Summary(Range range) {
      this.length = range.getLength();
    }

    public int getLength() {
      return length;
    }
  }

  @Test
  void aMarkedClassThatCannotBeBuiltIsStillWritten() {
    assertThat(Codecs.of(Summary.class).encode(new Summary(new Range(3, 1))))
        .isEqualTo(json("{'length':2}"));
    mistake(Summary.class, "Summary cannot be built: no constructor takes only its fields");
  }

  public static final class Opaque {
    private final long bits;

    Opaque(String text) {
      this.bits = Long.parseLong(text);
    }

    public long getBits() {
      return bits;
    }
  }

  public static class Unreachable {
    public String name;

    @NotNull
    @SuppressWarnings("UnusedVariable") // That nothing reaches it is the mistake.
    private String hidden;
  }

  public static class Mismatched {
    private int count;

    public String getCount() {
      return String.valueOf(count);
    }

    public void setCount(int count) {
      this.count = count;
    }
  }

  public static class Wrapped {
    public String text;

    @JsonValue
    String asText() {
      return text;
    }
  }

  @Test
  void whatIsNoPlainDataIsLeftToJackson() {
    assertThat(value(Codecs.of(Opaque.class), "'7'").getBits()).isEqualTo(7);
    assertThat(
            Codecs.of(Mismatched.class).encode(value(Codecs.of(Mismatched.class), "{'count':3}")))
        .isEqualTo(json("{'count':'3'}"));
    assertThat(Codecs.of(Wrapped.class).encode(value(Codecs.of(Wrapped.class), "{'text':'a'}")))
        .isEqualTo(json("'a'"));
    faults(Codecs.of(Unreachable.class), "{'name':'a'}", "hidden REQUIRED");
    mistake(Runnable.class, "no codec for Runnable");
  }

  @Test
  void aMapperWritesAnAnonymousSubclassAsItsParent() {
    JsonMapper mapper =
        JsonMapper.builder().addModule(Codecbind.builder().build().jacksonModule()).build();
    Signup proxy =
        new Signup() {
          @Override
          public String getName() {
            return "Ann";
          }
        };
    assertThat(mapper.writeValueAsString(proxy)).startsWith(json("{'name':'Ann','e_mail':null"));
  }

  @Test
  void openApiGivesEachVariantATypeAndATitle() {
    JsonNode schema = JsonSchemas.ofInput(Codecs.of(Animal.class), Dialect.OPENAPI_3_1);
    assertThat(schema.get("oneOf"))
        .isNotEmpty()
        .allSatisfy(
            variant -> {
              String target = variant.get("$ref").asString();
              assertThat(target)
                  .endsWith("/" + schema.at(target.substring(1)).get("title").asString());
              assertThat(variant.get("type").asString()).isEqualTo("object");
            });
  }
}
