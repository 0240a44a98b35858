package io.codecbind.test.internal;

import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.Result;
import io.codecbind.Violation;
import java.util.List;
import org.springframework.test.web.servlet.MvcResult;
import tools.jackson.databind.JsonNode;

/** A violation, as far as assertions look at it. */
public record ViolationEntry(String field, String code, String message) {

  public static List<ViolationEntry> of(List<Violation> violations) {
    return violations.stream()
        .map(
            violation ->
                new ViolationEntry(violation.field(), violation.code(), violation.message()))
        .toList();
  }

  /**
   * The response's own entries; those of the exception, if the application refused the request in
   * another shape.
   */
  public static List<ViolationEntry> of(MvcResult result) {
    if (result.getResponse().getStatus() / 100 != 4) {
      return List.of();
    }
    Result<JsonNode> body =
        Codecs.of(JsonNode.class).decode(result.getResponse().getContentAsByteArray());
    List<ViolationEntry> own = body.isValid() ? of(body.value()) : List.of();
    if (!own.isEmpty()) {
      return own;
    }
    return result.getResolvedException() instanceof DecodeException refusal
        ? of(refusal.violations())
        : List.of();
  }

  /** The entries of the standard error response; none for any other body. */
  static List<ViolationEntry> of(JsonNode body) {
    return !body.path("errors").path(0).has("pointer")
        ? List.of()
        : body.path("errors")
            .valueStream()
            .map(
                error ->
                    new ViolationEntry(
                        error.path("field").asString(""),
                        error.path("code").asString(""),
                        error.path("message").asString("")))
            .toList();
  }

  public boolean is(String otherField, String otherCode) {
    return field.equals(otherField) && code.equals(otherCode);
  }

  @Override
  public String toString() {
    return field + " " + code + " (" + message + ")";
  }
}
