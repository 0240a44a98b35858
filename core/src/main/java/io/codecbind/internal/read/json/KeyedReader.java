package io.codecbind.internal.read.json;

import io.codecbind.internal.model.Wrapper.Keyed;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads the option of a union that an object's keys leave, in the order in which they are sent. */
record KeyedReader(Keyed node, List<Reader<JsonInput>> options) implements Reader<JsonInput> {
  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.START_OBJECT) {
      return in.mismatch("object", faults);
    }
    TapeInput object = in.buffer();
    List<String> sent = keys(object.fork());
    List<Integer> left = IntStream.range(0, options.size()).boxed().toList();
    for (String key : sent) {
      if (left.size() > 1 && node.keys().stream().anyMatch(own -> own.contains(key))) {
        left = left.stream().filter(option -> node.keys().get(option).contains(key)).toList();
      }
    }
    int chosen =
        left.size() == 1
            ? left.get(0)
            : sent.isEmpty() && node.keys().contains(Set.of())
                ? node.keys().indexOf(Set.of())
                : node.fallback();
    if (chosen >= 0) {
      return options.get(chosen).read(object, faults);
    }
    List<String> telling =
        node.keys().stream()
            .flatMap(Set::stream)
            .filter(key -> node.keys().stream().filter(own -> own.contains(key)).count() == 1)
            .sorted()
            .toList();
    return faults.add(Code.INVALID_VALUE.fault("variant").params(Map.of("keys", telling)));
  }

  static List<String> keys(TapeInput object) {
    List<String> keys = new ArrayList<>();
    while (object.next() != JsonToken.END_OBJECT) {
      keys.add(object.text());
      object.next();
      object.skip();
    }
    return keys;
  }
}
