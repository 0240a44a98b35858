package io.codecbind.spring.blackbox;

import static io.codecbind.spring.blackbox.App.Client.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Email;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Port;
import io.codecbind.types.Slug;
import jakarta.servlet.http.Cookie;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.mock.web.MockPart;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

class SourcesTest {
  @Dto(strict = true)
  record Tracing(
      @JsonProperty("X-Trace-Id") int traceId,
      @JsonProperty("X-Hops") @WithDefault("[]") List<Integer> hops) {}

  @Dto(strict = true)
  record Preferences(Slug theme) {}

  @Dto
  record Meta(@Min(1) int floor, Optional<Integer> room) {}

  record Paging(int size) {}

  record Ordinary(Port port) {}

  record PlainBody(@JsonProperty("the_title") @NotBlank String title, int count, Email email) {}

  enum Mode {
    ON
  }

  @Configuration(proxyBeanMethods = false)
  static class Codings {
    @Bean
    Codec<Paging> smallPages() {
      return Codecs.record(Paging.class)
          .field(Paging::size, Codecs.integer().max(5).withDefault(2));
    }
  }

  @RestController
  static class Endpoints {
    @GetMapping("/records")
    List<Object> records(
        @Decode(Source.HEADER) Tracing tracing, @Decode(Source.COOKIE) Preferences preferences) {
      return List.of(tracing, preferences);
    }

    @GetMapping("/named")
    List<Object> named(
        @RequestHeader("X-Port") Port port,
        @CookieValue NonEmptyString name,
        @RequestHeader("Authorization") Optional<Slug> login) {
      return List.of(port, name);
    }

    @PostMapping("/form")
    List<Meta> form(@Decode(Source.FORM) Meta form, @Decode(Source.QUERY) Meta query) {
      return List.of(form, query);
    }

    @PostMapping("/param")
    Port param(@RequestParam Port port) {
      return port;
    }

    @PostMapping("/upload")
    List<Object> upload(
        @RequestPart Meta meta, @RequestPart Optional<Email> to, @RequestPart MultipartFile file) {
      return List.of(meta, to.isPresent(), file.getSize());
    }

    @PostMapping("/lists")
    List<Object> lists(@RequestPart List<Meta> items, @RequestPart List<Email> cc) {
      return List.of(items, cc);
    }

    @GetMapping("/model/{floor}")
    Meta model(Meta meta) {
      return meta;
    }

    @GetMapping("/bean")
    Port bean(Ordinary bean) {
      return bean.port();
    }

    @GetMapping("/small")
    int small(@Decode(value = Source.QUERY, codec = "smallPages") Paging paging) {
      return paging.size();
    }

    @GetMapping("/large")
    int large(@Decode(Source.QUERY) Paging paging) {
      return paging.size();
    }

    @PostMapping("/mixed/{id}")
    long mixed(
        @PathVariable @Min(1) long id,
        @RequestParam Mode mode,
        @RequestParam List<@Max(5) Integer> n,
        @RequestHeader int version,
        Locale locale,
        @RequestBody Meta body) {
      return id;
    }

    @PostMapping("/plain-body")
    Port plainBody(@RequestParam Port port, @Valid @RequestBody PlainBody body) {
      return port;
    }

    @PostMapping("/codec-free")
    int codecFree(@RequestParam @Min(1) int page, @Valid @RequestBody PlainBody body) {
      return page;
    }
  }

  private static final App APP = App.of(Endpoints.class, Codings.class);

  @Test
  void headersMatchInAnyCaseAndCookiesAreNeverEchoed() {
    APP.run(
        client -> {
          client
              .send(
                  MockMvcRequestBuilders.get("/records")
                      .header("x-trace-id", "7")
                      .header("X-HOPS", "1, 2")
                      .header("Other", "x")
                      .cookie(new Cookie("theme", "dark"), new Cookie("other", "x")))
              .gives("[{'X-Trace-Id':7,'X-Hops':[1,2]},{'theme':'dark'}]");
          Reply reply =
              client
                  .send(
                      MockMvcRequestBuilders.get("/records?X-Trace-Id=1")
                          .cookie(new Cookie("theme", "Dark")))
                  .fails("header:X-Trace-Id REQUIRED", "cookie:theme INVALID_SLUG");
          assertThat(reply.text()).doesNotContain("Dark");
          client
              .send(
                  MockMvcRequestBuilders.get("/named")
                      .header("x-port", "80")
                      .cookie(new Cookie("name", "Zo%C3%AB+1")))
              .gives("[80,'Zoë+1']");
          reply =
              client
                  .send(
                      MockMvcRequestBuilders.get("/named")
                          .header("X-Port", "-1")
                          .header("Authorization", "Marker"))
                  .fails(
                      "header:X-Port INVALID_PORT",
                      "cookie:name REQUIRED",
                      "header:Authorization INVALID_SLUG");
          assertThat(reply.each("value")).containsExactly("-1", "", "");
        });
  }

  @Test
  void aFormAndAQueryAreKeptApart() {
    APP.run(
        client -> {
          client
              .send(
                  request("/form?floor=1&room=9", "floor=2&room=")
                      .contentType(MediaType.APPLICATION_FORM_URLENCODED))
              .gives("[{'floor':2},{'floor':1,'room':9}]");
          client
              .send(
                  request("/form?floor=1", "room=x")
                      .contentType(MediaType.APPLICATION_FORM_URLENCODED))
              .fails("form:floor REQUIRED", "form:room INVALID_TYPE");
          client
              .send(request("/param", "port=-1").contentType(MediaType.APPLICATION_FORM_URLENCODED))
              .fails("form:port INVALID_PORT");
          assertThat(client.post("/form?floor=1", "{'floor':2}").status()).isEqualTo(415);
        });
  }

