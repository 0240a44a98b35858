package io.codecbind.integration.twins;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.integration.Web.Reply;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * An application that has only set {@code codecbind.errors.unify}, beside the same one without the
 * starter.
 */
class UnifyTwinTest {
  private static Twins twins;

  @BeforeAll
  static void start() {
    twins =
        Twins.startUnmarked(
            List.of(Existing.class),
            "codecbind.errors.unify=true",
            "codecbind.limits.max-errors=20",
            "codecbind.limits.max-body-size=200KB",
            "spring.jackson.property-naming-strategy=SNAKE_CASE");
  }

  @AfterAll
  static void stop() {
    twins.close();
  }

  private static Reply post(String path, String json) {
    return twins.marked().post(path, json);
  }

  private static Reply order(String fields) {
    return post("/orders", "{'buyer_name':'a'," + fields + "}");
  }

  @Test
  void reportsTypeFaultsAndTheConstraintsOfAllElse() {
    Reply reply =
        post(
                "/orders",
                "{'id':'x','buyer':' ','due_on':'soon','paid_on':'2030-01-02','cover':'wet','lines':[{'sku':'','unit_count':'many'},{'sku':'a','unit_count':0},7]}")
            .fails(
                400,
                "body:id INVALID_TYPE",
                "body:due_on INVALID_DATE",
                "body:paid_on INVALID_DATE",
                "body:cover INVALID_ENUM",
                "body:lines[0].unit_count INVALID_TYPE",
                "body:lines[2] INVALID_TYPE",
                "body:buyer_name BLANK",
                "body:lines[0].sku BLANK",
                "body:lines[1].unit_count TOO_SMALL");
    assertThat(reply.json().at("/errors/2/suggestion").asString()).contains("dd.MM.yyyy");
    assertThat(reply.json().at("/errors/3/params/allowed")).hasToString("[\"hard\",\"soft\"]");
    assertThat(reply.response().body())
        .doesNotContain("java.", "Existing", "Cover", "Line", "LocalDate", "Long");
  }

  @Test
  void checksOnlyWhatSpringWouldHaveValidated() {
    String json = "{'id':'x','spare':{'sku':'','unit_count':[]}}";
    post("/unchecked", json)
        .fails(400, "body:id INVALID_TYPE", "body:spare.unit_count INVALID_TYPE");
    post("/orders", json)
        .fails(
            400,
            "body:id INVALID_TYPE",
            "body:spare.unit_count INVALID_TYPE",
            "body:buyer_name BLANK");
    post("/urgent", json)
        .fails(
            400,
            "body:id INVALID_TYPE",
            "body:spare.unit_count INVALID_TYPE",
            "body:due_on REQUIRED");
  }

  @Test
  void entersContainers() {
    order(
            "'tags':['long one',{},'ok'],'stock':{'hard':-1,'wet':1,'soft':'x'},'ship_to':{'city_name':'','zip_code':'x'}")
        .fails(
            400,
            "body:tags[1] INVALID_TYPE",
            "body:stock.wet INVALID_ENUM",
            "body:stock.soft INVALID_TYPE",
            "body:ship_to.zip_code INVALID_TYPE",
            "body:tags[0] TOO_LONG",
            "body:stock.hard TOO_SMALL",
            "body:ship_to.city_name BLANK");
    post("/lines?shop=0", "[{'sku':'','unit_count':1},{'sku':'a','unit_count':'x'}]")
        .fails(
            400, "query:shop TOO_SMALL", "body:[1].unit_count INVALID_TYPE", "body:[0].sku BLANK");
  }

