package io.codecbind.spring.blackbox;

import static io.codecbind.spring.blackbox.App.Client.request;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Dto;
import io.codecbind.spring.Decode;
import io.codecbind.types.Email;
import io.codecbind.types.Phone;
import io.codecbind.types.Port;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.mock.http.MockHttpInputMessage;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

class BodiesTest {
  @Dto
  record Signup(Email email, int age, Optional<Phone> phone) {}

  record Unmarked(Port port) {}

  abstract static class Echo<T> {
    @PostMapping("/generic")
    List<T> generic(@RequestBody List<T> body) {
      return body;
    }
  }

  interface Api {
    @PostMapping("/declared")
    int declared(@RequestBody @Size(max = 1) List<@Size(max = 6) Email> body);
  }

  @RestController
  static class Endpoints extends Echo<Signup> implements Api {
    @PostMapping("/signup")
    Signup signup(@RequestBody Signup body) {
      return body;
    }

    @PostMapping("/maybe")
    String maybe(@RequestBody(required = false) Signup body) {
      return String.valueOf(body);
    }

    @PostMapping("/optional")
    boolean optional(@RequestBody Optional<Signup> body) {
      return body.isPresent();
    }

    @PostMapping("/entity")
    ResponseEntity<Signup> entity(RequestEntity<Signup> entity) {
      return ResponseEntity.status(
              entity.hasBody() && entity.getHeaders().containsHeader("X-Test") ? 200 : 204)
          .body(entity.getBody());
    }

    @PostMapping("/decode")
    Port decode(@Decode Unmarked body) {
      return body.port();
    }

    @PostMapping("/plain")
    String plain(@RequestBody Map<String, Integer> body) {
      return body.toString();
    }

    @Override
    public int declared(List<Email> body) {
      return body.size();
    }
  }

  @ControllerAdvice
  static class Advice extends RequestBodyAdviceAdapter {
    @Override
    public boolean supports(
        MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
      return type == Signup.class
          && JacksonJsonHttpMessageConverter.class.isAssignableFrom(converter);
    }

    @Override
    public HttpInputMessage beforeBodyRead(
        HttpInputMessage message,
        MethodParameter parameter,
        Type type,
        Class<? extends HttpMessageConverter<?>> converter)
        throws IOException {
      return new MockHttpInputMessage(Base64.getDecoder().decode(message.getBody().readAllBytes()));
    }

    @Override
    public Object afterBodyRead(
        Object body,
        HttpInputMessage message,
        MethodParameter parameter,
        Type type,
        Class<? extends HttpMessageConverter<?>> converter) {
      return new Signup(((Signup) body).email(), 99, Optional.empty());
    }

    @Override
    public Object handleEmptyBody(
        Object body,
        HttpInputMessage message,
        MethodParameter parameter,
        Type type,
        Class<? extends HttpMessageConverter<?>> converter) {
      return new Signup(new Email("no@one.org"), 0, Optional.empty());
    }
  }

  private static final String VALID = "{'email':'a@b.co','age':3}";
  private static final App APP = App.of(Endpoints.class);

  @Test
  void oneCodecReadsTheRequestAndWritesTheResponse() {
    APP.run(
        client -> {
          client.post("/signup", VALID).gives(VALID);
          client.post("/generic", "[" + VALID + "]").gives("[" + VALID + "]");
          client.post("/decode", "{'port':80}").gives("80");
          client
              .post("/signup", "{'email':'x','age':2.9,'phone':1}")
              .fails(
                  "body:email INVALID_EMAIL",
                  "body:age INVALID_INTEGER",
                  "body:phone INVALID_TYPE");
          client.post("/generic", "[{'age':1}]").fails("body:[0].email REQUIRED");
          client
              .post("/declared", "['long@b.co','a@b.co']")
              .fails("body:[0] TOO_LONG", "body:root TOO_LONG");
        });
  }

  @Test
  void aBodyIsRequiredUnlessSpringWouldNotRequireIt() {
    APP.run(
        client -> {
          assertThat(client.post("/signup", "").fails("body:root REQUIRED").each("message"))
              .containsExactly("A request body is required");
          client.send(MockMvcRequestBuilders.post("/signup")).fails("body:root REQUIRED");
          client.post("/maybe", "").says("null");
          client.post("/maybe", "null").says("null");
          client.post("/maybe", "{'age':1}").fails("body:email REQUIRED");
          client.post("/optional", "").gives("false");
          client.post("/optional", VALID).gives("true");
          client.send(request("/entity", VALID).header("X-Test", "1")).gives(VALID);
          client.post("/entity", "{'age':1}").fails("body:email REQUIRED");
          assertThat(client.post("/entity", "").status()).isEqualTo(204);
        });
  }

  @Test
  void mediaTypesAreSprings() {
    APP.run(
        client -> {
          client
              .send(request("/signup", VALID).contentType("application/vnd.shop+json"))
              .gives(VALID);
          for (String type :
              List.of(
                  "text/plain",
                  "application/xml",
                  "application/x-www-form-urlencoded",
                  "application/json;charset=nonsense",
                  "nonsense")) {
            assertThat(client.send(request("/signup", VALID).contentType(type)).status())
                .as(type)
                .isEqualTo(415);
          }
          assertThat(
                  client.send(request("/signup", "{}").accept(MediaType.TEXT_HTML)).contentType())
              .isEqualTo("application/problem+json");
        });
  }

  @Test
  void bodyAdviceRunsAroundTheCodec() {
    App.of(Endpoints.class, Advice.class)
        .run(
            client -> {
              client
                  .post(
                      "/signup",
                      Base64.getEncoder()
                          .encodeToString(Reply.parse(VALID).toString().getBytes(UTF_8)))
                  .gives("{'email':'a@b.co','age':99}");
              client.post("/signup", "e30=").fails("body:email REQUIRED", "body:age REQUIRED");
              client.post("/signup", "").gives("{'email':'no@one.org','age':0}");
            });
  }

  @Test
  void aHandlerWithoutCodecsIsLeftToSpring() {
    APP.run(
        client -> {
          client.post("/plain", "{'a':2.9}").says("{a=2}");
          assertThat(client.post("/plain", "{"))
              .extracting(Reply::status, Reply::text)
              .containsExactly(400, "");
        });
  }

  @Test
  void limitsComeFromProperties() {
    APP.with(
            "codecbind.limits.max-body-size=60B",
            "codecbind.limits.max-errors=2",
            "codecbind.limits.max-depth=2",
            "codecbind.limits.max-number-digits=3")
        .run(
            client -> {
              client.post("/signup", " ".repeat(61)).fails(413, "body:root BODY_TOO_LARGE");
              assertThat(
                      client
                          .post("/generic", "[1,2,3]")
                          .fails("body:[0] INVALID_TYPE", "body:[1] INVALID_TYPE")
                          .json()
                          .get("truncated")
                          .asBoolean())
                  .isTrue();
              assertThat(client.post("/generic", "[1,2]").json().has("truncated")).isFalse();
              client.post("/signup", "{'age':'x','other':[[]]}").fails("body:root TOO_DEEP");
              client.post("/signup", "{'email':'a@b.co','age':1e3}").fails("body:age TOO_BIG");
            });
  }
}
