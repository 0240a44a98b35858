package io.codecbind.internal.read.json;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Reads the variant that an object's tag names. The object is buffered only if the tag comes late.
 */
final class TaggedReader implements Reader<JsonInput> {
  private static final FaultDecorator TAG = new FaultDecorator("string", false);

  private final String property;
  private final StructKeys key;
  private final Reader<JsonInput> tags;
  private final Map<Object, Reader<JsonInput>> variants = new HashMap<>();

  TaggedReader(Tagged tagged, JsonReaders compiler) {
    this.property = tagged.property();
    this.key = new StructKeys(List.of(property), false);
    this.tags = compiler.compile(tagged.tags());
    tagged.variants().forEach((tag, variant) -> variants.put(tag, compiler.compile(variant)));
  }

  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.START_OBJECT) {
      return in.mismatch("object", faults);
    }
    in.enter();
    if (in.nextKey(key, 0) != 0) {
      JsonInput object = in.reopenObject();
      Reader<JsonInput> variant = variant(object.seek(key), faults);
      if (variant != null) {
        return variant.read(object, faults);
      }
      object.skip();
      return FailedValue.PLAIN;
    }
    in.nextValue();
    Reader<JsonInput> variant = variant(in, faults);
    if (variant != null) {
      in.afterTag = true;
      return variant.read(in, faults);
    }
    while (in.next() != JsonToken.END_OBJECT) {
      in.skip();
    }
    in.leave();
    return FailedValue.PLAIN;
  }

  private @Nullable Reader<JsonInput> variant(@Nullable JsonInput tag, Faults faults) {
    int mark = faults.size();
    Object name = tag == null ? tags.missing(faults) : tags.read(tag, faults);
    if (name instanceof FailedValue) {
      TAG.claim(faults, mark, property);
      return null;
    }
    return variants.get(name);
  }
}
