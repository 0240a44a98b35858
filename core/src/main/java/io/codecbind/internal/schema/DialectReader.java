package io.codecbind.internal.schema;

import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads the spellings of draft-07 and OpenAPI 3.0 as those of 2020-12. */
public final class DialectReader {
  private static final Pattern OLD_DRAFT =
      Pattern.compile("https?://json-schema\\.org/draft-0[467]/schema#?");
  private static final Pattern CURRENT =
      Pattern.compile(
          "https?://(?:json-schema\\.org/(?:draft/20(?:19-09|20-12)/)?schema#?|spec\\.openapis\\.org/oas/3\\..*)");

  private DialectReader() {}

  /** Refuses a document whose keywords may mean something else, and gives it back. */
  public static Object requireKnownDialect(Object document) {
    String dialect = dialect(document);
    if (!dialect.isEmpty()
        && !OLD_DRAFT.matcher(dialect).matches()
        && !CURRENT.matcher(dialect).matches()) {
      throw new InvalidDeclarationException(
          "the dialect "
              + dialect
              + " is not known. Use draft 2020-12, draft-07 or one of OpenAPI's");
    }
    return document;
  }

  private static String dialect(Object document) {
    return document instanceof Map<?, ?> root && root.get("$schema") instanceof String uri
        ? uri
        : "";
  }

  /** Rewrites one level of a document, in a copy. */
  public static Map<String, Object> toDraft2020(Map<String, Object> original, Object document) {
    Map<String, Object> schema = new LinkedHashMap<>(original);
    if (OLD_DRAFT.matcher(dialect(document)).matches()) {
      // These drafts ignore all that stands beside a reference, and do not have prefixItems.
      schema
          .keySet()
          .removeIf(
              keyword ->
                  keyword.equals("prefixItems")
                      || (original.containsKey("$ref") && !keyword.equals("$ref")));
    }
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
