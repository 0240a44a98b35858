package io.codecbind.blackbox.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.codecbind.Codec;
import io.codecbind.Result;
import io.codecbind.internal.link.JacksonAnnotations;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.service.CodecInternals;
import io.codecbind.schema.Dialect;
import io.codecbind.schema.JsonSchemas;
import java.lang.annotation.Annotation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * For valid input, codecs build the object that Jackson builds, and write the JSON that it writes.
 */
class OracleTest {
  private static final long SEED = 20300131;
  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private static final Mappers PLAIN = Mappers.of(builder -> builder);

  private static Stream<Class<?>> corpus() {
    return Stream.of(Corpus.class.getDeclaredClasses())
        .filter(type -> type.isAnnotationPresent(Sample.class))
        .sorted(Comparator.comparing(Class::getName));
  }

  @TestFactory
  Stream<DynamicTest> eachDeclarationUnderEachSetting() {
    return Mappers.settings().entrySet().stream()
        .flatMap(
            setting -> {
              Mappers mappers = Mappers.of(setting.getValue());
              return corpus()
                  .map(
                      type ->
                          dynamicTest(
                              type.getSimpleName() + " with " + setting.getKey(),
                              () ->
                                  agree(
                                      type,
                                      mappers,
                                      type.getSimpleName() + " with " + setting.getKey())));
            });
  }

  private static <T> void agree(Class<T> type, Mappers mappers, String what) {
    Random random = new Random(SEED);
    JavaType list = mappers.stock().getTypeFactory().constructCollectionType(List.class, type);
    Codec<T> codec = mappers.codecbind().codec(type);
    Schema output = SCHEMAS.getSchema(JsonSchemas.ofOutput(codec, Dialect.DRAFT_2020_12));
    boolean compared = true;
    for (int round = 0; round < 5; round++) {
      for (String template : type.getAnnotation(Sample.class).value()) {
        String sample = fill(template, random);
        T value = PLAIN.stock().readValue(sample, type);
        assertThat(readAlike(type, PLAIN.codecbind().codec(type), PLAIN, sample, what)).isTrue();
        assertThat(tree(codec.encode(value)))
            .as(what)
            .isEqualTo(tree(mappers.stock().writeValueAsString(value)));
        for (Class<?> view : Arrays.<Class<?>>asList(null, Corpus.Open.class)) {
          assertThat(
                  tree(
                      mappers
                          .withCodecs()
                          .writerWithView(view)
                          .forType(list)
                          .writeValueAsString(List.of(value))))
              .as("%s in %s", what, view)
              .isEqualTo(
                  tree(
                      mappers
                          .stock()
                          .writerWithView(view)
                          .forType(list)
                          .writeValueAsString(List.of(value))));
        }
        compared &=
            readAlike(type, codec, mappers, mappers.stock().writeValueAsString(value), what);
        assertThat(output.validate(tree(codec.encode(value))))
            .as("%s: %s", what, output.getSchemaNode())
            .isEmpty();
      }
    }
    assumeTrue(compared, "Reading was not compared, as Jackson cannot read what it wrote");
  }

