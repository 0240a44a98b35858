package io.codecbind.internal.read.json;

import io.codecbind.internal.check.Place;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.read.Reader;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Reads the variant that an object's tag names. The object is buffered only if the tag comes late.
 */
final class TaggedReader implements Reader<JsonInput> {
  private static final Place TAG = new Place("string", false);

  private final String property;
  private final Reader<JsonInput> tags;
  private final Map<Object, Reader<JsonInput>> variants = new HashMap<>();

  TaggedReader(Tagged tagged, JsonReaders compiler) {
    this.property = tagged.property();
    this.tags = compiler.compile(tagged.tags());
    tagged.variants().forEach((tag, variant) -> variants.put(tag, compiler.compile(variant)));
  }

  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    if (in.token != JsonToken.START_OBJECT) {
      return in.mismatch("object", faults);
    }
    in.enter();
    if (in.next() != JsonToken.PROPERTY_NAME || !in.text().equals(property)) {
      TapeInput object = in.bufferOpenObject();
      Reader<JsonInput> variant = variant(seekTag(object.fork()), faults);
      return variant == null ? Failed.PLAIN : variant.read(object, faults);
    }
    in.next();
    Reader<JsonInput> variant = variant(in, faults);
    if (variant != null) {
      in.afterTag = true;
      return variant.read(in, faults);
    }
    while (in.next() != JsonToken.END_OBJECT) {
      in.skip();
    }
    in.leave();
    return Failed.PLAIN;
  }

  private @Nullable JsonInput seekTag(TapeInput object) {
    while (object.next() != JsonToken.END_OBJECT) {
      boolean found = object.text().equals(property);
      object.next();
      if (found) {
        return object;
      }
      object.skip();
    }
    return null;
  }

  private @Nullable Reader<JsonInput> variant(@Nullable JsonInput tag, Faults faults) {
    int mark = faults.size();
    Object name = tag == null ? tags.missing(faults) : tags.read(tag, faults);
    if (name instanceof Failed) {
      TAG.claim(faults, mark, property);
      return null;
    }
    return variants.get(name);
  }
}
