package io.codecbind.integration.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.integration.Web;
import io.codecbind.patch.Patch;
import io.codecbind.spring.BadRequests;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** What only WebFlux has. */
@ExtendWith(OutputCaptureExtension.class)
class PublishersTest {

  private static Web web;

  @Dto
  record Member(Email email, @WithDefault("1") @Min(1) int level) {}

  static class Store {
    Mono<Member> save(Member member) {
      return Mono.just(member);
    }
  }

  @RestController
  static class Members {
    private final Store members = new Store();

    @PostMapping("/one/{port}")
    Mono<Member> one(@PathVariable Port port, @RequestBody Mono<Member> member) {
      return member;
    }

    @PostMapping("/members")
    Mono<Member> create(@RequestBody Mono<Member> member) {
      return member.flatMap(members::save);
    }

    @PostMapping("/maybe")
    Mono<Boolean> maybe(@RequestBody(required = false) Mono<Member> member) {
      return member.hasElement();
    }

    @PostMapping("/entity")
    Mono<Member> entity(HttpEntity<Mono<Member>> entity) {
      return entity.getBody();
    }

    @PostMapping("/many")
    Mono<List<Member>> many(@RequestBody Flux<Member> members) {
      return members.collectList();
    }

    @PostMapping("/few")
    Mono<Long> few(@RequestBody @Size(max = 1) Flux<Member> few) {
      return few.count();
    }

    @PostMapping("/raw/{port}")
    Mono<Integer> raw(
        @PathVariable Port port, @RequestParam String name, ServerWebExchange exchange) {
      return DataBufferUtils.join(exchange.getRequest().getBody())
          .map(
              body -> {
                int length = body.readableByteCount();
                DataBufferUtils.release(body);
                return length;
              });
    }

    @PostMapping("/upload")
    String upload(@RequestPart Mono<Member> meta, @RequestPart FilePart file) {
      return file.filename();
    }

    @PostMapping("/form")
    Member form(Member member) {
      return member;
    }

    @PatchMapping("/later")
    Mono<Member> later(@RequestBody Patch<List<Member>> patch) {
      return Mono.delay(Duration.ofMillis(1)).map(tick -> patch.applyTo(List.of()).get(0));
    }

    @GetMapping(path = "/events", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    Flux<Member> events() {
      return Flux.just(new Member(new Email("a@b.co"), 2));
    }

    @ExceptionHandler
    ResponseEntity<String> any(IllegalStateException failure) {
      return ResponseEntity.internalServerError().body("any");
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .POST(
              "/route",
              request ->
                  request
                      .bodyToMono(byte[].class)
                      .map(bytes -> BadRequests.unwrap(Codecs.of(Member.class).decode(bytes)))
                      .flatMap(ServerResponse.ok()::bodyValue))
          .build();
    }

    @Bean
    @Order(0)
    WebFilter readsTheForm() {
      return (exchange, chain) ->
          exchange.getRequest().getHeaders().containsHeader("X-Read")
              ? exchange.getFormData().then(chain.filter(exchange))
              : chain.filter(exchange);
    }
  }

