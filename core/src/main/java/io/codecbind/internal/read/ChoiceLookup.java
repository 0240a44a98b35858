package io.codecbind.internal.read;

import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks up the value of an enum or a literal by its wire form. */
public final class ChoiceLookup {
  private final Map<Object, Object> values = new HashMap<>();
  private final Map<String, Object> params;
  private final @Nullable Mapping others;

  public ChoiceLookup(Choice choice) {
    this.others = choice.others();
    choice.aliases().forEach((wire, value) -> values.put(key(wire), value));
    choice.values().forEach((wire, value) -> values.put(key(wire), value));
    this.params = Map.of("allowed", List.copyOf(choice.values().keySet()));
  }

  /** The value for a string, a number or a boolean; a {@link FailedValue} if there is none. */
  public Object find(Object wire, Faults faults) {
    Object value = get(wire);
    return value != null ? value : refuse(wire, faults);
  }

  public @Nullable Object get(Object wire) {
    Object value = values.get(key(wire));
    return value != null || others == null ? value : others.apply(wire);
  }

  public FailedValue refuse(Object sent, Faults faults) {
    return faults.add(Code.INVALID_ENUM.fault().params(params).value(sent));
  }

  private static Object key(Object wire) {
    return wire instanceof Number number ? NumberKind.decimal(number).stripTrailingZeros() : wire;
  }
}
