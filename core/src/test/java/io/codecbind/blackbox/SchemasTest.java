package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Messages;
import io.codecbind.WithDefault;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

class SchemasTest {
  record Place(String city) {}

  record Member(@Nullable Place work, @WithDefault("light") String theme, @Positive int level) {}

  record Batch<T>(List<T> items) {}

  interface Users {
    record Create(Email email) {}
  }

  interface Teams {
    record Create(String title) {}
  }

  private static final Codec<Object> NESTED =
      Codecs.union(Codecs.bool(), Codecs.list(Codecs.lazy(() -> SchemasTest.NESTED)));

  private static JsonNode schema(Codec<?> codec, Dialect dialect) {
    return JsonSchemas.ofInput(codec, dialect).without("$schema");
  }

  private static JsonNode schema(Codec<?> codec) {
    return schema(codec, Dialect.DRAFT_2020_12);
  }

  private static void assertJson(JsonNode actual, String expected) {
    assertThat(actual).isEqualTo(value(Codecs.of(JsonNode.class), expected));
  }

  @Test
  void eachDialectSpellsNullableReferencesAndExclusiveBoundsItsOwnWay() {
    Codec<Member> codec = Codecs.of(Member.class);
    assertJson(
        schema(codec).at("/properties/work"),
        "{'anyOf':[{'$ref':'#/$defs/Place'},{'type':'null'}]}");
    assertJson(
        schema(codec, Dialect.DRAFT_07).at("/properties/work/anyOf/0"),
        "{'$ref':'#/definitions/Place'}");
    assertJson(
        schema(codec, Dialect.OPENAPI_3_0).at("/properties/work"),
        "{'nullable':true,'allOf':[{'$ref':'#/components/schemas/Place'}]}");
    assertJson(
        schema(codec, Dialect.OPENAPI_3_1).at("/properties/level"),
        "{'type':'integer','format':'int32','exclusiveMinimum':0}");
    assertJson(
        schema(codec, Dialect.OPENAPI_3_0).at("/properties/level"),
        "{'type':'integer','format':'int32','minimum':0,'exclusiveMinimum':true}");
  }

  @Test
  void tuplesAndNullableEnumsInEachDialect() {
    Codec<?> tuple = Codecs.tuple(Codecs.string(), Codecs.bool());
    assertJson(
        schema(tuple),
        "{'type':'array','prefixItems':[{'type':'string'},{'type':'boolean'}],'minItems':2,'maxItems':2}");
    assertJson(
        schema(tuple, Dialect.DRAFT_07).get("items"), "[{'type':'string'},{'type':'boolean'}]");
    assertJson(
        schema(tuple, Dialect.OPENAPI_3_0).get("items"),
        "{'anyOf':[{'type':'string'},{'type':'boolean'}]}");
    assertJson(
        schema(Codecs.enumeration("a").nullable(), Dialect.OPENAPI_3_0),
        "{'type':'string','nullable':true,'enum':['a',null]}");
  }

  @Test
  void aDefaultIsOptionalGoingInAndCertainComingOut() {
    assertJson(schema(Codecs.of(Member.class)).get("required"), "['level']");
    assertJson(
        JsonSchemas.ofOutput(Codecs.of(Member.class), Dialect.DRAFT_2020_12).get("required"),
        "['work','theme','level']");
  }

  @Test
  void wrappingHidesNothing() {
    Codec<?> codec =
        Codecs.string()
            .minLength(3)
            .transform(String::strip)
            .pipe(Email.CODEC)
            .withMessage(Messages.invalid("no"))
            .refine(email -> true, "Must be ours")
            .withDefault(new Email("a@b.co"))
            .description("Where we write")
            .example(new Email("c@d.co"))
            .deprecated()
            .meta("owner", Map.of("team", 1));
    assertJson(
        schema(codec),
        "{'type':'string','minLength':3,'format':'email','maxLength':254,'default':'a@b.co','examples':['c@d.co'],'deprecated':true,'x-owner':{'team':1},'description':'Where we write\\n\\nMust be ours'}");
  }