  @BeforeAll
  static void start() {
    web =
        Web.start(
            Web.application(Members.class),
            "codecbind.limits.max-body-size=1KB",
            "codecbind.passthrough=fail");
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  @Test
  void aMonoIsDecodedBeforeTheHandlerIsCalled() {
    web.post("/members", "{'email':'a@b.co'}").is(200, "{'email':'a@b.co','level':1}");
    web.post("/entity", "{'email':'a@b.co'}").is(200, "{'email':'a@b.co','level':1}");
    web.post("/one/x", "{'level':0}")
        .fails(400, "path:port INVALID_TYPE", "body:level TOO_SMALL", "body:email REQUIRED");
    web.post("/one/1", "").fails(400, "body:root REQUIRED");
    web.post("/maybe", "").is(200, "false");
  }

  @Test
  void aFluxTakesAnArrayWhole() {
    web.post("/many", "[{'email':'a@b.co'}]").is(200, "[{'email':'a@b.co','level':1}]");
    web.post("/many", "[{},{'email':'x'}]")
        .fails(400, "body:[0].email REQUIRED", "body:[1].email INVALID_EMAIL");
  }

  @Test
  void aFluxTakesLinesAsTheyComeWithALimitOnEach(CapturedOutput log) {
    String line = "{\"email\":\"a@b.co\"}\r\n";
    assertThat(lines(line.repeat(200) + "\n").json()).hasSize(200);
    lines(line + "{\"email\":\"é\",\"level\":0}\n{}")
        .fails(400, "body:[1].email INVALID_EMAIL", "body:[1].level TOO_SMALL");
    lines(line + "{").fails(400, "body:[1] MALFORMED_JSON");
    lines(" ".repeat(2000) + line).fails(413, "body:[0] BODY_TOO_LARGE");
    web.call("POST", "/few").text("application/x-ndjson", line + line).hasStatus(415);
    assertThat(log).doesNotContain("refCnt");
  }

  private static Web.Reply lines(String body) {
    return web.call("POST", "/many").text("application/x-ndjson", body);
  }

  @Test
  void aFileIsTakenBesideAPart() {
    web.call("POST", "/upload")
        .parts("meta\n\n{'email':'a@b.co'}", "file; filename=a.txt\n\n" + "x".repeat(400_000))
        .is(200, "a.txt");
    web.call("POST", "/upload")
        .parts("meta\n\n{}")
        .fails(400, "part:meta.email REQUIRED", "part:file REQUIRED");
    web.call("POST", "/upload")
        .parts("meta; filename=m\n\n" + " ".repeat(400_000), "file; filename=a\n\nx")
        .fails(413, "part:meta BODY_TOO_LARGE");
    web.call("POST", "/upload")
        .parts("meta\n\n{'email':'a@b.co'}", "file\n\nx")
        .fails(400, "part:file INVALID_TYPE");
    web.call("POST", "/upload")
        .text(
            "multipart/form-data; boundary=cut",
            "--cut\r\nContent-Disposition: form-data\r\n\r\nx\r\n--cut--\r\n")
        .hasStatus(400);
    web.call("POST", "/upload")
        .text("multipart/form-data; boundary=cut", "no parts")
        .fails(400, "part:meta INVALID_FORMAT", "part:file INVALID_FORMAT");
  }

  @Test
  void aFormThatAFilterHasReadIsStillThere() {
    web.call("POST", "/form")
        .with("X-Read", "yes")
        .form("email=a%40b.co")
        .is(200, "{'email':'a@b.co','level':1}");
    web.call("POST", "/form")
        .form("email=" + "x".repeat(300_000))
        .fails(413, "form:root BODY_TOO_LARGE");
  }

  @Test
  void aFormThatNoParameterTakesIsLeftUnread() {
    web.call("POST", "/raw/1?name=a").form("a=%zz").is(200, "5");
  }

  @Test
  void aRefusalFromAPipelineOrARouteIsAnswered() {
    assertThat(
            web.call("PATCH", "/later")
                .with("Accept-Language", "de")
                .json("{'0':{}}")
                .fails(400, "body:[0].email REQUIRED")
                .json()
                .findValuesAsString("message"))
        .containsExactly("Ein Wert fehlt");
    web.post("/route", "{'email':'a@b.co'}").is(200, "{'email':'a@b.co','level':1}");
    web.post("/route", "{}").fails(400, "body:email REQUIRED");
  }

  @Test
  void eventsAreWrittenByTheCodec() {
    assertThat(web.get("/events").response().body())
        .startsWith("data:")
        .endsWith("{\"email\":\"a@b.co\",\"level\":2}\n\n");
  }

  @Test
  void theDocumentLooksThroughPublishers() {
    JsonNode paths = web.get("/v3/api-docs").json().get("paths");
    assertThat(
            paths
                .at("/~1one~1{port}/post/requestBody/content/application~1json/schema/$ref")
                .asString())
        .endsWith("/MemberInput");
    assertThat(paths.at("/~1one~1{port}/post/responses/200/content/*~1*/schema/$ref").asString())
        .endsWith("/MemberOutput");
    assertThat(
            paths
                .at("/~1many/post/requestBody/content/application~1json/schema/items/$ref")
                .asString())
        .endsWith("/MemberInput");
    assertThat(
            paths
                .at("/~1upload/post/requestBody/content/multipart~1form-data/schema/properties")
                .propertyNames())
        .containsExactlyInAnyOrder("meta", "file");
  }

  @Test
  void stalledBodiesHoldNoThread() throws IOException {
    List<Socket> stalled = new ArrayList<>();
    try {
      for (int i = 0; i < 4 * Math.max(4, Runtime.getRuntime().availableProcessors()); i++) {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), web.port());
        stalled.add(socket);
        socket
            .getOutputStream()
            .write(
                "POST /one/1 HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 2\r\n\r\n{"
                    .getBytes(UTF_8));
      }
      web.call("POST", "/maybe").send(HttpRequest.BodyPublishers.noBody()).is(200, "false");
      for (Socket socket : stalled) {
        socket.getOutputStream().write('}');
        assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
            .isEqualTo("HTTP/1.1 400");
      }
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }
}