  /** False if the oracle cannot read the JSON. */
  private static <T> boolean readAlike(
      Class<T> type, Codec<T> codec, Mappers mappers, String json, String what) {
    T expected;
    try {
      expected = mappers.stock().readValue(json, type);
    } catch (JacksonException oneWay) {
      return false;
    }
    Result<T> result = codec.decode(json);
    assertThat(result.violations()).as("%s: %s", what, json).isEmpty();
    for (T actual : List.of(result.value(), mappers.withCodecs().readValue(json, type))) {
      assertThat(actual)
          .as("%s: %s", what, json)
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> a.pattern().equals(b.pattern()), Pattern.class)
          .withEqualsForType(OffsetDateTime::isEqual, OffsetDateTime.class)
          .isEqualTo(expected);
    }
    return true;
  }

  private static String fill(String template, Random random) {
    List<String> texts = List.of("a", "Zoë", " padded ", "<b>", "日本", "x\\\\ny");
    return Pattern.compile("\\$[si]")
        .matcher(template.replace('\'', '"'))
        .replaceAll(
            hole ->
                hole.group().equals("$s")
                    ? texts.get(random.nextInt(texts.size()))
                    : String.valueOf(random.nextInt(2000) - 1000));
  }

  private static JsonNode tree(String json) {
    return JsonMapper.shared().readTree(json);
  }

  @TestFactory
  Stream<DynamicTest> badInputGivesAVerdictThatNamesNoClass() {
    List<String> wrong =
        List.of(
            "null",
            "true",
            "-1",
            "1e400",
            "\"\"",
            "\"x\"",
            "[]",
            "[null]",
            "[[1]]",
            "{}",
            "{\"a\":null}");
    return Stream.of("defaults", "string deserializer", "timestamps")
        .map(name -> Mappers.of(Mappers.settings().get(name)))
        .flatMap(
            mappers ->
                corpus()
                    .map(
                        type ->
                            dynamicTest(
                                type.getSimpleName(),
                                () -> {
                                  Codec<?> codec = mappers.codecbind().codec(type);
                                  for (String template : type.getAnnotation(Sample.class).value()) {
                                    JsonNode sample = tree(fill(template, new Random(SEED)));
                                    for (JsonNode broken :
                                        wrong.stream()
                                            .flatMap(part -> replaced(sample, tree(part)))
                                            .toList()) {
                                      assertThat(codec.decode(broken.toString()).violations())
                                          .as("%s: %s", type.getSimpleName(), broken)
                                          .noneMatch(
                                              fault ->
                                                  fault
                                                      .message()
                                                      .matches(
                                                          ".*(Exception|java\\.|jackson|blackbox).*"));
                                    }
                                  }
                                })));
  }

  /** The JSON with each of its values, in turn, replaced. */
  private static Stream<JsonNode> replaced(JsonNode json, JsonNode other) {
    Stream<JsonNode> inside =
        json instanceof ObjectNode object
            ? object.properties().stream()
                .flatMap(
                    entry ->
                        replaced(entry.getValue(), other)
                            .map(part -> object.deepCopy().set(entry.getKey(), part)))
            : IntStream.range(0, json.size())
                .boxed()
                .flatMap(
                    i ->
                        replaced(json.get(i), other)
                            .map(part -> ((ArrayNode) json).deepCopy().set(i, part)));
    return Stream.concat(Stream.of(other), inside);
  }

  @Test
  void onlyWhatTheCorpusSaysIsLeftToJackson() {
    assertThat(
            corpus()
                .filter(
                    type ->
                        NodeTraits.anywhere(
                            CodecInternals.program(PLAIN.codecbind().codec(type)).node(),
                            node ->
                                node instanceof Node.Bridged
                                    || (node instanceof Wrapper.Delegated other
                                        && other.reading().always()))))
        .containsExactlyElementsOf(
            corpus().filter(type -> type.getAnnotation(Sample.class).bridged()).toList());
  }

  @Test
  void eachOfJacksonsAnnotationsHasATreatmentAndAPlaceInTheCorpus() throws Exception {
    String corpus =
        Files.readString(
            Path.of("src/test/java", Corpus.class.getName().replace('.', '/') + ".java"));
    List<Class<? extends Annotation>> all =
        new ClassFileImporter()
                .importPackages(
                    JacksonAnnotation.class.getPackageName(), "tools.jackson.databind.annotation")
                .stream()
                .filter(type -> type.isAnnotation() && type.isTopLevelClass())
                .map(JavaClass::reflect)
                .<Class<? extends Annotation>>map(type -> type.asSubclass(Annotation.class))
                .toList();
    assertThat(all)
        .hasSizeGreaterThan(40)
        .allSatisfy(
            type -> {
              JacksonAnnotations.Treatment treatment = JacksonAnnotations.of(type);
              assertThat(treatment).as(type.getName()).isNotNull();
              // The oldest Jackson that works lacks this one, so the corpus cannot name it.
              if (treatment != JacksonAnnotations.Treatment.NO_EFFECT
                  && !type.getSimpleName().equals("JsonApplyView")) {
                assertThat(corpus).containsPattern("@" + type.getSimpleName() + "\\b");
              }
            });
  }
}
