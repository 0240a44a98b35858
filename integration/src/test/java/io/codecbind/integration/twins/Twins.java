package io.codecbind.integration.twins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.Codecs;
import io.codecbind.integration.Libraries;
import io.codecbind.integration.Web;
import io.codecbind.integration.Web.Reply;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.BindException;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.bind.support.WebExchangeBindException;
import tools.jackson.databind.json.JsonMapper;

/**
 * One application, started twice. Without the starter, stock Spring is the oracle for the other, in
 * which each {@link Twin} has a codec.
 */
record Twins(Web plain, Web marked) implements AutoCloseable {
  static final boolean REACTIVE = "Netty".equals(System.getProperty("expected.server"));

  static class Marks {
    @Bean
    CodecProvider marks() {
      return type ->
          type == Card.class
              ? Card.MASKED
              : type.isAnnotationPresent(Twin.class) ? Codecs.of(type) : null;
    }
  }

  /** Its codec masks the number when it writes. */
  public record Card(String number) {
    static final Codec<Card> MASKED =
        Codecs.record(Card.class)
            .field(Card::number, Codecs.string().transform(number -> number, number -> "****"));
  }

  /** Has stock Spring name the fields that it refuses. */
  @RestControllerAdvice
  static class Fields {
    @ExceptionHandler({BindException.class, WebExchangeBindException.class})
    ResponseEntity<Object> refused(Exception failure) {
      List<Map<String, String>> errors =
          ((BindingResult) failure)
              .getAllErrors().stream()
                  .map(
                      error ->
                          Map.of(
                              "field",
                              error instanceof FieldError field ? field.getField() : "root"))
                  .toList();
      return ResponseEntity.badRequest()
          .contentType(MediaType.APPLICATION_JSON)
          .body(Map.of("errors", errors));
    }
  }

  static Twins start(List<Class<?>> beans, String... properties) {
    return start(Fields.class, Marks.class, beans, properties);
  }

  /** Both without any codec-backed type. */
  static Twins startUnmarked(List<Class<?>> beans, String... properties) {
    return start(Fields.class, Fields.class, beans, properties);
  }

  /** Both with the application's own exception handlers, and no others. */
  static Twins startAnswering(List<Class<?>> beans, String... properties) {
    return start(Object.class, Marks.class, beans, properties);
  }

  private static Twins start(
      Class<?> plain, Class<?> marked, List<Class<?>> beans, String... properties) {
    Class<?>[] shared = beans.toArray(Class<?>[]::new);
    return new Twins(
        Web.start(
            Web.application(shared).sources(plain).properties(Libraries.NO_STARTER), properties),
        Web.start(Web.application(shared).sources(marked), properties));
  }

  /** Both give this answer: a status and then the body, or the refused fields. */
  void agree(Function<Web, Reply> request, String expected) {
    assertThat(summary(request.apply(plain), expected)).as("stock Spring").isEqualTo(expected);
    assertThat(summary(request.apply(marked), expected)).as("with codecs").isEqualTo(expected);
  }

  /** They give different answers, which a row of the migration table must say. */
  void differ(String row, Function<Web, Reply> request, String stock, String withCodecs) {
    assertThat(Path.of("../docs/migration.md"))
        .content(UTF_8)
        .withFailMessage("The migration table has no row for " + row)
        .contains("\n| " + row + " |");
    assertThat(stock).isNotEqualTo(withCodecs);
    assertThat(summary(request.apply(plain), stock)).as("stock Spring").isEqualTo(stock);
    assertThat(summary(request.apply(marked), withCodecs)).as("with codecs").isEqualTo(withCodecs);
  }

  /** Both give the same status, type and bytes. */
  void match(Function<Web, Reply> request, int status) {
    Reply stock = request.apply(plain);
    stock.hasStatus(status);
    assertThat(whole(request.apply(marked), marked)).isEqualTo(whole(stock, plain));
  }

  private static String whole(Reply reply, Web web) {
    String body =
        reply
            .response()
            .body()
            .replace(":" + web.port(), ":port")
            .replaceAll("<div id='created'>[^\\]]*", "")
            .replaceAll("(timestamp|requestId)(\":\"[^\"]*|: .*|>[^<]*)", "");
    return reply.response().statusCode()
        + " "
        + reply.response().headers().allValues("Content-Type")
        + " "
        + body;
  }

  private static String summary(Reply reply, String expected) {
    int status = reply.response().statusCode();
    String body = reply.response().body();
    if (expected.equals(String.valueOf(status))) {
      return expected;
    } else if (status == 400 && body.contains("\"errors\"")) {
      return "400 "
          + JsonMapper.shared()
              .readTree(body.substring(body.indexOf('{')))
              .get("errors")
              .valueStream()
              .map(error -> error.get("field").asString())
              .sorted()
              .toList();
    }
    return (status + " " + body.replace('"', '\'')).strip();
  }

  @Override
  public void close() {
    plain.close();
    marked.close();
  }
}
