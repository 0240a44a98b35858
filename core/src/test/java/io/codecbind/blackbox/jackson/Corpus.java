package io.codecbind.blackbox.jackson;

import com.fasterxml.jackson.annotation.JacksonInject;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonDeserializeAs;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIdentityReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonKey;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.annotation.JsonSerializeAs;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeId;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.codecbind.Dto;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openapitools.jackson.nullable.JsonNullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DatabindContext;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.EnumNaming;
import tools.jackson.databind.annotation.JsonAppend;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.annotation.JsonTypeIdResolver;
import tools.jackson.databind.annotation.JsonTypeResolver;
import tools.jackson.databind.annotation.JsonValueInstantiator;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.jsontype.impl.StdTypeResolverBuilder;
import tools.jackson.databind.jsontype.impl.TypeIdResolverBase;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.util.StdConverter;

/** Declarations that use each of Jackson's annotations, and the JDK's types. */
@SuppressWarnings({
  "UnusedVariable",
  "UnusedMethod",
  "ArrayRecordComponent",
  "NonApiType"
}) // Jackson and codecs use them by reflection, as applications declare them.
final class Corpus {
  private Corpus() {}

  record Place(String city, Integer zipCode) {}

  enum Day {
    MON,
    TUE
  }

  @Dto
  @Sample(
      "{'text':'$s','count':$i,'big':$i,'price':1.50,'flag':true,'id':'00000000-0000-0001-0000-000000000002','day':'TUE','bytes':'AQI='}")
  record Scalars(
      String text,
      int count,
      Long big,
      BigDecimal price,
      boolean flag,
      UUID id,
      Day day,
      byte[] bytes) {}

  @Dto
  @Sample(
      "{'at':'2030-01-31T17:30:00Z','day':'2030-01-31','local':'2030-01-31T17:30:15','span':'PT1H','old':'2030-01-31T17:30:00.250Z'}")
  record Times(Instant at, LocalDate day, LocalDateTime local, Duration span, Date old) {}

  @Dto
  @Sample(
      "{'at':'2030-01-31 08:00:01','day':'31.01.2030','zoned':'2030-01-31T17:30:00Z','id':'$i','ids':['$i'],'sum':'100.00'}")
  record Formats(
      @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss", timezone = "GMT+8") Date at,
      @JsonFormat(pattern = "dd.MM.yyyy") LocalDate day,
      @JsonFormat(timezone = "Asia/Tokyo") OffsetDateTime zoned,
      @JsonFormat(shape = JsonFormat.Shape.STRING) long id,
      @JsonFormat(shape = JsonFormat.Shape.STRING) List<Integer> ids,
      @JsonFormat(shape = JsonFormat.Shape.STRING) BigDecimal sum) {}

