package io.codecbind.internal.read.json;

import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.read.Alternatives;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Faults;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Tries, in order, the options that read the JSON type that was sent. */
final class UnionReader implements Reader<JsonInput> {
  private final Map<JsonType, List<Reader<JsonInput>>> byType = new EnumMap<>(JsonType.class);
  private final List<Reader<JsonInput>> takingNull = new ArrayList<>();
  private final String expected;

  UnionReader(Union union, JsonReaders compiler) {
    this.expected = NodeTraits.typeName(union);
    for (Node option : union.options()) {
      Reader<JsonInput> reader = compiler.compile(option);
      for (JsonType type : JsonType.values()) {
        if (NodeTraits.reads(option, type)) {
          byType.computeIfAbsent(type, absent -> new ArrayList<>()).add(reader);
        }
      }
      if (NodeTraits.takesNull(option)) {
        takingNull.add(reader);
      }
    }
  }

  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    List<Reader<JsonInput>> options =
        in.token == JsonToken.VALUE_NULL ? takingNull : byType.getOrDefault(in.type(), List.of());
    if (options.isEmpty()) {
      return in.mismatch(expected, faults);
    }
    if (options.size() == 1) {
      return options.get(0).read(in, faults);
    }
    if (!in.token.isStructStart()) {
      // Reading a scalar does not move the cursor.
      return Alternatives.firstAccepted(options, () -> in, faults).deliver(faults);
    }
    TapeInput value = in.buffer();
    return value
        .tape
        .once(
            this,
            value.position,
            faults,
            () -> Alternatives.firstAccepted(options, value::fork, faults))
        .deliver(faults);
  }
}
