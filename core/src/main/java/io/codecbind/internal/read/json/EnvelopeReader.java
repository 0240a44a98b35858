package io.codecbind.internal.read.json;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads a value that is the only entry of an object. */
record EnvelopeReader(Enveloped node, Reader<JsonInput> inner, FaultDecorator place)
    implements Reader<JsonInput> {
  @Override
  public @Nullable Object read(JsonInput input, Faults faults) {
    if (input.token != JsonToken.START_OBJECT) {
      return node.optional() || input.token == JsonToken.VALUE_NULL
          ? inner.read(input, faults)
          : input.mismatch("object", faults);
    }
    TapeInput in = input.buffer();
    if (node.optional() && isBare(KeyedReader.keys(in.fork()))) {
      return inner.read(in, faults);
    }
    in.enter();
    Object value = DefaultSupplier.NOTHING;
    boolean valid = true;
    while (in.next() != JsonToken.END_OBJECT && !faults.truncated()) {
      String key = in.text();
      in.next();
      int mark = faults.size();
      if (node.names().contains(key) && value == DefaultSupplier.NOTHING) {
        value = inner.read(in, faults);
        place.claim(faults, mark, key);
      } else {
        valid = false;
        faults.add(
            (node.names().contains(key) ? Code.DUPLICATE_FIELD : Code.UNKNOWN_FIELD)
                .fault()
                .under(new Path.Key(key)));
        in.skip();
      }
    }
    if (value == DefaultSupplier.NOTHING) {
      return faults.add(
          Code.REQUIRED.fault().expected(place.expected()).under(node.names().get(0)));
    }
    return valid && !faults.truncated() ? value : FailedValue.PLAIN;
  }

  @Override
  public @Nullable Object missing(Faults faults) {
    return inner.missing(faults);
  }

  /**
   * A lone key that the value does not have is a wrong envelope, whose content must not be dropped.
   */
  private boolean isBare(List<String> keys) {
    return keys.stream().noneMatch(node.names()::contains)
        ? keys.size() != 1 || has(node.inner(), keys.get(0))
        : keys.size() > 1 && node.names().stream().anyMatch(name -> has(node.inner(), name));
  }

  private static boolean has(Node value, String key) {
    Node core = NodeTraits.core(value);
    if (core instanceof Struct struct) {
      return struct.field(key) != null;
    } else if (core instanceof Patched patch) {
      return has(patch.target(), key);
    }
    return core instanceof Dictionary
        || NodeValues.options(core).stream().anyMatch(option -> has(option, key));
  }
}
