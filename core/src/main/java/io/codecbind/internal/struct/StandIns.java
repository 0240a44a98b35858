package io.codecbind.internal.struct;

import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fills the primitives that a partial struct lacks, since a record cannot be built without them. A
 * rule counts as broken only if it fails whichever of these stand in.
 */
final class StandIns {
  private static final int LARGE = 1_000_000_000;

  private StandIns() {}

  /** Arguments with equal, rising, falling and extreme numbers, and with those that were sent. */
  static List<@Nullable Object[]> completing(Struct struct, @Nullable Object[] arguments) {
    Map<Integer, Class<?>> lacking = new HashMap<>();
    for (DtoDescriptor.Component component :
        struct.loose()
            ? List.<DtoDescriptor.Component>of()
            : DtoDescriptor.of(struct.type().raw()).components()) {
      TypeUse type = component.use(struct.type());
      if (arguments[component.index()] == null && type.raw().isPrimitive()) {
        lacking.put(component.index(), type.boxed());
      }
    }
    List<IntToLongFunction> choices =
        new ArrayList<>(
            List.of(
                at -> 0,
                at -> 1,
                at -> 1 + at,
                at -> arguments.length - at,
                at -> LARGE + at,
                at -> -LARGE + at));
    Stream.of(arguments)
        .filter(Number.class::isInstance)
        .forEach(sent -> choices.add(at -> ((Number) sent).longValue()));
    return choices.stream()
        .limit(lacking.isEmpty() ? 1 : choices.size())
        .map(
            choice -> {
              @Nullable Object[] completed = arguments.clone();
              lacking.forEach((at, type) -> completed[at] = boxed(type, choice.applyAsLong(at)));
              return completed;
            })
        .toList();
  }

  private static Object boxed(Class<?> type, long number) {
    NumberKind kind = NumberKind.of(type);
    if (kind == null) {
      return type == Boolean.class ? (Object) (number % 2 != 0) : (Object) (char) number;
    }
    return kind.box(Math.max(kind.min(), Math.min(kind.max(), number)));
  }
}
