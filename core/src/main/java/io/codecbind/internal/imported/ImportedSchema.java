package io.codecbind.internal.imported;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.BudgetedMapping;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.schema.DialectReader;
import io.codecbind.internal.schema.LocalReferences;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Compiles a JSON Schema into a check on trees. A keyword that would not be enforced is refused.
 */
public final class ImportedSchema {
  /** Keywords that say nothing about validity. */
  private static final Set<String> ANNOTATIONS =
      Set.of(
          "$schema",
          "$comment",
          "$defs",
          "definitions",
          "components",
          "title",
          "description",
          "default",
          "example",
          "examples",
          "deprecated",
          "readOnly",
          "writeOnly",
          "discriminator",
          "externalDocs",
          "xml",
          "contentMediaType",
          "contentEncoding");

  private final Object document;
  private final Map<String, Assertion> references = new HashMap<>();

  private ImportedSchema(Object document) {
    this.document = document;
  }

  /** Takes the schema as maps, lists and scalars, and gives a function of a {@code JsonNode}. */
  public static BudgetedMapping<List<Fault>> compile(@Nullable Object document) {
    ImportedSchema compiler = new ImportedSchema(requireNonNullElse(document, "null"));
    InvalidDeclarationException.inType(
        "#", () -> DialectReader.requireKnownDialect(compiler.document));
    Assertion root = InvalidDeclarationException.inType("#", () -> compiler.schema(document));
    compiler
        .references
        .keySet()
        .forEach(reference -> compiler.requireProgress(Map.of("$ref", reference), new HashSet<>()));
    return (tree, budget) -> ValidationRun.validate(root, (JsonNode) tree, budget);
  }

  Assertion schema(@Nullable Object source) {
    if (source instanceof Boolean allowed) {
      return (value, run, faults) ->
          faults.addAll(
              allowed
                  ? List.of()
                  : List.of(ScalarAssertions.about(value, Code.INVALID_VALUE.fault())));
    }
    Map<String, Object> schema = DialectReader.toDraft2020(as(Map.class, source), document);
    Assertion type =
        schema.containsKey("type")
            ? InvalidDeclarationException.within(
                "/type", () -> ScalarAssertions.type(schema.get("type")))
            : (value, run, faults) -> {};
    List<Assertion> others = new ArrayList<>();
    for (String keyword : schema.keySet()) {
      @SuppressWarnings("ReferenceEquality") // Only the document itself may have an $id.
      boolean rootId = keyword.equals("$id") && source == document;
      if (!ANNOTATIONS.contains(keyword)
          && !keyword.startsWith("x-")
          && !keyword.equals("type")
          && !rootId) {
        others.add(
            InvalidDeclarationException.within("/" + keyword, () -> keyword(keyword, schema)));
      }
    }
    Assertion all =
        (value, run, faults) -> {
          int mark = faults.size();
          type.check(value, run, faults);
          if (faults.size() == mark) {
            for (Assertion other : others) {
              other.check(value, run, faults);
            }
          }
        };
    boolean secret = isPassword(source, Collections.newSetFromMap(new IdentityHashMap<>()));
    return (value, run, faults) -> {
      if (secret) {
        run.conceal(value);
      }
      run.check(all, value, faults);
    };
  }

  private boolean isPassword(@Nullable Object source, Set<Object> seen) {
    return source instanceof Map<?, ?> schema
        && seen.add(source)
        && ("password".equals(schema.get("format"))
            || inPlace(schema).anyMatch(part -> isPassword(part, seen)));
  }

  /** The schemas that one applies to its own value, rather than to a part of it. */
  private Stream<?> inPlace(Map<?, ?> schema) {
    return Stream.concat(
        Stream.of(
            schema.get("$ref") instanceof String reference
                ? LocalReferences.target(document, reference)
                : null,
            schema.get("not")),
        Stream.of("allOf", "anyOf", "oneOf")
            .flatMap(
                keyword ->
                    schema.get(keyword) instanceof List<?> parts
                        ? parts.stream()
                        : Stream.empty()));
  }

