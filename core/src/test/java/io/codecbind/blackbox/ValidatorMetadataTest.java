package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.faults;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.ConvertGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Whatever the Validator would check is checked, whether or not a codec can compile it. */
class ValidatorMetadataTest {
  interface Shipping {}

  record Address(@NotBlank(groups = Shipping.class) String street) {}

  @Dto
  record Order(List<@Valid @ConvertGroup(to = Shipping.class) Address> addresses) {}

  @Test
  void aGroupIsConvertedOnATypeArgument() {
    faults(Codecs.of(Order.class), "{'addresses':[{'street':' '}]}", "addresses[0].street BLANK");
  }

  record Total(@Max(9) int sum) {}

  @Dto
  public static class Pair {
    public int left;
    public int right;

    @Valid
    @JsonIgnore
    public Total getTotal() {
      return new Total(left + right);
    }
  }

  @Test
  void aGetterWithoutAFieldCascades() {
    faults(Codecs.of(Pair.class), "{'left':5,'right':5}", "total.sum TOO_BIG");
  }

  @Dto
  public static class Note {
    private Optional<@Size(max = 3) String> text = Optional.empty();

    public Optional<String> getText() {
      return text;
    }

    public void setText(String text) {
      this.text = Optional.ofNullable(text);
    }
  }

  @Test
  void anOptionalFieldIsCheckedBehindAPlainSetter() {
    faults(Codecs.of(Note.class), "{'text':'long'}", "text TOO_LONG");
  }

  @Dto
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
  public static class Animal {
    @NotBlank public String name;
  }

  public static class Dog extends Animal {
    @Min(1)
    public int legs;
  }

  @Test
  void theBaseOfAUnionIsCheckedWhenItsNameIsTheTag() {
    String tag = JsonMapper.shared().valueToTree(new Animal()).get("kind").asString();
    faults(Codecs.of(Animal.class), "{'kind':'" + tag + "','name':' '}", "name BLANK");
    faults(
        Codecs.of(Animal.class),
        "{'kind':'dog','name':' ','legs':0}",
        "name BLANK",
        "legs TOO_SMALL");
  }

  @Dto(required = Dto.Required.CONSTRAINED)
  public static class Basket {
    @Schema(requiredMode = Schema.RequiredMode.REQUIRED)
    public List<String> items = new ArrayList<>();
  }

  @Test
  void aSchemaRequiresAFieldThatHasAnInitialValue() {
    faults(Codecs.of(Basket.class), "{}", "items REQUIRED");
  }

  @Dto
  record Stay(Total total, int from, int to) {
    @AssertTrue
    boolean isInOrder() {
      return from < to;
    }
  }

  @Test
  void aBrokenConstraintInANestedRecordDoesNotHideTheOuterChecks() {
    faults(
        Codecs.of(Stay.class),
        "{'total':{'sum':10},'from':2,'to':1}",
        "total.sum TOO_BIG",
        "inOrder INVALID_VALUE");
    faults(
        Codecs.of(Stay.class), "{'total':{'sum':'x'},'from':2,'to':1}", "total.sum INVALID_TYPE");
  }

  @Dto(required = Dto.Required.CONSTRAINED)
  @GroupSequence({Staged.class, Shipping.class})
  record Staged(@NotNull String first, @NotNull(groups = Shipping.class) String second) {}

  @Test
  void aGroupSequenceReportsAMissingFieldOnce() {
    faults(Codecs.of(Staged.class), "{}", "first REQUIRED");
    faults(Codecs.of(Staged.class), "{'first':'a'}", "second REQUIRED");
  }

  @Dto
  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      property = "type",
      visible = true,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      defaultImpl = OtherEvent.class)
  @JsonSubTypes(@JsonSubTypes.Type(value = OtherEvent.class, name = "misc"))
  public abstract static class Event {
    @NotNull
    @Size(max = 4)
    public String type;
  }

  public static class OtherEvent extends Event {}

  @Test
  void aTagThatADefaultVariantHoldsIsChecked() {
    faults(Codecs.of(Event.class), "{'type':'new'}");
    faults(Codecs.of(Event.class), "{'type':'longer'}", "type TOO_LONG");
    faults(Codecs.of(Event.class), "{}", "type REQUIRED");
  }
}
