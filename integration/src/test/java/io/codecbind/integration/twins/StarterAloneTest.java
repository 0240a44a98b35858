package io.codecbind.integration.twins;

import static io.codecbind.integration.twins.ConverterTwinTest.get;
import static io.codecbind.integration.twins.ConverterTwinTest.post;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Without a codec-backed type, an application answers as it does without the starter, however much
 * it has set up.
 */
class StarterAloneTest {
  @AutoClose static Twins twins;

  @BeforeAll
  static void start() {
    List<Class<?>> beans = new ArrayList<>(ConverterTwinTest.beans());
    beans.addAll(Forms.ALL);
    beans.addAll(
        List.of(Requests.class, Twins.REACTIVE ? ReactiveRequests.class : ServletRequests.class));
    twins =
        Twins.startUnmarked(
            beans,
            "test.libraries=security,actuate,health",
            "spring.main.allow-bean-definition-overriding=true");
  }

  @Test
  void responsesAreTheSame() {
    for (String type :
        List.of(
            "*/*",
            "application/json",
            "application/hal+json",
            "application/yaml",
            "application/xml",
            Exchanges.GSON.toString(),
            "text/html, */*;q=0.1")) {
      for (String path :
          List.of("/card", "/wallet", "/hal/card", "/problem", "/actuator/health", "/missing")) {
        if (!(path.equals("/missing") && !type.endsWith("json"))) {
          twins.match(
              get(path, type), get(path, type).apply(twins.plain()).response().statusCode());
        }
      }
    }
    twins.match(get("/problem", "application/json"), 409);
    twins.match(get("/fn/cards", Exchanges.GSON), 200);
  }

  @Test
  void bodiesAreReadAndRefusedAlike() {
    for (Object type : List.of("application/json", Exchanges.GSON)) {
      twins.match(post("/person", type, "{'age':'20'}"), 200);
      twins.match(post("/person", type, "{'age':3}"), 400);
      twins.match(post("/batch", type, "{'first':{'age':3}}"), 200);
      twins.match(post("/fn", type, "{'age':3}"), 200);
    }
    twins.match(post("/person", "application/json", "{"), 400);
    twins.match(post("/person", Exchanges.SIGNED, "{'age':20}"), 401);
    twins.match(post("/person", "text/plain", "x"), 415);
  }

  @Test
  void parametersAreBoundAndRefusedAlike() {
    twins.match(get("/me?name=admin", "*/*"), 200);
    twins.match(get("/wrapped/comment?text=%3Cb", "*/*"), 200);
    twins.match(get("/visit?pet.name=mine", "*/*"), 200);
    twins.match(get("/entry?day=x", "application/json"), 400);
    twins.match(get("/level?level=x", "application/json"), 400);
    twins.match(web -> web.call("POST", "/allowed").form("name=a&role=ADMIN"), 200);
    twins.match(
        web ->
            web.call("POST", "/upload")
                .with("Accept", "application/json")
                .text(
                    "multipart/form-data; boundary=cut",
                    "--cut\r\nContent-Disposition: form-data; name=a; b\r\n\r\nx\r\n--cut--\r\n"),
        500);
  }

  @Test
  void theDocumentIsTheSame() {
    twins.match(get("/v3/api-docs", "application/json"), 200);
  }
}
