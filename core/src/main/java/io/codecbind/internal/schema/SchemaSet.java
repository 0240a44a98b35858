package io.codecbind.internal.schema;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.schema.Dialect;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The schemas of one document. Describe everything first, and then finish, which names the
 * definitions.
 */
public final class SchemaSet implements SchemaDocument {
  private final Map<List<Object>, SchemaContext> describers = new HashMap<>();

  final Function<Class<?>, Map<String, Object>> reflected;

  public SchemaSet() {
    this(type -> Map.of());
  }

  /** Takes the schemas of the classes that are left to Jackson. */
  public SchemaSet(Function<Class<?>, Map<String, Object>> reflected) {
    this.reflected = reflected;
  }

  public Map<String, Object> describe(Node node, SchemaDirection flow, SchemaSupport vocabulary) {
    return describer(flow, vocabulary).value(node);
  }

  @Override
  public Map<String, Object> describe(CompiledCodec codec, SchemaDirection flow) {
    SchemaSupport program = program(codec);
    return describe(program.node(), flow, program);
  }

  @Override
  public Map<String, Object> describePresent(CompiledCodec codec) {
    SchemaSupport program = program(codec);
    return describer(SchemaDirection.INPUT, program).present(program.node());
  }

  @Override
  public Map<String, Object> describeInPlace(CompiledCodec codec) {
    return spelledOut(describe(codec, SchemaDirection.INPUT));
  }

  /**
   * Nested records become dotted names, as servers may refuse the brackets of {@code deepObject}.
   */
  @Override
  public List<Parameter> parameters(String name, CompiledCodec codec, Predicate<Class<?>> loaded) {
    SchemaSupport program = program(codec);
    return ParameterFlattener.of(
        name, program.node(), describer(SchemaDirection.INPUT, program), loaded);
  }

  @Override
  public Finished finish(
      Collection<Map<String, Object>> roots, Set<String> taken, Dialect dialect) {
    Set<Definition> reached = new LinkedHashSet<>();
    Deque<Map<String, Object>> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Keywords.mapReferences(
          pending.remove(), target -> reached.add(target) && pending.add(target.body));
    }
    Map<Definition, String> names = DefinitionNames.of(reached, taken);
    String prefix = "#/" + String.join("/", home(dialect)) + "/";
    UnaryOperator<Map<String, Object>> spell =
        schema ->
            DialectWriter.of(
                Keywords.mapReferences(schema, target -> prefix + names.get(target)), dialect);
    Map<String, Map<String, Object>> definitions = new TreeMap<>();
    names.forEach(
        (definition, name) ->
            definitions.computeIfAbsent(name, absent -> spell.apply(definition.body)));
    if (dialect == Dialect.OPENAPI_3_1) {
      // Swagger UI names a variant by its title.
      Stream.concat(roots.stream(), names.keySet().stream().map(definition -> definition.body))
          .forEach(
              schema ->
                  eachVariant(
                      schema,
                      variant ->
                          requireNonNull(definitions.get(names.get(variant)))
                              .putIfAbsent("title", requireNonNull(names.get(variant)))));
    }
    return new Finished(spell, definitions);
  }

  private static Map<String, Object> eachVariant(
      Map<String, Object> schema, Consumer<Definition> action) {
    DialectWriter.variants(schema).stream()
        .filter(Definition.class::isInstance)
        .map(Definition.class::cast)
        .forEach(action);
    return Keywords.mapParts(schema, part -> eachVariant(part, action));
  }

  @Override
  public Map<String, Object> standalone(Map<String, Object> described, Dialect dialect) {
    Map<String, Object> root = new LinkedHashMap<>();
    if (dialect == Dialect.DRAFT_2020_12 || dialect == Dialect.DRAFT_07) {
      root.put(
          "$schema",
          dialect == Dialect.DRAFT_07
              ? "http://json-schema.org/draft-07/schema#"
              : "https://json-schema.org/draft/2020-12/schema");
    }
    root.putAll(spelledOut(described));
    Finished finished = finish(List.of(root), Set.of(), dialect);
    Map<String, Object> document = finished.spell().apply(root);
    List<String> home = home(dialect);
    if (!finished.definitions().isEmpty()) {
      document.put(
          home.get(0),
          home.size() == 1 ? finished.definitions() : Map.of(home.get(1), finished.definitions()));
    }
    return document;
  }

  /** What a bare reference stands for; any other schema as it is. */
  private static Map<String, Object> spelledOut(Map<String, Object> described) {
    return described.size() == 1 && described.get(Keywords.REF) instanceof Definition only
        ? only.body
        : described;
  }

  SchemaContext describer(SchemaDirection flow, SchemaSupport vocabulary) {
    return describers.computeIfAbsent(
        List.of(flow, vocabulary), absent -> new SchemaContext(flow, vocabulary, this));
  }

  private static SchemaSupport program(CompiledCodec codec) {
    return ((SchemaSupport.Holder) codec).program();
  }

  private static List<String> home(Dialect dialect) {
    return switch (dialect) {
      case DRAFT_2020_12 -> List.of("$defs");
      case DRAFT_07 -> List.of("definitions");
      case OPENAPI_3_0, OPENAPI_3_1 -> List.of("components", "schemas");
    };
  }
}
