package io.codecbind.blackbox.jackson;

import static io.codecbind.blackbox.jackson.Json.faults;
import static io.codecbind.blackbox.jackson.Json.json;
import static io.codecbind.blackbox.jackson.Json.value;
import static io.codecbind.blackbox.jackson.Json.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.Nulls;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.patch.Patch;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.beans.Transient;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** What a mapper hides is not written, and what it protects is not bound. */
class HidingTest {
  record Login(String name, String hash) {}

  interface HideHash {
    @JsonIgnore
    String hash();
  }

  @Dto
  record Holder(Login direct, List<Login> list, Map<String, Object> any, List<?> wild) {}

  private static Holder holder() {
    Login login = new Login("a", "HASH");
    return new Holder(
        login, List.of(login), Map.of("k", List.of(login)), List.of(Optional.of(login)));
  }

  private static void hidesAsJacksonDoes(Mappers mappers, Object value) {
    String expected = mappers.stock().writeValueAsString(value);
    assertThat(expected).doesNotContain("HASH");
    assertThat(mappers.stock().readTree(mappers.withCodecs().writeValueAsString(value)))
        .isEqualTo(mappers.stock().readTree(expected));
  }

  @Test
  void aMixInHidesAtAnyDepth() {
    Mappers mappers = Mappers.of(builder -> builder.addMixIn(Login.class, HideHash.class));
    hidesAsJacksonDoes(mappers, holder());
    String sent = "{'name':'a','hash':'x'}";
    assertThat(value(mappers.codecbind().codec(Login.class), sent))
        .isEqualTo(mappers.stock().readValue(json(sent), Login.class));
  }

  @Test
  void aMapperThatIsMadeFromTheApplicationsHasItsOwnMixIns() {
    JsonMapper derived =
        Mappers.of(builder -> builder)
            .withCodecs()
            .rebuild()
            .addMixIn(Login.class, HideHash.class)
            .build();
    assertThat(derived.writeValueAsString(holder())).doesNotContain("HASH");
  }

  @Test
  void aModulesModifierHides() {
    hidesAsJacksonDoes(
        Mappers.of(
            builder ->
                builder.addModule(
                    new SimpleModule()
                        .setSerializerModifier(
                            new ValueSerializerModifier() {
                              @Override
                              public List<BeanPropertyWriter> changeProperties(
                                  SerializationConfig config,
                                  BeanDescription.Supplier bean,
                                  List<BeanPropertyWriter> all) {
                                return all.stream()
                                    .filter(writer -> !writer.getName().equals("hash"))
                                    .collect(Collectors.toCollection(ArrayList::new));
                              }
                            }))),
        holder());
  }

  @Test
  void anOverrideOrAnIntrospectorHides() {
    hidesAsJacksonDoes(
        Mappers.of(
            builder ->
                builder.withConfigOverride(
                    Login.class,
                    type ->
                        type.setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties("hash")))),
        holder());
    hidesAsJacksonDoes(
        Mappers.of(
            builder ->
                builder.annotationIntrospector(
                    new JacksonAnnotationIntrospector() {
                      @Override
                      public boolean hasIgnoreMarker(
                          MapperConfig<?> config, AnnotatedMember member) {
                        return member.getName().equals("hash");
                      }
                    })),
        holder());
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Masked {}

  /** Masks only the strings whose property asks for it. */
  static final class Masking extends ValueSerializer<String> {
    private final boolean active;

    Masking(boolean active) {
      this.active = active;
    }

    @Override
    public ValueSerializer<?> createContextual(
        SerializationContext context, BeanProperty property) {
      return new Masking(property != null && property.getAnnotation(Masked.class) != null);
    }

    @Override
    public void serialize(String text, JsonGenerator out, SerializationContext context) {
      out.writeString(active ? "****" : text);
    }
  }

  @Dto
  record Customer(String name, @Masked @Size(min = 4) String pin, @Masked List<String> cards) {}

  @Test
  void aSerializerSeesItsPropertyAndLeavesReadingAlone() {
    Mappers mappers =
        Mappers.of(
            builder ->
                builder.addModule(
                    new SimpleModule().addSerializer(String.class, new Masking(false))));
    hidesAsJacksonDoes(mappers, new Customer("a", "HASH", List.of("HASH")));
    faults(
        mappers.codecbind().codec(Customer.class),
        "{'name':1,'pin':'1','cards':[2]}",
        "name INVALID_TYPE",
        "pin TOO_SHORT",
        "cards[0] INVALID_TYPE");
  }

  static class Person {
    public String getName() {
      return "a";
    }

    public String getSalary() {
      return "HASH";
    }

    public void setName(String name) {}
  }

  static class Discreet extends Person {
    @JsonIgnore
    @Override
    public String getSalary() {
      return super.getSalary();
    }
  }

  static class Starred extends Person {
    @JsonSerialize(using = Corpus.Dash.class)
    @Override
    public String getSalary() {
      return super.getSalary();
    }
  }

  @JsonIgnoreProperties("salary")
  static class Listed extends Person {}

  @JsonSerialize(using = Corpus.Dash.class)
  static class Anonymous extends Person {}

  @Dto
  record Team(List<Person> people) {}

  @Test
  void aSubclassHides() {
    hidesAsJacksonDoes(
        Mappers.of(builder -> builder),
        new Team(List.of(new Discreet(), new Starred(), new Listed(), new Anonymous())));
  }

  @Dto
  static class Account {
    public String name = "a";
    private String hash = "HASH";

    @Transient
    public String getHash() {
      return hash;
    }

    public void setHash(String hash) {
      this.hash = hash;
    }
  }

