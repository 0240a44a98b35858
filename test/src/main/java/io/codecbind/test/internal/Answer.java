package io.codecbind.test.internal;

import io.codecbind.Codecs;
import io.codecbind.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import tools.jackson.databind.JsonNode;

/**
 * What came of one request.
 *
 * @param reached false if a filter stopped it, or if its generated path missed the handler's
 *     pattern or hit another mapping
 * @param json the body, if that is JSON
 */
public record Answer(
    boolean reached,
    int status,
    List<ViolationEntry> entries,
    @Nullable JsonNode json,
    @Nullable Throwable cause) {

  static @Nullable JsonNode json(@Nullable MediaType type, byte @Nullable [] body) {
    Result<JsonNode> tree =
        type != null && body != null && type.getSubtype().matches("(.*\\+)?json")
            ? Codecs.of(JsonNode.class).decode(body)
            : null;
    return tree != null && tree.isValid() ? tree.value() : null;
  }

  @Override
  public String toString() {
    return "status " + status + " with the violations " + entries;
  }
}
