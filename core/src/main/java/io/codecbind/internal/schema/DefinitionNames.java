package io.codecbind.internal.schema;

import io.codecbind.internal.spi.SchemaDirection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Merges definitions that say the same, and names the rest. A name depends on which definitions a
 * document has, never on the order in which they were met.
 */
final class DefinitionNames {
  private DefinitionNames() {}

  /** Definitions that were merged get the same name. */
  static Map<Definition, String> of(Collection<Definition> definitions, Set<String> taken) {
    Map<Definition, Integer> classes = equivalence(definitions);
    Map<Integer, List<Definition>> merged =
        definitions.stream()
            .collect(Collectors.groupingBy(classes::get, TreeMap::new, Collectors.toList()));
    Map<String, List<List<Definition>>> namesakes = new TreeMap<>();
    merged
        .values()
        .forEach(
            same ->
                namesakes.computeIfAbsent(same.get(0).name, name -> new ArrayList<>()).add(same));
    Set<String> used = new HashSet<>(taken);
    Map<Definition, String> names = new HashMap<>();
    namesakes.forEach(
        (wanted, rivals) -> {
          rivals.sort(
              Comparator.comparing(
                  same ->
                      Keywords.mapReferences(same.get(0).body, target -> target.name).toString()));
          for (List<Definition> same : rivals) {
            String base = distinguished(same, rivals, taken.contains(wanted));
            String name = base;
            for (int count = 2;
                (!name.equals(wanted) && namesakes.containsKey(name)) || !used.add(name);
                count++) {
              name = base + count;
            }
            for (Definition definition : same) {
              names.put(definition, name);
            }
          }
        });
    return names;
  }

  /** Splits classes of namesakes until all members of a class refer to the same classes. */
  private static Map<Definition, Integer> equivalence(Collection<Definition> definitions) {
    Map<Definition, Integer> classes = new HashMap<>();
    for (int count = 0; ; ) {
      Map<Definition, Integer> known = classes;
      Map<List<@Nullable Object>, Integer> signatures = new HashMap<>();
      classes = new HashMap<>();
      for (Definition definition : definitions) {
        Object body =
            Keywords.mapReferences(definition.body, target -> known.getOrDefault(target, 0));
        classes.put(
            definition,
            signatures.computeIfAbsent(
                Arrays.asList(definition.name, definition.owner, body),
                absent -> signatures.size()));
      }
      if (signatures.size() == count) {
        return classes;
      }
      count = signatures.size();
    }
  }

  private static String distinguished(
      List<Definition> same, List<List<Definition>> rivals, boolean nameTaken) {
    Definition first = same.get(0);
    Class<?> owner = first.owner;
    Set<Class<?>> others =
        rivals.stream()
            .map(rival -> rival.get(0).owner)
            .filter(other -> other != null && other != owner)
            .collect(Collectors.toSet());
    List<List<Definition>> siblings =
        rivals.stream().filter(rival -> rival.get(0).owner == owner).toList();
    String groups =
        siblings.stream().map(DefinitionNames::groups).distinct().count() > 1 ? groups(same) : "";
    boolean split =
        siblings.stream()
                .filter(rival -> groups(rival).equals(groups(same)))
                .map(DefinitionNames::flow)
                .distinct()
                .count()
            > 1;
    String prefix = owner != null && !others.isEmpty() ? qualifier(owner, others) : "";
    return prefix
        + first.name
        + groups
        + (split ? flow(same) : nameTaken && prefix.isEmpty() && groups.isEmpty() ? "Dto" : "");
  }

  private static String groups(List<Definition> same) {
    return same.stream()
        .map(
            definition ->
                definition.groups.stream()
                    .map(Class::getSimpleName)
                    .filter(name -> !name.equals("Default"))
                    .collect(Collectors.joining()))
        .min(Comparator.naturalOrder())
        .orElse("");
  }

  private static String flow(List<Definition> same) {
    return same.stream().map(definition -> definition.flow).distinct().count() > 1
        ? ""
        : same.get(0).flow == SchemaDirection.INPUT ? "Input" : "Output";
  }

  /** The fewest enclosing classes and packages that tell a class from its namesakes. */
  private static String qualifier(Class<?> type, Set<Class<?>> others) {
    for (int count = 1; ; count++) {
      int length = count;
      String own = scopes(type, length);
      if (own.equals(scopes(type, length + 1))
          || others.stream().noneMatch(other -> scopes(other, length).equals(own))) {
        return own;
      }
    }
  }

  private static String scopes(Class<?> type, int count) {
    List<String> parts = List.of(type.getName().split("[.$]+", -1));
    return parts.subList(Math.max(0, parts.size() - 1 - count), parts.size() - 1).stream()
        .map(
            part ->
                part.isEmpty() ? part : Character.toUpperCase(part.charAt(0)) + part.substring(1))
        .collect(Collectors.joining());
  }
}