  @Test
  void whatNoKeywordCanSayGoesIntoTheDescription() {
    @SuppressWarnings("ArrayRecordComponent") // Arrays are what is tested.
    record Rules(
        @Future LocalDate day,
        @Pattern(regexp = "a", flags = Pattern.Flag.CASE_INSENSITIVE) String letter,
        @ValidatorTest.Extreme int level,
        @Size(max = 4) byte[] bytes) {}
    assertThat(schema(Codecs.of(Rules.class)).findValuesAsString("description"))
        .containsExactly(
            "Must be in the future",
            "Must match the Java pattern a",
            "Is middling",
            "Must have at most 4 item(s)");
    assertThat(schema(CombinatorsTest.Reset.CODEC).get("description").asString())
        .isEqualTo("`confirmPassword` is checked against `password`: Passwords do not match");
    assertJson(
        schema(Codecs.string().transform(Integer::parseInt, String::valueOf).pipe(Port.CODEC)),
        "{'type':'string','description':'Must be a port from 0 to 65535'}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      nullValues = "none",
      value = {
        "\\d{5} ^\\d{5}$",
        "^a$ ^a$",
        "^a|b$ ^(?:^a|b$)$",
        "(a|b)\\$ ^(a|b)\\$$",
        "[|]\\- ^[|]-$",
        "\\p{Alpha}[\\p{Digit}_]\\p{L} ^[a-zA-Z][0-9_]\\p{L}$",
        "a++ none",
        "(?i)a none",
        "[a&&b] none",
        "\\Qa\\E none"
      })
  void patternsAreAnchoredAndPortableOrLeftToTheDescription(String java, String ecma) {
    assertThat(schema(Codecs.string().pattern(java)).path("pattern").asString(null))
        .isEqualTo(ecma);
  }

  @Test
  void namesAreReadableAndIndependentOfOrder() {
    Codec<?> emails = Codecs.of(new TypeReference<Batch<List<Email>>>() {});
    Codec<?> users = Codecs.of(Users.Create.class);
    Codec<?> teams = Codecs.of(Teams.Create.class);
    Codec<?> strict = Codecs.record(Place.class).strict().named("StrictPlace");
    JsonNode definitions =
        schema(
                Codecs.tuple(
                    emails,
                    users,
                    teams,
                    strict,
                    Codecs.of(Place.class),
                    Codecs.record(Place.class)))
            .get("$defs");
    assertThat(definitions.propertyNames())
        .containsExactly("BatchListEmail", "Place", "StrictPlace", "TeamsCreate", "UsersCreate");
    assertThat(
            schema(Codecs.tuple(Codecs.of(Place.class), strict, teams, users, emails)).get("$defs"))
        .isEqualTo(definitions);
  }

  @Test
  void recursionBecomesAReference() {
    assertJson(
        schema(CombinatorsTest.Tree.CODEC).at("/$defs/Tree/properties/branches/items"),
        "{'$ref':'#/$defs/Tree'}");
    assertJson(schema(NESTED).at("/$defs/Recursive/anyOf/1/items"), "{'$ref':'#/$defs/Recursive'}");
  }

  @Test
  void aSealedUnionHasADiscriminatorInOpenApi() {
    assertJson(
        schema(Codecs.of(Shop.Payment.class), Dialect.OPENAPI_3_1).get("discriminator"),
        "{'propertyName':'kind','mapping':{'card':'#/components/schemas/Card','split':'#/components/schemas/Split'}}");
    assertThat(schema(Codecs.of(Shop.Payment.class)).has("discriminator")).isFalse();
  }

  @Test
  void aCustomCodecBringsItsOwnSchemaAndAnApplicationCanReplaceIt() {
    Codec<?> custom =
        Codecs.jackson(Locale.class)
            .schema(json("{'$ref':'#/$defs/Tag','$defs':{'Tag':{'type':'string','const':'en'}}}"))
            .nullable();
    assertJson(
        schema(Codecs.list(custom), Dialect.OPENAPI_3_0),
        "{'type':'array','items':{'nullable':true,'allOf':[{'$ref':'#/components/schemas/Tag'}]},'components':{'schemas':{'Tag':{'type':'string','enum':['en']}}}}");
    Codecbind codecbind =
        Codecbind.builder()
            .provider(
                type ->
                    type == Email.class
                        ? Email.CODEC.schema(json("{'type':'string','format':'idn-email'}"))
                        : null)
            .build();
    assertJson(
        schema(codecbind.codec(Users.Create.class)).at("/properties/email"),
        "{'type':'string','format':'idn-email'}");
  }

  @Test
  void notNullSaysNothingAboutAnOptional() {
    record Maybe(@NotNull Optional<String> text) {}
    assertJson(
        schema(Codecs.of(Maybe.class)),
        "{'type':'object','properties':{'text':{'type':['string','null']}}}");
  }
}