  private Assertion keyword(String keyword, Map<String, Object> schema) {
    Object argument = schema.get(keyword);
    return switch (keyword) {
      case "$ref" -> reference(as(String.class, argument));
      case "allOf" -> {
        List<Assertion> all = schemas(argument);
        yield (value, run, faults) -> all.forEach(each -> each.check(value, run, faults));
      }
      case "anyOf", "oneOf" -> alternatives(schemas(argument), keyword.equals("oneOf"));
      case "not" -> {
        Assertion forbidden = schema(argument);
        yield (value, run, faults) -> {
          if (run.faults(forbidden, value).isEmpty()) {
            faults.add(
                ScalarAssertions.about(
                    value, (value.isNull() ? Code.REQUIRED : Code.INVALID_VALUE).fault()));
          }
        };
      }
      default -> {
        Assertion container = new ContainerAssertions(this, schema).of(keyword);
        yield container != null ? container : ScalarAssertions.of(keyword, argument);
      }
    };
  }

  List<Assertion> schemas(@Nullable Object argument) {
    List<?> sources = as(List.class, argument);
    if (sources.isEmpty()) {
      throw new InvalidDeclarationException("the list of schemas is empty");
    }
    return IntStream.range(0, sources.size())
        .mapToObj(i -> InvalidDeclarationException.within("/" + i, () -> schema(sources.get(i))))
        .toList();
  }

  private static Assertion alternatives(List<Assertion> options, boolean exactlyOne) {
    return (value, run, faults) -> {
      List<List<Fault>> verdicts = new ArrayList<>();
      for (Assertion option : options) {
        List<Fault> verdict = run.faults(option, value);
        if (verdict.isEmpty() && !exactlyOne) {
          return;
        }
        verdicts.add(verdict);
      }
      long accepted = verdicts.stream().filter(List::isEmpty).count();
      if (accepted == 0) {
        faults.addAll(Collections.min(verdicts, Comparator.comparingInt(ImportedSchema::distance)));
      } else if (accepted > 1) {
        faults.add(ScalarAssertions.about(value, Code.INVALID_VALUE.fault("ambiguous")));
      }
    };
  }

  /** A wrong type or a wrong tag says that the sender meant another option. */
  private static int distance(List<Fault> faults) {
    return faults.stream()
        .mapToInt(
            fault ->
                fault.atRoot() && fault.is(Code.INVALID_TYPE)
                    ? 10_000
                    : fault.is(Code.INVALID_ENUM) ? 100 : 1)
        .sum();
  }

  private Assertion reference(String reference) {
    Assertion known = references.get(reference);
    if (known == null) {
      Object target = LocalReferences.target(document, reference);
      if (target == null) {
        throw new InvalidDeclarationException(
            "the reference "
                + reference
                + " names nothing in this schema, and no other is fetched. Copy its target into $defs");
      }
      AtomicReference<Assertion> compiled = new AtomicReference<>();
      known = (value, run, faults) -> run.checkOnce(requireNonNull(compiled.get()), value, faults);
      references.put(reference, known);
      compiled.set(schema(target));
    }
    return known;
  }

  private void requireProgress(@Nullable Object source, Set<Object> followed) {
    if (!(source instanceof Map<?, ?>)) {
      return;
    }
    Map<String, Object> schema = DialectReader.toDraft2020(as(Map.class, source), document);
    if (schema.get("$ref") instanceof String reference) {
      if (!followed.add(reference)) {
        throw new InvalidDeclarationException(
            "the reference "
                + reference
                + " reaches itself without entering an object or an array");
      }
      requireProgress(LocalReferences.target(document, reference), followed);
      followed.remove(reference);
    }
    requireProgress(schema.get("not"), followed);
    for (String keyword : List.of("allOf", "anyOf", "oneOf")) {
      if (schema.get(keyword) instanceof List<?> parts) {
        parts.forEach(part -> requireProgress(part, followed));
      }
    }
  }

  @SuppressWarnings(
      "TypeParameterUnusedInFormals") // The class is checked; its type arguments are JSON's.
  static <T> T as(Class<? super T> type, @Nullable Object argument) {
    if (!type.isInstance(argument)) {
      throw new InvalidDeclarationException(
          "this must be a JSON "
              + (type == Map.class
                  ? "object"
                  : type == List.class ? "array" : type.getSimpleName().toLowerCase(Locale.ROOT)));
    }
    return Casts.unchecked(argument);
  }
}
