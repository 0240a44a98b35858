package io.codecbind.internal.read.text;

import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.read.StructAssembler;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the field of a struct that a parameter's name goes on with. */
final class FieldNames {
  private final Map<String, Integer> exact;
  private final Map<String, Integer> folded = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> punctuated;

  FieldNames(Struct struct) {
    this.exact = StructAssembler.keys(struct);
    folded.putAll(exact);
    this.punctuated =
        exact.keySet().stream()
            .filter(name -> name.contains(".") || name.contains("["))
            .sorted(Comparator.comparing(String::length).reversed())
            .toList();
  }

  /**
   * The position among the input fields, {@link StructAssembler#DROPPED}, or null for an unknown
   * key.
   */
  @Nullable Integer position(String key, boolean ignoreCase) {
    return (ignoreCase ? folded : exact).get(key);
  }

  ParameterEntry.Step step(ParameterEntry entry, boolean ignoreCase) {
    for (String name : punctuated) {
      ParameterEntry.Step step = entry.step(name, ignoreCase);
      if (step != null) {
        return step;
      }
    }
    // A filter that hides "role" does not expect "[role]" to mean the same.
    return entry.offset() == 0 && entry.name().startsWith("[")
        ? new ParameterEntry.Step(entry.name(), entry.at(entry.name().length()))
        : entry.step();
  }
}