  @Dto
  @Sample(value = "{'at':1900000000000,'one':['$s'],'day':1,'flag':1}", bridged = true)
  record Shapes(
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) Date at,
      @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY) List<String> one,
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) Day day,
      @JsonFormat(shape = JsonFormat.Shape.NUMBER) boolean flag) {}

  @Dto
  @Sample(
      "{'locale':'pt-BR','currency':'EUR','open':['TUE','MON'],'hours':{'MON':$i},'sorted':['b','a'],'list':['$s'],'queue':[$i],'map':{'b':'$s'},'tree':{'b':1,'a':2}}")
  record Jdk(
      Locale locale,
      Currency currency,
      EnumSet<Day> open,
      EnumMap<Day, Integer> hours,
      SortedSet<String> sorted,
      ArrayList<String> list,
      Deque<Integer> queue,
      HashMap<String, String> map,
      TreeMap<String, Integer> tree) {}

  record Cell(int row) {
    @JsonCreator
    static Cell of(String key) {
      return new Cell(Integer.parseInt(key));
    }

    @JsonKey
    String key() {
      return String.valueOf(row);
    }
  }

  @Dto
  @Sample(value = "{'cells':{'1':'$s'}}", bridged = true)
  record Keys(Map<Cell, String> cells) {}

  @Dto
  @Sample(
      value = "{'zone':'Europe/Paris','rule':'a+','count':$i,'entry':{'a':'$s'}}",
      bridged = true)
  record Unknown(TimeZone zone, Pattern rule, OptionalInt count, Map.Entry<String, String> entry) {}

  @Dto
  @Sample("{'name':'$s','city':'$s','zipCode':$i,'to_city':'$s','to_zipCode':$i}")
  record Unwrapping(
      String name, @JsonUnwrapped Place place, @JsonUnwrapped(prefix = "to_") Place target) {}

  @Dto
  @Sample("{'name':'$s','x':$i,'y':['$s']}")
  record OpenRecord(String name, @JsonAnySetter @JsonAnyGetter Map<String, Object> rest) {}

  @Dto
  @Sample("{'name':'$s','x':$i,'role':7}")
  static class OpenClass {
    public String name;
    @JsonIgnore public int role;
    private final Map<String, Integer> rest = new LinkedHashMap<>();

    @JsonAnySetter
    void put(String key, Integer value) {
      rest.put(key, value);
    }

    @JsonAnyGetter
    Map<String, Integer> rest() {
      return rest;
    }
  }

  record Watts(@JsonValue int value) {}

  static final class Code {
    private final String text;

    private Code(String text) {
      this.text = text;
    }

    @JsonCreator
    static Code of(String text) {
      return new Code(text.toUpperCase(Locale.ROOT));
    }

    @JsonValue
    @JsonKey
    String text() {
      return text;
    }
  }

  @Dto
  @Sample("{'power':$i,'code':'$s','byDay':{'MON':'a'}}")
  record Wrappers(Watts power, Code code, Map<Day, Code> byDay) {}

  @EnumNaming(EnumNamingStrategies.LowerCamelCaseStrategy.class)
  enum Speed {
    VERY_FAST,
    @JsonEnumDefaultValue
    @JsonAlias("idle")
    NOT_AT_ALL
  }

  enum Colour {
    RED;

    @JsonCreator
    static Colour of(String text) {
      return valueOf(text.toUpperCase(Locale.ROOT));
    }
  }

  @Dto
  @Sample({"{'speed':'veryFast','colour':'red'}", "{'speed':'idle','colour':'RED'}"})
  record Enums(Speed speed, Colour colour) {}

  @Dto
  @Sample({"{'items':null,'level':null,'kept':['a']}", "{'items':['$s'],'level':$i,'kept':[]}"})
  static class NullHandling {
    @JsonSetter(nulls = Nulls.AS_EMPTY)
    public List<String> items;

    @JsonSetter(nulls = Nulls.SKIP)
    public Integer level = 3;

    public List<String> kept;
  }

  @Dto
  @Sample(value = "{'kept':['a',null]}", bridged = true)
  record NullElements(@JsonSetter(contentNulls = Nulls.SKIP) List<String> kept) {}

  @Dto
  @Sample("{'full':'$s'}")
  static class Accessors {
    private String name;

    @JsonGetter("full")
    String name() {
      return name;
    }

    @JsonSetter("full")
    void setName(String name) {
      this.name = name;
    }
  }

  @Dto
  @Sample("{'b':$i,'old':'$s','pin':'$s'}")
  @JsonPropertyOrder({"b", "a"})
  @JsonClassDescription("Named")
  @JsonRootName("named")
  record Named(
      @JsonProperty("a") @JsonAlias("old") @JsonPropertyDescription("First") String first,
      int b,
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) @Nullable String pin) {
    @JsonProperty
    int twice() {
      return 2 * b;
    }
  }

  @Dto
  @Sample("{'first_name':'$s','notes':[]}")
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  record Snake(String firstName, @Nullable List<String> notes) {}

  static final class NotZero {
    @Override
    public boolean equals(Object other) {
      return other.equals(0);
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  @Dto
  @Sample("{'count':0,'notes':{'a':''}}")
  record Included(
      @JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = NotZero.class)
          @Nullable Integer count,
      @JsonInclude(content = JsonInclude.Include.NON_EMPTY) Map<String, String> notes) {}

  interface Shape {}

  record Square(int side) implements Shape {}

  @Dto
  @Sample("{'shape':{'side':$i},'all':[{'side':$i}],'names':['b','a'],'other':{'side':1}}")
  record Narrowed(
      @JsonDeserialize(as = Square.class) Shape shape,
      @JsonDeserialize(contentAs = Square.class) List<Shape> all,
      @JsonDeserialize(as = TreeSet.class) Set<String> names,
      @JsonDeserializeAs(Square.class) @JsonSerializeAs(Square.class) Shape other) {}

  static final class Upper extends ValueDeserializer<String> {
    @Override
    public String deserialize(JsonParser in, DeserializationContext context) {
      return in.getString().toUpperCase(Locale.ROOT);
    }
  }

  static final class Length extends StdConverter<String, Integer> {
    @Override
    public Integer convert(String text) {
      return text.length();
    }
  }

  static final class Dash extends ValueSerializer<Object> {
    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeString("-");
    }
  }

  @Dto
  @Sample(value = "{'name':'$s','all':['$s'],'id':$i,'none':null}", bridged = true)
  record Customised(
      @JsonDeserialize(using = Upper.class) String name,
      @JsonDeserialize(contentUsing = Upper.class) List<String> all,
      @JsonSerialize(using = ToStringSerializer.class) long id,
      @JsonSerialize(nullsUsing = Dash.class) @Nullable String none) {}

  @Dto
  @Sample(value = "{'size':'$s','raw':'[1]'}", bridged = true)
  static class OneWay {
    @JsonDeserialize(converter = Length.class)
    @JsonSerialize(using = Dash.class)
    public Integer size;

    @JsonRawValue
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    public String raw = "[1]";
  }

  @JsonIgnoreType
  record Credentials(String hash) {}

  @Dto
  @Sample(
      "{'name':'$s','hash':'$s','from':{'city':'$s','zipCode':1},'to':[{'city':'$s','zipCode':1}]}")
  @JsonIgnoreProperties("hash")
  record Hiding(
      String name,
      String hash,
      @JsonIgnoreProperties("city") Place from,
      @JsonIncludeProperties("city") List<Place> to,
      Credentials login) {}

  @Dto
  @Sample("{'name':'$s','role':'$s'}")
  @JsonIncludeProperties("name")
  static class Listed {
    public String name;
    public String role;
  }

  @Dto
  @Sample("{'name':'$s'}")
  @JsonAutoDetect(
      fieldVisibility = JsonAutoDetect.Visibility.ANY,
      getterVisibility = JsonAutoDetect.Visibility.NONE)
  static class Private {
    private String name;

    public String getHash() {
      return "hash";
    }
  }

  @Dto
  @Sample("{'name':'$s','hash':'$s'}")
  @JsonFilter("public")
  @JsonAppend(attrs = @JsonAppend.Attr("version"))
  record Filtered(
      String name, @Nullable String hash, @JsonFilter("public") @Nullable Login login) {}

  @Dto
  @Sample("{'name':'$s','hash':'$s'}")
  record Login(String name, @Nullable String hash) {}

  interface Open {}

  @Dto
  @Sample("{'name':'$s','salary':$i,'logins':[{'name':'$s'}],'note':'$s'}")
  record Viewed(
      @JsonView(Open.class) String name,
      @JsonView(Day.class) Integer salary,
      @JsonView(Open.class) List<Login> logins,
      String note) {}

  /** As Lombok writes {@code @Jacksonized @Builder}. */
  @Dto
  @Sample({"{'name':'$s'}", "{'name':'$s','size':$i}"})
  @JsonDeserialize(builder = Built.Builder.class)
  static final class Built {
    private final String name;
    private final int size;

    private Built(Builder builder) {
      this.name = builder.name;
      this.size = builder.size;
    }

    public String getName() {
      return name;
    }

    public int getSize() {
      return size;
    }

    @JsonPOJOBuilder(withPrefix = "", buildMethodName = "done")
    static final class Builder {
      private String name;
      private int size = 20;

      public Builder name(String name) {
        this.name = name;
        return this;
      }

      public Builder size(int size) {
        this.size = size;
        return this;
      }

      public Built done() {
        return new Built(this);
      }
    }
  }

  @Dto
  @Sample({"{'kind':'credit','cents':$i}", "{'cents':$i,'kind':'debit'}"})
  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      property = "kind",
      visible = true)
  @JsonSubTypes(
      @JsonSubTypes.Type(
          value = Card.class,
          names = {"credit", "debit"}))
  interface Payment {}

  record Card(@JsonView(Open.class) String kind, int cents) implements Payment {}

  @Dto
  @Sample({
    "{'@type':'dog','name':'$s','tricks':$i}",
    "{'name':'$s'}",
    "{'@type':'yak','name':'$s'}",
    "{'@type':'pup','name':'$s','tricks':1,'weeks':$i}"
  })
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, defaultImpl = Stray.class)
  @JsonSubTypes(@JsonSubTypes.Type(Dog.class))
  abstract static class Animal {
    public String name;
  }

  @JsonTypeName("dog")
  @JsonSubTypes(@JsonSubTypes.Type(value = Puppy.class, name = "pup"))
  static class Dog extends Animal {
    public int tricks;
  }

  @JsonTypeName("pup")
  static class Puppy extends Dog {
    public int weeks;
  }

  static class Stray extends Animal {}

  @Dto
  @Sample({"{'iban':'$s','cents':1}", "{'cents':1,'wallet':'$s'}"})
  @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
  sealed interface Deduced {
    record Bank(String iban, int cents) implements Deduced {}

    record Online(String wallet, int cents) implements Deduced {}
  }

  @Dto
  @Sample({"{'On':{'level':$i}}", "{'Off':{}}"})
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  sealed interface Switch {
    record On(int level) implements Switch {}

    record Off() implements Switch {}
  }

  @Dto
  @Sample(value = "['Pair',{'left':$i}]", bridged = true)
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
  sealed interface Listing {
    record Pair(int left) implements Listing {}
  }

  static final class Ids extends TypeIdResolverBase {
    @Override
    public String idFromValue(DatabindContext context, Object value) {
      return "only";
    }

    @Override
    public String idFromValueAndType(DatabindContext context, Object value, Class<?> type) {
      return "only";
    }

    @Override
    public JavaType typeFromId(DatabindContext context, String id) {
      return context.constructType(Resolved.Only.class);
    }

    @Override
    public JsonTypeInfo.Id getMechanism() {
      return JsonTypeInfo.Id.CUSTOM;
    }
  }

  @Dto
  @Sample(value = "{'t':'only','n':$i}", bridged = true)
  @JsonTypeInfo(use = JsonTypeInfo.Id.CUSTOM, property = "t")
  @JsonTypeIdResolver(Ids.class)
  @JsonTypeResolver(StdTypeResolverBuilder.class)
  interface Resolved {
    record Only(int n) implements Resolved {}
  }

  @Dto
  @Sample(value = "{'kind':'square','shape':{'side':$i}}", bridged = true)
  static class External {
    @JsonTypeInfo(
        use = JsonTypeInfo.Id.NAME,
        include = JsonTypeInfo.As.EXTERNAL_PROPERTY,
        property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Square.class, name = "square"))
    public Shape shape;
  }

  @Dto
  @Sample(value = "{'t':'own','n':$i}", bridged = true)
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "t")
  @JsonTypeName("own")
  static class OwnId {
    @JsonTypeId public String id = "own";
    public int n;
  }

  @Dto
  @Sample(value = "{'name':'$s','children':[{'name':'$s'}]}", bridged = true)
  static class Parent {
    public String name;
    @JsonManagedReference public List<Child> children;
  }

  static class Child {
    public String name;
    @JsonBackReference public Parent parent;
  }

  @Dto
  @Sample(value = "{'id':$i,'next':null}", bridged = true)
  @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
  static class Linked {
    public int id;

    @JsonIdentityReference(alwaysAsId = true)
    public Linked next;
  }

  @Dto
  @Sample(value = "{'tags':['$s']}", bridged = true)
  static class Merged {
    @JsonMerge public List<String> tags = new ArrayList<>(List.of("first"));

    @JacksonInject("tenant")
    @JsonIgnore
    public String tenant;
  }

  static final class Maker extends ValueInstantiator.Base {
    Maker() {
      super(Made.class);
    }

    @Override
    public boolean canCreateUsingDefault() {
      return true;
    }

    @Override
    public Object createUsingDefault(DeserializationContext context) {
      return new Made(7);
    }
  }

  @Dto
  @Sample(value = "{'name':'$s'}", bridged = true)
  @JsonValueInstantiator(Maker.class)
  static class Made {
    public String name;
    private final int seed;

    Made(int seed) {
      this.seed = seed;
    }
  }

  @Dto
  @Sample(value = "['$s',$i]", bridged = true)
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"name", "count"})
  record Row(String name, int count) {}

  @Dto
  @Sample(value = "{'text':'$s'}", bridged = true)
  record Factory(String text) {
    @JsonCreator
    static Factory of(@JsonProperty("text") String text) {
      return new Factory(text.strip());
    }
  }

  /** As openapi-generator's Spring generator writes a model with a discriminator. */
  @Dto
  @Sample({
    "{'petType':'Cat','status':'on-hold','tags':['$s'],'nick':null}",
    "{'petType':'Cat','status':'sold','nick':'$s','lives':$i}",
    "{'petType':'Cat','status':'sold'}"
  })
  @JsonIgnoreProperties(value = "petType", allowSetters = true)
  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.PROPERTY,
      property = "petType",
      visible = true)
  @JsonSubTypes(@JsonSubTypes.Type(value = Cat.class, name = "Cat"))
  static class Pet {
    enum StatusEnum {
      ON_HOLD("on-hold"),
      SOLD("sold");

      private final String value;

      StatusEnum(String value) {
        this.value = value;
      }

      @JsonValue
      public String getValue() {
        return value;
      }

      @Override
      public String toString() {
        return value;
      }

      @JsonCreator
      public static StatusEnum fromValue(String value) {
        return Stream.of(values())
            .filter(each -> each.value.equals(value))
            .findFirst()
            .orElseThrow(IllegalArgumentException::new);
      }
    }

    private String petType;
    private StatusEnum status;
    private Set<String> tags = new LinkedHashSet<>();
    private JsonNullable<String> nick = JsonNullable.undefined();

    public Pet() {}

    public Pet(String petType) {
      this.petType = petType;
    }

    @JsonProperty("petType")
    public String getPetType() {
      return petType;
    }

    public void setPetType(String petType) {
      this.petType = petType;
    }

    @JsonProperty("status")
    public StatusEnum getStatus() {
      return status;
    }

    public void setStatus(StatusEnum status) {
      this.status = status;
    }

    @JsonProperty("tags")
    public Set<String> getTags() {
      return tags;
    }

    @JsonDeserialize(as = LinkedHashSet.class)
    public void setTags(Set<String> tags) {
      this.tags = tags;
    }

    @Size(max = 30)
    @JsonProperty("nick")
    public JsonNullable<String> getNick() {
      return nick;
    }

    public void setNick(JsonNullable<String> nick) {
      this.nick = nick;
    }
  }

  static class Cat extends Pet {
    public @Nullable Integer lives;
  }
}
