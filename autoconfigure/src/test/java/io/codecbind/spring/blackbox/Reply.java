package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codecs;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A response, and assertions on it. JSON is written with single quotes. */
record Reply(int status, String contentType, String text) {

  static JsonNode parse(String singleQuoted) {
    return Codecs.of(JsonNode.class).decodeOrThrow(singleQuoted.replace('\'', '"'));
  }

  JsonNode json() {
    return Codecs.of(JsonNode.class).decodeOrThrow(text);
  }

  void gives(String json) {
    assertThat(status).as(text).isEqualTo(200);
    assertThat(json()).isEqualTo(parse(json));
  }

  void says(String body) {
    assertThat(status + " " + text).isEqualTo("200 " + body);
  }

  /** Asserts a 400 with exactly these faults, in order, each as "in:field CODE". */
  Reply fails(String... faults) {
    return fails(400, faults);
  }

  Reply fails(int expectedStatus, String... faults) {
    assertThat(status).as(text).isEqualTo(expectedStatus);
    assertThat(
            json()
                .path("errors")
                .valueStream()
                .map(
                    error ->
                        error.get("in").asString()
                            + ":"
                            + error.get("field").asString()
                            + " "
                            + error.get("code").asString()))
        .as(text)
        .containsExactly(faults);
    return this;
  }

  /** A member of each error; empty text where an error lacks it. */
  List<String> each(String member) {
    return json()
        .get("errors")
        .valueStream()
        .map(error -> error.path(member).asString(""))
        .toList();
  }
}
