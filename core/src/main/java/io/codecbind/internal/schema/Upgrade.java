package io.codecbind.internal.schema;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the spellings of draft-07 and OpenAPI 3.0 as those of 2020-12. */
public final class Upgrade {
  private Upgrade() {}

  /** Rewrites one level of a schema, in a copy. */
  public static Map<String, Object> toDraft2020(Map<String, Object> original) {
    Map<String, Object> schema = new LinkedHashMap<>(original);
    Map.of("exclusiveMinimum", "minimum", "exclusiveMaximum", "maximum")
        .forEach(
            (exclusive, inclusive) -> {
              if (schema.get(exclusive) instanceof Boolean flag) {
                schema.compute(exclusive, (keyword, old) -> flag ? schema.get(inclusive) : null);
                schema.remove(flag ? inclusive : exclusive);
              }
            });
    if (schema.get("items") instanceof List<?> positions) {
      schema.put("prefixItems", positions);
      schema.compute("items", (keyword, old) -> schema.get("additionalItems"));
    }
    schema.remove("additionalItems");
    return Objects.equals(schema.remove("nullable"), true) ? Keywords.orNull(schema) : schema;
  }
}