  @Test
  void entersVariantsBuildersAndUnwrappedObjects() {
    order(
            "'payment':{'day_count':'x','bank_name':'','kind':'transfer'},'parcel':{'weight_kg':'x','shelf_code':'long'}")
        .fails(
            400,
            "body:payment.day_count INVALID_TYPE",
            "body:parcel.weight_kg INVALID_TYPE",
            "body:payment.bank_name BLANK",
            "body:parcel.shelf_code TOO_LONG",
            "body:parcel.label_text BLANK");
    order("'payment':{'kind':'transfer','bank_name':''}")
        .fails(400, "body:payment.bank_name BLANK");
    order("'payment':{'kind':'cash'}")
        .fails(400, "body:payment.till_name REQUIRED", "body:payment.coins REQUIRED");
    order("'payment':{}").fails(400, "body:payment.kind REQUIRED");
    assertThat(
            order("'payment':{'kind':'gold'}")
                .fails(400, "body:payment.kind INVALID_ENUM")
                .json()
                .at("/errors/0/params/allowed"))
        .hasToString("[\"cash\",\"transfer\"]");
    order("'account':{'age':17,'home_zip_code':'x','home_city_name':''}")
        .fails(
            400,
            "body:account.home_zip_code INVALID_TYPE",
            "body:account.age TOO_SMALL",
            "body:account.home_city_name BLANK",
            "body:account.nick_name BLANK");
  }

  @Test
  void namesWhatAConstructorOrASetterRefuses() {
    Reply reply =
        order(
                "'range':{'from':2,'to':1},'account':{'age':500,'nick_name':'a','home_city_name':'a'}")
            .fails(400, "body:range INVALID_VALUE", "body:account.age INVALID_VALUE");
    assertThat(reply.response().body()).doesNotContain("com.example");
    twins.agree(web -> web.post("/orders", "{'range':{'from':409}}"), "409 conflict");
  }

  @Test
  void handsNothingMadeUpToTheApplication() {
    Existing.SEEN.clear();
    order(
            "'id':'x','lines':[{'sku':'a','unit_count':'x'},{'sku':'b','unit_count':2}],'account':{'age':'x','nick_name':'a','home_city_name':'a'}")
        .fails(
            400,
            "body:id INVALID_TYPE",
            "body:lines[0].unit_count INVALID_TYPE",
            "body:account.age INVALID_TYPE");
    assertThat(Existing.SEEN).containsOnly("constructor b 2", "validator Line[sku=b, unitCount=2]");
  }

  @Test
  void leavesOutAConstraintOnWhatCodeThatCannotRunWouldChange() {
    assertThat(
            post("/tidied", "{'count':'x','name':'','code':'z','groups':{'a':['']}}")
                .fails(
                    400,
                    "body:count INVALID_TYPE",
                    "body:code INVALID_ENUM",
                    "body:name BLANK",
                    "body:groups.a[0] BLANK")
                .json()
                .at("/errors/1/params/allowed"))
        .hasToString("[\"a\",\"b\"]");
    post("/derived", "{'age':'x','low':'x','active':null}")
        .fails(400, "body:age INVALID_TYPE", "body:low INVALID_TYPE", "body:active REQUIRED");
  }

  @Test
  void namesAFieldAsItsOwnVariantDoes() {
    order("'payment':{'kind':'cash','till_name':'a','coins':1,'days':0}")
        .fails(400, "body:payment.days TOO_SMALL");
  }

  @Test
  void checksARecordThatSpringCouldNotConstruct() {
    twins
        .marked()
        .get("/filter?count=x&home.zipCode=x")
        .fails(
            400,
            "query:count INVALID_TYPE",
            "query:home.zipCode INVALID_TYPE",
            "query:name BLANK",
            "query:home.cityName BLANK");
  }

  @Test
  void showsNoSecretUnderAnyOfItsNames() {
    Reply reply =
        order(
                "'account':{'pw':'marker','code':'marker','age':20,'nick_name':'a','home_city_name':'a'},'spare':'{\\'password\\':\\'marker\\'}'")
            .fails(
                400,
                "body:account.code INVALID_TYPE",
                "body:spare INVALID_TYPE",
                "body:account.pw TOO_SHORT");
    assertThat(reply.response().body()).doesNotContain("marker");
  }

  @Test
  void showsOnlyDeclaredNamesOnThePathOfASyntaxError() {
    Reply reply =
        post("/orders", "{'extras':{'marker':[1,]}}").fails(400, "body:root MALFORMED_JSON");
    assertThat(reply.response().body()).contains("extras.***").doesNotContain("marker");
  }

