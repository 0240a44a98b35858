package io.codecbind.internal.imported;

import static io.codecbind.internal.imported.ImportedSchema.as;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** The keywords about the parts of objects and arrays. */
record ContainerAssertions(ImportedSchema compiler, Map<String, Object> schema) {

  /** Null for any other keyword. */
  @Nullable Assertion of(String keyword) {
    Object argument = schema.get(keyword);
    return switch (keyword) {
      case "properties" -> properties(as(Map.class, argument));
      case "required" -> required(as(List.class, argument));
      case "additionalProperties" -> additional(argument);
      case "propertyNames" -> {
        Assertion names = compiler.schema(argument);
        yield (value, run, faults) ->
            value
                .propertyNames()
                .forEach(
                    name ->
                        run.checkPart(names, StringNode.valueOf(name), new Path.Key(name), faults));
      }
      case "prefixItems" -> {
        List<Assertion> positions = compiler.schemas(argument);
        yield elements(0, positions.size(), positions::get);
      }
      case "items" -> {
        Assertion items = compiler.schema(argument);
        yield elements(
            schema.get("prefixItems") instanceof List<?> positions ? positions.size() : 0,
            Integer.MAX_VALUE,
            index -> items);
      }
      case "uniqueItems" -> unique(ImportedSchema.<Boolean>as(Boolean.class, argument));
      default -> null;
    };
  }

  private Assertion properties(Map<String, Object> sources) {
    Map<String, Assertion> properties = new LinkedHashMap<>();
    sources.forEach(
        (name, source) ->
            properties.put(
                name,
                InvalidDeclarationException.within("/" + name, () -> compiler.schema(source))));
    return (value, run, faults) ->
        properties.forEach(
            (name, property) ->
                value
                    .optional(name)
                    .ifPresent(part -> run.checkPart(property, part, name, faults)));
  }

  private static Assertion required(List<Object> sources) {
    List<String> names =
        sources.stream().map(name -> ImportedSchema.<String>as(String.class, name)).toList();
    return (value, run, faults) ->
        names.stream()
            .filter(name -> value.isObject() && !value.has(name))
            .forEach(name -> faults.add(Code.REQUIRED.fault().under(name)));
  }

  private Assertion additional(@Nullable Object source) {
    Set<?> declared =
        schema.get("properties") instanceof Map<?, ?> properties ? properties.keySet() : Set.of();
    Assertion others =
        Objects.equals(source, false)
            ? (value, run, faults) -> faults.add(Code.UNKNOWN_FIELD.fault())
            : compiler.schema(source);
    return (value, run, faults) -> {
      for (Map.Entry<String, JsonNode> entry : value.properties()) {
        if (!declared.contains(entry.getKey())) {
          run.checkPart(others, entry.getValue(), new Path.Key(entry.getKey()), faults);
        }
      }
    };
  }

  private static Assertion elements(int from, int to, IntFunction<Assertion> assertions) {
    return (value, run, faults) -> {
      for (int i = from; value.isArray() && i < Math.min(to, value.size()); i++) {
        run.checkPart(assertions.apply(i), value.get(i), i, faults);
      }
    };
  }

  private static Assertion unique(boolean wanted) {
    return (value, run, faults) -> {
      Set<String> seen = new HashSet<>();
      Assertion fresh =
          (item, same, found) ->
              found.addAll(
                  seen.add(ScalarAssertions.canonical(item, run))
                      ? List.of()
                      : List.of(Code.DUPLICATE_ITEM.fault()));
      elements(0, wanted ? Integer.MAX_VALUE : 0, index -> fresh).check(value, run, faults);
    };
  }
}
