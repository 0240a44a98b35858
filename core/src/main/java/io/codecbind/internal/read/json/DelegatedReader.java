package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Has a mapper read a value that a node describes, and then applies that node's rules.
 *
 * @param inner null if the mapper reads all that is accepted
 */
record DelegatedReader(Delegated node, BridgeReader mapper, @Nullable Reader<JsonInput> inner)
    implements Reader<JsonInput> {
  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    if (in.token == JsonToken.VALUE_NULL) {
      return inner == null ? faults.add(Code.REQUIRED.fault()) : inner.read(in, faults);
    } else if (node.reading().always()) {
      return verified(mapper.read(in, faults), in, faults);
    } else if (node.reading() == Delegated.Reading.TYPED
        ? !in.token.isStructStart()
        : in.type() != requireNonNullElse(node.written(), JsonType.STRING).broad()) {
      return requireNonNull(inner).read(in, faults);
    }
    TapeInput value = in.buffer();
    Faults refused = faults.trial();
    Object read = mapper.read(value.fork(), refused);
    if (!(read instanceof FailedValue)) {
      return verified(read, in, faults);
    }
    Object former = requireNonNull(inner).read(value, node.retyped() ? faults.trial() : faults);
    return former instanceof FailedValue && node.retyped() ? faults.addAll(refused) : former;
  }

  @Override
  public @Nullable Object missing(Faults faults) {
    return inner == null ? faults.add(Code.REQUIRED.fault()) : inner.missing(faults);
  }

  private @Nullable Object verified(@Nullable Object value, JsonInput in, Faults faults) {
    if (value == null || value instanceof FailedValue) {
      return value;
    }
    Faults found = Verifier.verifyKept(node.inner(), value, in.limits);
    return found.size() == 0 ? value : faults.addAll(found);
  }
}