  @Test
  void readsPartsAndOtherCharsets() {
    twins
        .marked()
        .call("POST", "/part")
        .parts("'address'\nContent-Type: application/json\n\n{'zip_code':'x'}")
        .fails(400, "part:address.zip_code INVALID_TYPE", "part:address.city_name BLANK");
    post("/orders", "\uFEFF{'id':'é'}").fails(400, "body:id INVALID_TYPE", "body:buyer_name BLANK");
    twins
        .marked()
        .call("POST", "/orders")
        .with("Content-Type", "application/json;charset=UTF-16")
        .send(HttpRequest.BodyPublishers.ofString("{\"id\":\"é\"}", StandardCharsets.UTF_16))
        .fails(400, "body:id INVALID_TYPE", "body:buyer_name BLANK");
  }

  @Test
  void namesABodyThatIsNoObject() {
    post("/orders", "{'id':'x',}").fails(400, "body:root MALFORMED_JSON");
    post("/orders", "{} {}").fails(400, "body:root MALFORMED_JSON");
    post("/orders", "[]").fails(400, "body:root INVALID_TYPE");
    post("/orders", " ").fails(400, "body:root REQUIRED");
    post("/orders", "{'extras':{'a':" + "[".repeat(600)).fails(400, "body:root TOO_DEEP");
  }

  @Test
  void keepsToTheLimits() {
    for (String line : List.of("{'sku':'a','unit_count':'x'}", "{'sku':'','unit_count':1}")) {
      JsonNode many =
          order("'lines':[" + String.join(",", Collections.nCopies(500, line)) + "]").json();
      assertThat(many.get("errors")).hasSize(20);
      assertThat(many.get("truncated").asBoolean()).isTrue();
    }
    String large = "'extras':{'a':'" + "x".repeat(210_000) + "'}";
    order(large).hasStatus(200);
    order("'id':'x','due_on':'x'," + large).fails(400, "body:id INVALID_TYPE");
  }

  @Test
  void documentsThe400() {
    assertThat(
            twins
                .marked()
                .get("/v3/api-docs")
                .json()
                .at(
                    "/paths/~1orders/post/responses/400/content/application~1problem+json/schema/$ref")
                .asString())
        .endsWith("/ValidationProblem");
  }

  @Test
  void anyBodyGivesTheSameObjectAsWithoutTheStarterOrFailsBothWays() {
    Random random = new Random(14);
    int accepted = 0;
    for (int i = 0; i < 1500; i++) {
      String body = Mutations.of(VALID, random);
      String path = random.nextBoolean() ? "/orders" : "/unchecked";
      HttpResponse<String> stock = twins.plain().post(path, body).response();
      Reply unified = post(path, body);
      if (stock.statusCode() == 200) {
        accepted++;
        assertThat(unified.response().statusCode() + unified.response().body())
            .as(body)
            .isEqualTo(200 + stock.body());
      } else {
        assertThat(unified.response().statusCode()).as(body).isEqualTo(stock.statusCode());
        assertThat(unified.json().path("errors")).as(body).isNotEmpty();
        assertThat(unified.response().body())
            .as(body)
            .doesNotContain("java.", "Existing", "jackson");
      }
    }
    assertThat(accepted).isBetween(300, 1200);
  }

  private static final String VALID =
      """
      {"id": 7, "buyer_name": "a", "due_on": "2030-01-02", "paid_on": "02.01.2030", "cover": "hard", "tags": ["a", "b"], "stock": {"soft": 1},
       "lines": [{"sku": "a", "unit_count": 1}, {"sku": "b", "unit_count": 2}], "ship_to": {"city_name": "Ulm", "zip_code": 5},
       "payment": {"kind": "transfer", "bank_name": "b", "day_count": 3}, "parcel": {"label_text": "a", "weight_kg": 2}, "range": {"from": 1, "to": 2},
       "account": {"pw": "a long password", "age": 30, "nick_name": "n", "home_city_name": "Ulm"}, "extras": {"a": [1.5]}}
      """;
}
