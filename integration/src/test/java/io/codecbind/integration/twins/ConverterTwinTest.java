package io.codecbind.integration.twins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.codecbind.integration.Web;
import io.codecbind.integration.Web.Reply;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class ConverterTwinTest {
  private static final String JSON = "application/json";
  private static final String PREFIX = Twins.REACTIVE ? "200 " : "200 while(1);";
  private static final String RULES = "a codec-backed type in YAML, XML or a functional endpoint";
  private static final String FOREIGN =
      "a codec-backed type and a converter that is not Jackson's, such as Gson's or JAXB's";

  @AutoClose static Twins twins;

  @BeforeAll
  static void start() {
    twins =
        Twins.start(
            beans(),
            "test.libraries=actuate,health",
            "management.endpoints.web.exposure.include=metrics");
  }

  static List<Class<?>> beans() {
    return List.of(
        Exchanges.class, Twins.REACTIVE ? ReactiveExchanges.class : ServletExchanges.class);
  }

  static Function<Web, Reply> post(String path, Object type, String body) {
    return web ->
        web.call("POST", path).with("Accept", JSON).text(type.toString(), body.replace('\'', '"'));
  }

  static Function<Web, Reply> get(String path, Object accepted) {
    return web -> web.get(path, "Accept", accepted.toString());
  }

  @Test
  void aRequestIsReadAsItsResponseIsWritten() {
    twins.agree(
        post("/person", JSON, "{'first-name':'a','age':20}"),
        PREFIX + "{'first-name':'a','age':20}");
    twins.agree(post("/person", JSON, "{'age':3}"), "400 [age]");
    assertThat(twins.marked().get("/v3/api-docs").response().body()).contains("\"first-name\"");
  }

  @Test
  void theNamesOfTheApplicationsMapperAreStillRead() {
    twins.differ(
        "the names of the application's mapper, where the converter has another",
        post("/person", JSON, "{'first_name':'a','age':20}"),
        PREFIX + "{'first-name':null,'age':20}",
        PREFIX + "{'first-name':'a','age':20}");
  }

  @Test
  void adviceRunsHoweverItWasAdded() {
    assumeFalse(Twins.REACTIVE, "WebFlux has no body advice");
    twins.agree(post("/hook", JSON, "{'age':20}"), "401");
    twins.agree(post("/hook", JSON, "!{'age':20}"), "200 Person[firstName=null, age=20]");
    twins.agree(post("/hook/valid", JSON, "!{'first-name':'young','age':20}"), "400 [age]");
    twins.agree(post("/hook/valid", JSON, "!{'age':20}"), "200 Person[firstName=null, age=20]");
    String part = "'people'\nContent-Type: application/json\n\n";
    twins.agree(
        web -> web.call("POST", "/hook/parts").parts(part + "![{'age':20}]"),
        "200 [Person[firstName=null, age=20]]");
    twins.marked().call("POST", "/hook/parts").parts(part + "{'age':20}").hasStatus(401);
    twins
        .marked()
        .call("POST", "/hook/parts")
        .parts(part + "!{'age':20}", part + "{'age':21}")
        .hasStatus(401);
    twins
        .marked()
        .call("POST", "/hook/parts")
        .parts(part + "!{'age':20}", part + "!{'age':2}")
        .hasStatus(400);
  }

  @Test
  void aSubclassDoesItsOwnReading() {
    twins.agree(post("/person", Exchanges.SIGNED, "{'age':20}"), "401");
    twins.agree(
        post("/person", Exchanges.SIGNED, "!{'firstName':'a','age':20}"),
        PREFIX + "{'first-name':'a','age':20}");
    twins.agree(post("/person", Exchanges.SIGNED, "!{'age':3}"), "400 [age]");
    twins.agree(post("/grouped", Exchanges.SIGNED, "{'age':3}"), "401");
    twins.agree(
        post("/grouped", Exchanges.SIGNED, "!{'age':3}"), PREFIX + "{'first-name':null,'age':3}");
  }

  @Test
  void aDecodersLimitHolds() {
    assumeTrue(Twins.REACTIVE, "Spring MVC's converters have none");
    twins.agree(post("/person", JSON, "{'age':20,'first-name':'" + "a".repeat(1000) + "'}"), "413");
  }

  @Test
  void codecsApplyInFunctionalEndpointsAndOrdinaryBeans() {
    twins.agree(
        post("/fn", JSON, "{'first-name':'a','age':20}"), PREFIX + "{'first-name':'a','age':20}");
    twins.differ(RULES, post("/fn", JSON, "{'age':3}"), "200", "400");
    twins.differ(
        RULES,
        get("/fn/cards", JSON),
        PREFIX + "[{'number':'4111'}]",
        PREFIX + "[{'number':'****'}]");
    twins.differ(
        "a parameter or a nested record without `@Valid`",
        post("/batch", JSON, "{'first':{'age':3}}"),
        "200",
        "400");
  }

  @Test
  void halAndActuatorKeepTheirMappers() {
    twins.match(get("/hal/plain", "application/hal+json"), 200);
    assertThat(get("/hal/card", "application/hal+json").apply(twins.marked()).response().body())
        .contains("****", "_links");
    assertThat(
            get("/actuator/metrics/jvm.memory.used", JSON).apply(twins.marked()).response().body())
        .contains("\"baseUnit\"");
  }

  @Test
  void jacksonsOtherFormatsApplyTheRules() {
    assumeFalse(Twins.REACTIVE, "WebFlux has neither by default");
    twins.differ(RULES, post("/batch", "application/yaml", "first: {age: 3}"), "200", "400");
    twins.agree(
        post("/batch", "application/yaml", "first: {age: 20}"),
        "200 Batch[first=Person[firstName=null, age=20]]");
    twins.differ(
        RULES,
        get("/card", "application/yaml"),
        "200 ---\nnumber: '4111'",
        "200 ---\nnumber: '****'");
    twins.differ(
        RULES,
        get("/card", "application/xml"),
        "200 <Card><number>4111</number></Card>",
        "200 <Card><number>****</number></Card>");
    assertThat(get("/wallet", "application/yaml").apply(twins.marked()).response().body())
        .contains("****");
    twins.agree(post("/person", "application/xml", "<Person><age>20</age></Person>"), "200");
  }

  @Test
  void aConverterWithoutCodecsNeverGetsTheirTypes(CapturedOutput log) {
    twins.agree(post("/plain", Exchanges.GSON, "{'firstName':'a'}"), PREFIX + "{'first-name':'a'}");
    twins.differ(FOREIGN, post("/batch", Exchanges.GSON, "{'first':{'age':3}}"), "200", "415");
    twins.differ(FOREIGN, post("/fn", Exchanges.GSON, "{'age':3}"), "200", "415");
    for (String path : List.of("/card", "/wallet", "/fn/cards")) {
      twins.differ(FOREIGN, get(path, Exchanges.GSON), "200", "406");
    }
    twins.differ(
        FOREIGN,
        get("/card", Exchanges.GSON + ", */*;q=0.5"),
        "200 {'number':'4111'}",
        PREFIX + "{'number':'****'}");
    assertThat(log.getAll())
        .containsPattern(
            "Exchanges#batch: \\S+Gson\\w+ cannot use codecs, so it is not allowed to read Batch");
  }
}
