package io.codecbind.integration.twins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.integration.Web;
import io.codecbind.integration.Web.Reply;
import java.net.URLEncoder;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class BinderTwinTest {
  @AutoClose static Twins twins;

  @BeforeAll
  static void start() {
    twins =
        Twins.start(
            Forms.ALL,
            "spring.mvc.format.date=dd.MM.yyyy",
            "spring.webflux.format.date=dd.MM.yyyy");
  }

  private static Function<Web, Reply> form(String path, String fields) {
    return web -> web.call("POST", path).form(fields);
  }

  private static Function<Web, Reply> get(String path, String... headers) {
    return web -> web.get(path, headers);
  }

  @Test
  void onlyAllowedFieldsAreBound() {
    twins.agree(
        form("/allowed", "name=a&role=ADMIN&id=1&newsletter=false"),
        "200 a USER null null [old] true");
    twins.agree(
        form("/allowed", "address.city=Ulm&address.verified=true&tags[0]=x"),
        "200 null USER null Ulm:false [x] true");
    twins.agree(form("/allowed", "address.verified=true"), "200 null USER null null [old] true");
    twins.agree(
        form("/allowed/5", "!role=ADMIN&_newsletter=on"), "200 null USER null null [old] true");
  }

  @Test
  void noOtherSpellingGetsPastTheLists() {
    for (String path : List.of("/allowed", "/disallowed")) {
      twins.agree(
          form(path, "r=ADMIN&[role]=ADMIN&role[]=ADMIN"), "200 null USER null null [old] true");
      twins
          .marked()
          .call("POST", path)
          .form("address[verified]=true")
          .is(200, "null USER null null [old] true");
    }
  }

  @Test
  void disallowedFieldsAreNotBound() {
    twins.agree(
        form(
            "/disallowed",
            "name=a&role=ADMIN&id=1&address.city=Ulm&address.verified=true&_newsletter=on"),
        "200 a USER null Ulm:false [old] true");
  }

  @Test
  void whatIsDisallowedCoversItsParts() {
    twins.differ(
        "`tags[0]=x` or `price.min=1`, where `tags` or `price` is disallowed",
        form("/disallowed", "tags[0]=x"),
        "200 null USER null null [x] true",
        "200 null USER null null [old] true");
  }

  @Test
  void constraintsJudgeAFieldThatCannotBeSet() {
    twins.agree(form("/approval", "approved=true"), "400 [approved]");
  }

  @Test
  void aNameResolverAndQuotedKeysAreUnderstood() {
    twins.agree(form("/renamed", "t=a"), "200 Note[title=a, rank=null]");
    twins.agree(form("/labels", "attrs['k']=v"), "200 Labels[tags=null, attrs={k=v}, level=null]");
  }

  @Test
  void anEditorSeesAllValuesAndMayRefuse() {
    var repeated = form("/labels", "tags=<a&tags=<b&level=LOW");
    String edited = "200 Labels[tags=[a, b], attrs=null, level=LOW]";
    if (Twins.REACTIVE) {
      twins.differ(
          "an editor for a record's collection on WebFlux",
          repeated,
          "200 Labels[tags=[<a, <b], attrs=null, level=LOW]",
          edited);
    } else {
      twins.agree(repeated, edited);
    }
    twins.agree(form("/labels", "level=HIGH"), "400 [level]");
  }

  @Test
  void aConstructorMayRelyOnTheConstraints() {
    twins.marked().post("/page", "{'size':0,'total':1}").fails(400, "body:size TOO_SMALL");
  }

  @Test
  void theListsLeaveConstructorsAlone() {
    twins.agree(form("/allowed-record", "title=a&rank=2"), "200 Note[title=a, rank=2]");
  }

  @Test
  void declarativeBindingSetsNoProperty() {
    twins.agree(form("/declarative", "name=a&role=ADMIN"), "200 null USER null null [old] true");
  }

  @Test
  void requiredFieldsMustBeSent() {
    twins.agree(form("/required", "id=1&role=+"), "400 [rank, role]");
    twins.agree(form("/required", "id=1&role=a&rank=b"), "200 null a 1 null [old] true");
    twins
        .marked()
        .call("POST", "/required")
        .form("id=x&rank=b")
        .fails(400, "form:id INVALID_TYPE", "form:role REQUIRED");
  }

  @Test
  void markersAndDefaultsStandInForFields() {
    twins.agree(
        form("/open", "id=1&_newsletter=on&_tags=1&!role=GUEST"), "200 null GUEST 1 null [] false");
    twins.agree(
        form("/open", "id=1&_newsletter=on&newsletter=on&!role=GUEST&role=a&_tags=1&tags=b"),
        "200 null a 1 null [b] true");
    twins.agree(
        form("/open", "id=1&_address.verified=on"), "200 null USER 1 null:false [old] true");
    twins.agree(
        form("/bounded", "id=1&~newsletter=on&_tags=1"), "200 null USER 1 null [old] false");
    if (Twins.REACTIVE) {
      twins.differ(
          "`_field` and `!field` for a record on WebFlux",
          form("/consent", "_agreed=on"),
          "400 [agreed]",
          "200 Consent[agreed=false]");
    } else {
      twins.agree(form("/consent", "_agreed=on"), "200 Consent[agreed=false]");
    }
  }

  @Test
  void theBindersLimitsHold() {
    String row = "input past a binder's limits";
    twins.differ(row, form("/bounded", "id=1&tags[2]=x"), "500", "400 [tags]");
    twins.differ(row, form("/bounded", "id=1&address.city=x"), "500", "400 [address.city]");
    twins.differ(row, form("/exact", "title=a&other=x"), "500", "400 [other]");
  }

  @Test
  void validatorsJoinTheOneList() {
    twins.agree(form("/note/form", "title=spam&rank=0"), "400 [rank, title]");
    twins.agree(web -> web.post("/note/body", "{'title':'spam','rank':0}"), "400 [rank, title]");
    twins.agree(web -> web.post("/note/body", "{'title':'ham'}"), "200 Note[title=ham, rank=null]");
    twins.differ(
        "field names in errors",
        web ->
            web.call("POST", "/note/part")
                .parts("'note'\nContent-Type: application/json\n\n{'title':'spam'}"),
        "400 [title]",
        "400 [note.title]");
    twins.agree(
        web -> web.post("/note/draft", "{'title':'spam'}"), "200 Note[title=spam, rank=null]");
    Reply reply =
        twins.marked().post("/note/body", "{'title':'spam'}").fails(400, "body:title UNWANTED");
    assertThat(reply.json().at("/errors/0/message").asString()).isEqualTo("Not wanted here");
  }

  @Test
  void aValidatorNeverSeesAValueThatWasMadeUp() {
    twins
        .marked()
        .post("/note/body", "{'title':'spam','rank':'x'}")
        .fails(400, "body:rank INVALID_TYPE");
  }

  @Test
  void editorsRunBeforeConstraints() {
    twins.agree(get("/entry?code=+abc+"), "200 [abc]");
    twins.agree(get("/entry?code=++"), "200 []");
    twins.agree(get("/entry?code=+abcd"), "400 [code]");
    twins.agree(get("/shout?id=1&role=boss&name=+a&tags%5B0%5D=+b"), "200 a BOSS 1 null [b] true");
  }

  @Test
  void declaredFormatsAreTriedFirst() {
    twins.agree(
        get("/entry?day=24.12.2026&due=2026/01/02&days=20260304,20260506"),
        "200 [2026-12-24, 2026-02-01, [2026-03-04, 2026-05-06]]");
    twins.agree(get("/entry?count=1,234&level=1", "Accept-Language", "en"), "200 [1234, HIGH]");
    twins.marked().get("/entry?count=1.234", "Accept-Language", "de").is(200, "[1234]");
    twins.agree(get("/entry?day=1.2"), "400 [day]");
    twins.agree(get("/entry?count=999"), "400 [count]");
    twins.agree(get("/level"), "200 HIGH");
    twins.agree(get("/level?level=0"), "200 LOW");
  }

  @Test
  void theCodecsOwnSpellingIsStillRead() {
    twins.agree(get("/entry?due=2026-01-02&level=LOW"), "200 [2026-01-02, LOW]");
    twins.marked().get("/entry?day=2026-01-02").is(200, "[2026-01-02]");
  }

  @Test
  void springsDefaultsAreNoDeclaredFormat() {
    String local =
        DateTimeFormatter.ofLocalizedDateTime(FormatStyle.SHORT)
            .format(LocalDateTime.of(2026, 1, 2, 15, 4));
    twins.differ(
        "`?at=1/2/26, 3:04 PM`, in the order of the request's language",
        get("/entry?at=" + URLEncoder.encode(local, UTF_8)),
        "200 [2026-01-02T15:04]",
        "400 [at]");
    twins.differ(
        "`?n=1,234.5` for an integer with `@NumberFormat`",
        get("/entry?count=1,234.5", "Accept-Language", "en"),
        "200 [1234]",
        "400 [count]");
  }

  @Test
  void bindParamNamesAParameterOrAHeader() {
    twins.agree(
        get("/entry?first-name=Ann&firstName=Bob", "X-Trace", "t1", "Authorization", "Basic x"),
        "200 [Ann, t1]");
    assertThat(
            twins
                .marked()
                .get("/v3/api-docs")
                .json()
                .at("/paths/~1entry/get/parameters")
                .findValuesAsString("name"))
        .contains("first-name")
        .doesNotContain("firstName");
  }

  @Test
  void anAttributeWithoutBindingStaysAsItIs() {
    twins.agree(get("/caller?name=root&role=ADMIN"), "200 Caller[name=guest, role=USER]");
    twins.agree(get("/draft/read?name=root"), "200 Caller[name=guest, role=USER]");
    twins.agree(get("/fresh?role=ADMIN"), "200 null USER null null [old] true");
    String row = "`binding = false` on a record that is not supplied, or on a method on WebFlux";
    twins.differ(
        row,
        get("/fresh/record?name=root&role=ADMIN"),
        "200 Caller[name=root, role=ADMIN]",
        "200 Caller[name=null, role=null]");
    if (Twins.REACTIVE) {
      twins.differ(
          row,
          get("/owner?role=ADMIN"),
          "200 null ADMIN null null [old] true",
          "200 null USER null null [old] true");
    } else {
      twins.agree(get("/owner?role=ADMIN"), "200 null USER null null [old] true");
    }
  }

  @Test
  void aSuppliedAttributeIsGuardedToo() {
    twins.agree(get("/stored?name=a&role=ADMIN&id=1"), "200 a USER 7 null [old] true");
    twins.agree(get("/stored?name=user7"), "400 [role]");
    twins
        .marked()
        .get("/user?name=a&place.city=Bern&place.country=CH")
        .is(200, "User[name=a, place=Place[city=Bern, country=DE]]");
    twins.agree(get("/draft?role=ADMIN"), "200 Caller[name=guest, role=USER]");
    twins.differ(
        "a record that a `@ModelAttribute` method supplies",
        get("/draft?name=a&role=ADMIN"),
        "200 Caller[name=guest, role=USER]",
        "200 Caller[name=a, role=USER]");
  }

  @Test
  void aConverterLoadsAnEntity() {
    twins.agree(get("/pets/3"), "200 pet 3");
    twins.agree(get("/pets/404"), "404 no such pet");
    twins.agree(get("/pet?pet=3"), "200 pet 3");
    twins.agree(get("/pet?pet.name=mine"), "400");
    twins.agree(get("/pet/model?pet=3&name=mine"), Twins.REACTIVE ? "200 mine" : "200 pet 3");
    twins.agree(
        get("/visit?pet=3&others=4,5&fee=EUR20"),
        "200 Visit[pet=Pet[name=pet 3], others=[Pet[name=pet 4], Pet[name=pet 5]], fee=Money[cents=20, currency=EUR]]");
    twins.agree(get("/visit?pet=x"), "400 [pet]");
    twins.marked().get("/visit?pet=0").fails(400, "query:pet REQUIRED");
    twins.marked().get("/visit?pet=404").is(404, "no such pet");
  }

  @Test
  void theClientCannotSupplyAnEntitysFields() {
    twins.differ(
        "`pet.name=x`, where a `Converter` loads a `Pet`",
        get("/visit?pet.name=mine"),
        "200 Visit[pet=Pet[name=mine], others=null, fee=null]",
        "400 [pet]");
    twins
        .marked()
        .get("/visit?pet=1&others.0.name=mine")
        .fails(400, "query:others[0] INVALID_TYPE");
    twins.agree(
        get("/visit?pet=1&fee.cents=5&fee.currency=EUR"),
        "200 Visit[pet=Pet[name=pet 1], others=null, fee=Money[cents=5, currency=EUR]]");
    assertThat(
            twins
                .marked()
                .get("/v3/api-docs")
                .json()
                .at("/paths/~1visit/get/parameters")
                .findValuesAsString("name"))
        .containsExactly("pet", "others", "fee.cents", "fee.currency");
  }
}
