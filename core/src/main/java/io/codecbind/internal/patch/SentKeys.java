package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Relates the keys of a patch to the fields that they name. */
final class SentKeys {
  private SentKeys() {}

  static @Nullable String name(Field field, Map<String, ?> json) {
    return field.names().stream().filter(json::containsKey).findFirst().orElse(null);
  }

  /** What was sent for a field. That is an object of its keys for an unwrapped one. */
  static @Nullable Object value(Field field, Map<String, @Nullable Object> json) {
    if (field.inlined() == null) {
      return json.get(requireNonNullElse(name(field, json), field.name()));
    }
    Map<String, @Nullable Object> own = new LinkedHashMap<>(json);
    own.keySet().retainAll(field.names());
    return own;
  }

  /** A map's key is read as the scalar that its text spells. */
  static @Nullable Object mapKey(Dictionary map, String name, Patcher patcher, Faults faults) {
    if (NodeTraits.reads(map.key(), JsonType.STRING)) {
      return patcher.decode(map.key(), name, faults);
    }
    Outcome spelled = patcher.parser().apply(name);
    return patcher.decode(
        map.key(),
        !spelled.failed() && name.equals(name.strip()) && !(spelled.value() instanceof String)
            ? spelled.value()
            : name,
        faults);
  }

  /** Whether an option of a union has a use for a key. */
  static boolean knows(Node option, String key) {
    return NodeTraits.alternatives(option)
        .map(NodeTraits::core)
        .anyMatch(
            core ->
                core instanceof Struct struct
                    ? struct.rest() != null || struct.field(key) != null
                    : core instanceof Sequence
                        ? ListLayout.isKey(key)
                        : NodeTraits.reads(core, JsonType.OBJECT));
  }

  /** Whether a patch has a value for a path, or for what holds it. */
  static boolean names(@Nullable Object json, List<Object> path) {
    Object value = json;
    for (Object segment : path) {
      if (!(value instanceof Map<?, ?> object) || segment instanceof Integer) {
        return true;
      } else if (!object.containsKey(segment.toString())) {
        return false;
      }
      value = object.get(segment.toString());
    }
    return !path.isEmpty() || !(json instanceof Map<?, ?>);
  }
}