  @Test
  void aTransientPropertyDoesNotTravel() {
    hidesAsJacksonDoes(Mappers.of(builder -> builder), new Account());
    assertThat(value(Codecs.of(Account.class), "{'hash':'x'}").getHash()).isEqualTo("HASH");
  }

  @Dto
  static class Getters {
    public String name = "a";
    private String hash = "HASH";

    public String getHash() {
      return hash;
    }
  }

  @Test
  void visibilityHides() {
    Mappers mappers =
        Mappers.of(
            builder ->
                builder.changeDefaultVisibility(
                    rules -> rules.withGetterVisibility(JsonAutoDetect.Visibility.NONE)));
    hidesAsJacksonDoes(mappers, new Getters());
    assertThat(value(mappers.codecbind().codec(Getters.class), "{'hash':'x'}").getHash())
        .isEqualTo("HASH");
  }

  interface Open {}

  interface Staff extends Open {}

  @Dto
  record Worker(@JsonView(Open.class) String name, @JsonView(Staff.class) @NotBlank String role) {}

  @Test
  void aViewProtectsWhatIsRead() {
    JsonMapper mapper = Mappers.of(builder -> builder).withCodecs();
    assertThat(
            mapper
                .readerWithView(Open.class)
                .forType(Worker.class)
                .<Worker>readValue(json("{'name':'a','role':'ADMIN'}")))
        .isEqualTo(new Worker("a", null));
    assertThatThrownBy(
            () ->
                mapper
                    .readerWithView(Staff.class)
                    .forType(Worker.class)
                    .readValue(json("{'name':'a','role':' '}")))
        .hasCauseInstanceOf(DecodeException.class);
  }

  @Test
  void aPatchKeepsWhatIsHidden() {
    Codecbind codecbind =
        Mappers.of(builder -> builder.addMixIn(Login.class, HideHash.class)).codecbind();
    Patch<Login> patch =
        value(codecbind.codec(new TypeReference<Patch<Login>>() {}), "{'name':'b','hash':'x'}");
    assertThat(patch.applyTo(new Login("a", "HASH"))).isEqualTo(new Login("b", "HASH"));
  }

  @Dto
  record Pin(String name, String hash) {
    @JsonProperty
    public String getHash() {
      return "****";
    }
  }

  @Dto
  static class Overriding {
    public String hash = "HASH";

    @JsonProperty("hash")
    public String masked() {
      return "****";
    }
  }

  @Dto
  record Custom(
      @JsonIgnoreProperties("hash") @JsonSetter(contentNulls = Nulls.SKIP) List<Login> logins) {}

  @Dto
  record Prefixed(
      @JsonUnwrapped(prefix = "p_") Pin pin, @JsonUnwrapped(prefix = "q_") Person person) {}

  @Dto
  @JsonInclude(content = JsonInclude.Include.CUSTOM, contentFilter = IsHash.class)
  record Sifted(Map<String, String> values) {}

  static final class IsHash {
    @Override
    public boolean equals(Object other) {
      return "HASH".equals(other);
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  @Test
  void anAccessorOrAFilterMasksWhereverItsClassStands() {
    for (Object value :
        List.of(
            new Pin("a", "HASH"),
            new Overriding(),
            new Custom(List.of(new Login("a", "HASH"))),
            new Prefixed(new Pin("a", "HASH"), new Starred()),
            new Sifted(Map.of("a", "HASH")))) {
      hidesAsJacksonDoes(Mappers.of(builder -> builder), value);
    }
  }

  @JsonIgnoreProperties("hash")
  static class Quiet extends HashMap<String, String> {}

  @JsonSerialize(using = Corpus.Dash.class)
  static class Dashed extends ArrayList<String> {}

  @Test
  void aContainersOwnClassHides() {
    @Dto
    record Both(Map<String, String> map, List<String> list, Object any) {}
    Quiet map = new Quiet();
    map.put("hash", "HASH");
    Dashed list = new Dashed();
    list.add("HASH");
    hidesAsJacksonDoes(Mappers.of(builder -> builder), new Both(map, list, List.of(map, list)));
  }

  @Test
  void whatIsSetUpForContainersApplies() {
    @Dto
    record Plain(Map<String, String> values) {}
    hidesAsJacksonDoes(
        Mappers.of(
            builder ->
                builder.addModule(new SimpleModule().addSerializer(Map.class, new Corpus.Dash()))),
        new Plain(Map.of("hash", "HASH")));
    hidesAsJacksonDoes(
        Mappers.of(
            builder ->
                builder.withConfigOverride(
                    Map.class,
                    type ->
                        type.setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties("hash")))),
        new Plain(Map.of("hash", "HASH")));
  }

  @Dto
  @JsonIgnoreProperties("hash")
  static class Outer {
    @JsonUnwrapped public Getters getters;
  }

  @Dto
  @JsonIncludeProperties("name")
  record Closed(String name, @JsonAnyGetter @JsonAnySetter Map<String, Object> rest) {}

  @Test
  void aListOfNamesReachesUnwrappedAndOtherKeys() {
    assertThat(value(Codecs.of(Outer.class), "{'name':'a','hash':'x'}").getters.getHash())
        .isEqualTo("HASH");
    assertThat(value(Codecs.of(Closed.class), "{'name':'a','hash':'x'}").rest()).isEmpty();
  }

  record Card(String number) {
    static final Codec<Card> CODEC =
        Codecs.record(Card.class)
            .field(
                Card::number, Codecs.string().minLength(4).transform(sent -> sent, held -> "****"));
  }

  @Dto
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Wallet(Card card) {}

  @Test
  void aCodecStillRulesBeyondABridge() {
    written(Codecs.of(Wallet.class).encode(new Wallet(new Card("HASH"))), "[{'number':'****'}]");
    faults(Codecs.of(Wallet.class), "[{'number':'1'}]", "number TOO_SHORT");
  }
}
