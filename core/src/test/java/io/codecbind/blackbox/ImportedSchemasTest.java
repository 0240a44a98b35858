package io.codecbind.blackbox;

import static io.codecbind.blackbox.Expect.faults;
import static io.codecbind.blackbox.Expect.json;
import static io.codecbind.blackbox.Expect.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.Violation;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ImportedSchemasTest {

  private static Codec<JsonNode> imported(String schema) {
    return JsonSchemas.toCodec(value(Codecs.of(JsonNode.class), schema));
  }

  @Test
  void everyFaultIsReportedWithTheUsualCode() {
    Codec<JsonNode> codec =
        imported(
            """
            {'type':'object','required':['id','name'],'additionalProperties':false,'properties':{
              'id':{'type':'string','format':'uuid'},'age':{'type':'integer','minimum':18},'password':{'minLength':9},
              'tags':{'type':'array','uniqueItems':true,'maxItems':2,'items':{'$ref':'#/$defs/tag'}}},
             '$defs':{'tag':{'allOf':[{'type':'string'},{'pattern':'^a$|b'}]}}}""");
    List<Violation> faults =
        faults(
            codec,
            "{'id':'x','age':2.5,'password':'marker','tags':['abc','abc','a\\n'],'other':1}",
            "name REQUIRED",
            "other UNKNOWN_FIELD",
            "id INVALID_UUID",
            "age INVALID_INTEGER",
            "password TOO_SHORT",
            "tags[1] DUPLICATE_ITEM",
            "tags TOO_LONG",
            "tags[2] INVALID_FORMAT");
    assertThat(faults.get(4).value()).isNull();
  }

  @Test
  void oneOfMeansExactlyOne() {
    Codec<JsonNode> codec =
        imported(
            "{'oneOf':[{'type':'integer'},{'type':'number','minimum':2},{'const':{'a':1,'b':[2]}}]}");
    assertThat(codec.encode(value(codec, "{'b':[2.0],'a':1}")))
        .isEqualTo(json("{'b':[2.0],'a':1}"));
    faults(codec, "3", "root INVALID_VALUE");
  }

  @Test
  void openApi30sSpellingIsUnderstood() {
    Codec<JsonNode> codec =
        imported("{'type':'number','nullable':true,'minimum':0,'exclusiveMinimum':true}");
    assertThat(value(codec, "null").isNull()).isTrue();
    faults(codec, "0", "root TOO_SMALL");
  }

  @Test
  void nestedAlternativesAreEachJudgedOnce() {
    Codec<JsonNode> codec =
        imported(
            "{'anyOf':[{'type':'array','items':{'$ref':'#'},'minItems':2},{'type':'array','items':{'$ref':'#'}}]}");
    assertThat(value(codec, "[".repeat(100) + "]".repeat(100)).isArray()).isTrue();
  }

  @Test
  void theImportedSchemaIsAlsoTheCodecsSchema() {
    JsonNode schema =
        JsonSchemas.ofInput(
            Codecs.list(
                imported("{'$ref':'#/definitions/Id','definitions':{'Id':{'type':'integer'}}}")),
            Dialect.DRAFT_2020_12);
    assertThat(schema.at("/items/$ref").asString()).isEqualTo("#/$defs/Id");
    assertThat(schema.at("/$defs/Id/type").asString()).isEqualTo("integer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'properties':{'a':{'if':true}}}|#/properties/a/if: the keyword if is not supported",
        "{'patternProperties':{}}|patternProperties",
        "{'format':'hostname'}|the format hostname",
        "{'$ref':'https://example.invalid/schema'}|no other is fetched",
        "{'anyOf':[{'$ref':'#'}]}|reaches itself",
        "{'minLength':'3'}|must be a JSON number",
        "{'type':'text'}|not one of JSON Schema's"
      })
  void whatWouldNotBeEnforcedIsRefusedByName(String schema, String message) {
    assertThatThrownBy(() -> imported(schema))
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining(message);
  }

  private static Codec<JsonNode> importing(String schema) {
    return JsonSchemas.toCodec(Expect.value(Codecs.of(JsonNode.class), schema));
  }

  @Test
  void inputAtTheLimitOfDepthGetsItsVerdict() {
    Codec<JsonNode> codec =
        importing(
            "{'allOf':[".repeat(20)
                + "{'anyOf':[{'type':'integer'},{'type':'object','additionalProperties':{'$ref':'#'}}]}"
                + "]}".repeat(20));

    assertThat(codec.decode(Expect.json("{'a':".repeat(199) + "1" + "}".repeat(199))).violations())
        .isEmpty();
    assertThat(
            codec.decode(Expect.json("{'a':".repeat(199) + "true" + "}".repeat(199))).violations())
        .map(Violation::code)
        .containsExactly("INVALID_TYPE");
  }

  @Test
  void onlyDraft7IgnoresKeywordsBesideAReference() {
    String rest =
        "'definitions':{'N':{'type':'integer'}},'properties':{'n':{'$ref':'#/definitions/N','maximum':1}}}";

    Expect.faults(
        importing("{'$schema':'http://json-schema.org/draft-07/schema#'," + rest), "{'n':2}");
    Expect.faults(importing("{" + rest), "{'n':2}", "n TOO_BIG");
    assertThatThrownBy(() -> importing("{'$schema':'https://example.com/dialect'," + rest))
        .hasMessageContaining("is not known");
  }

  @Test
  void aPatternThatGivesUpNeverCountsInFavour() {
    Expect.faults(
        importing("{'not':{'pattern':'^(a|b)*$'}}"),
        "'" + "a".repeat(200_000) + "'",
        "root TOO_COMPLEX");
  }

  @Test
  void aReferenceWithABadEscapeIsRefused() {
    assertThatThrownBy(() -> importing("{'$ref':'#/$d%fs/N'}"))
        .isInstanceOf(DeclarationException.class)
        .hasMessageContaining("names nothing");
  }
}