  @Test
  void aJsonPartIsReadWithOrWithoutAContentType() {
    MockMultipartFile file = new MockMultipartFile("file", "a.txt", "text/plain", new byte[3]);
    APP.run(
        client -> {
          client
              .send(
                  MockMvcRequestBuilders.multipart("/upload")
                      .file(file)
                      .part(
                          new MockPart("meta", "{\"floor\":1}".getBytes(UTF_8)),
                          new MockPart("to", "a@b.co".getBytes(UTF_8))))
              .gives("[{'floor':1},true,3]");
          client
              .send(
                  MockMvcRequestBuilders.multipart("/upload")
                      .file(
                          new MockMultipartFile(
                              "meta", "", "application/json", "{\"floor\":0}".getBytes(UTF_8)))
                      .part(new MockPart("to", "x".getBytes(UTF_8))))
              .fails("part:meta.floor TOO_SMALL", "part:to INVALID_EMAIL", "part:file REQUIRED");
          client.post("/upload", "{}").fails("part:meta REQUIRED", "part:file REQUIRED");
        });
  }

  @Test
  void aNamedCodecBeanServesOnlyWhereItIsNamed() {
    APP.run(
        client -> {
          client.get("/small").gives("2");
          client.get("/small?size=9").fails("query:size TOO_BIG");
          client.get("/large?size=9").gives("9");
        });
  }

  @Test
  void oneResponseHoldsTheFaultsOfAllParameters() {
    APP.run(
        client -> {
          client
              .send(request("/mixed/1?mode=ON&n=5", "{'floor':1}").header("version", "1"))
              .gives("1");
          client
              .send(request("/mixed/0?mode=ON&n=5", "{'floor':1}").header("version", "1"))
              .fails("path:id TOO_SMALL");
          assertThat(
                  client
                      .post("/mixed/0?mode=off&n=1&n=6", "{")
                      .fails(
                          "path:id TOO_SMALL",
                          "query:mode INVALID_TYPE",
                          "query:n[1] TOO_BIG",
                          "header:version REQUIRED",
                          "body:root MALFORMED_JSON")
                      .each("message"))
              .startsWith("Must be at least 1", "Must be one of: ON", "Must be at most 5");
        });
  }

  @Test
  void aPlainBodysFaultsJoinThem() {
    APP.run(
        client -> {
          client
              .post("/plain-body?port=x", "{'the_title':' ','count':1}")
              .fails("query:port INVALID_TYPE", "body:the_title BLANK");
          client.post("/plain-body?port=1", "{'count':'many'}").fails("body:count INVALID_TYPE");
          client.post("/plain-body?port=1", "{'email':'x'}").fails("body:email INVALID_EMAIL");
          client.post("/plain-body?port=1", "{'count':").fails("body:root MALFORMED_JSON");
          client.post("/plain-body?port=1", "").fails("body:root REQUIRED");
        });
  }

  @Test
  void unifyGivesCodecFreeHandlersTheSameShape() {
    APP.run(
        client ->
            assertThat(client.post("/codec-free?page=0", "{'count':1}"))
                .extracting(Reply::status, Reply::text)
                .containsExactly(400, ""));
    APP.with("codecbind.errors.unify=true")
        .run(
            client ->
                client
                    .post("/codec-free?page=0", "{'count':1}")
                    .fails("query:page TOO_SMALL", "body:the_title BLANK"));
  }

  @Test
  void sourcesThatAreNotTakenOverStaySprings() {
    APP.with("codecbind.sources=body")
        .run(
            client -> {
              assertThat(client.send(MockMvcRequestBuilders.post("/param")))
                  .extracting(Reply::status, Reply::text)
                  .containsExactly(400, "");
              client.get("/large").fails("query:size REQUIRED");
            });
  }

  @Test
  void aRepeatedPartIsAListsElementOrElseAFault() {
    BiFunction<String, String, MockPart> part =
        (name, text) -> new MockPart(name, text.replace('\'', '"').getBytes(UTF_8));
    APP.run(
        client -> {
          client
              .send(
                  MockMvcRequestBuilders.multipart("/lists")
                      .part(
                          part.apply("items", "{'floor':1}"),
                          part.apply("items", "{'floor':2}"),
                          part.apply("cc", "a@b.co")))
              .gives("[[{'floor':1},{'floor':2}],['a@b.co']]");
          client
              .send(
                  MockMvcRequestBuilders.multipart("/lists")
                      .part(
                          part.apply("items", "[{'floor':0}]"),
                          part.apply("cc", "a@b.co"),
                          part.apply("cc", "x")))
              .fails("part:items[0].floor TOO_SMALL", "part:cc[1] INVALID_EMAIL");
          client
              .send(
                  MockMvcRequestBuilders.multipart("/upload")
                      .part(part.apply("meta", "{'floor':1}"), part.apply("meta", "{'floor':2}")))
              .fails("part:meta DUPLICATE_FIELD", "part:file REQUIRED");
        });
  }

  @Test
  void modelAttributesTakePathVariablesAndValueTypes() {
    APP.run(
        client -> {
          client.get("/model/7?room=1").gives("{'floor':7,'room':1}");
          client.get("/model/0").fails("path:floor TOO_SMALL");
          client.get("/bean?port=80").gives("80");
          assertThat(client.get("/bean?port=0x50").status()).isEqualTo(400);
        });
  }
}
