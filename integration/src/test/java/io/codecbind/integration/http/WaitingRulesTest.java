package io.codecbind.integration.http;

import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.integration.Web;
import io.codecbind.patch.Patch;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import jakarta.validation.constraints.Min;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Rules that wait, on a real server. */
class WaitingRulesTest {
  private static Web web;

  static CompletableFuture<Boolean> isFree(String name) {
    return name.equals("never")
        ? new CompletableFuture<>()
        : CompletableFuture.supplyAsync(
            () -> {
              if (name.equals("broken")) {
                throw new IllegalArgumentException("The database is down");
              }
              return !name.equals("taken");
            },
            CompletableFuture.delayedExecutor(5, TimeUnit.MILLISECONDS));
  }

  @Brand
  record Login(String value) {
    static final Codec<Login> CODEC =
        Codecs.string()
            .refineAsync(WaitingRulesTest::isFree, "Is taken")
            .transform(Login::new, Login::value);
  }

  @Dto
  record User(Login login, @Min(18) int age) {}

  @RestController
  static class Users {
    @PostMapping("/users")
    User add(@RequestBody User user, @RequestParam Optional<Login> by) {
      return user;
    }

    @GetMapping("/users")
    User find(@Decode(Source.QUERY) User user) {
      return user;
    }

    @GetMapping("/users/{login}")
    String one(@PathVariable Login login) {
      return login.value();
    }

    @PostMapping("/form")
    User form(@ModelAttribute User user) {
      return user;
    }

    @PatchMapping("/users")
    CompletableFuture<User> change(@RequestBody Patch<User> patch) {
      return patch.applyToAsync(new User(new Login("taken"), 20));
    }
  }

  @BeforeAll
  static void start() {
    web = Web.start(Web.application(Users.class), "codecbind.async.timeout=2s");
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  @Test
  void theFaultsOfAllSourcesArriveTogether() {
    web.post("/users?by=bo", "{'login':'ann','age':20}").is(200, "{'login':'ann','age':20}");
    web.post("/users?by=taken", "{'login':'taken','age':2}")
        .fails(400, "body:login INVALID_VALUE", "body:age TOO_SMALL", "query:by INVALID_VALUE");
    web.post("/users", "{'login':'taken',").fails(400, "body:root MALFORMED_JSON");
  }

  @Test
  void namedTextIsAskedAboutToo() {
    web.get("/users?login=ann&age=20").hasStatus(200);
    web.get("/users?login=taken&age=x")
        .fails(400, "query:login INVALID_VALUE", "query:age INVALID_TYPE");
    web.get("/users/ann").is(200, "ann");
    web.get("/users/taken").fails(400, "path:login INVALID_VALUE");
    web.call("POST", "/form").form("login=taken&age=20").fails(400, "form:login INVALID_VALUE");
  }

  @Test
  void aPatchAsksOnlyAboutWhatItSets() {
    web.call("PATCH", "/users").json("{'age':30}").is(200, "{'login':'taken','age':30}");
    web.call("PATCH", "/users").json("{'login':'ann'}").is(200, "{'login':'ann','age':20}");
    web.call("PATCH", "/users")
        .json("{'login':'taken','age':3}")
        .fails(400, "body:login INVALID_VALUE", "body:age TOO_SMALL");
  }

  @Test
  void aRuleThatFailsOrNeverAnswersIsTheServersFault() {
    web.get("/users/broken").hasStatus(500);
    web.post("/users", "{'login':'never','age':20}").hasStatus(500);
  }
}
