package io.codecbind.internal.read;

import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.reflect.DtoDescriptor;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.security.SecureRandom;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A hash that a sender cannot make collide, since it is a polynomial at a secret point. Equal
 * values have equal fingerprints.
 */
final class Fingerprints {
  private static final long PRIME = (1L << 61) - 1;
  private static final long POINT = new SecureRandom().nextLong(1L << 32, PRIME);

  /** The accessors of a record that is equal by its components; none for any other class. */
  private static final ClassValue<List<Mapping>> COMPONENTS =
      new ClassValue<>() {
        @Override
        protected List<Mapping> computeValue(Class<?> type) {
          // The compiler's own equals is final, and one that is written by hand hardly ever is.
          boolean generated =
              type.isRecord()
                  && Stream.of(type.getDeclaredMethods())
                      .anyMatch(
                          method ->
                              method.getName().equals("equals")
                                  && Modifier.isFinal(method.getModifiers()));
          return generated
              ? IntStream.range(0, type.getRecordComponents().length)
                  .mapToObj(i -> DtoDescriptor.getter(type, i))
                  .toList()
              : List.of();
        }
      };

  private Fingerprints() {}

  static long of(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof Optional<?> optional) {
      return of(optional.orElse(null));
    } else if (value instanceof List<?> || value instanceof ArrayNode) {
      return inOrder((Iterable<?>) value);
    } else if (value instanceof Set<?> set) {
      // Squaring keeps the sum from being linear in the elements' own digits.
      return set.stream()
          .mapToLong(Fingerprints::of)
          .map(print -> times(print, print))
          .reduce(1, (sum, term) -> (sum + term) % PRIME);
    } else if (value instanceof Map<?, ?> || value instanceof ObjectNode) {
      return of(
          value instanceof ObjectNode object
              ? object.properties()
              : ((Map<?, ?>) value).entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return inOrder(Arrays.asList(entry.getKey(), entry.getValue()));
    } else if (value instanceof JsonNode tree) {
      return of(tree.isNumber() ? tree.decimalValue().stripTrailingZeros() : tree.toString());
    } else if (value instanceof String
        || value instanceof Number
        || value instanceof UUID
        || value instanceof TemporalAccessor
        || value instanceof TemporalAmount
        || value instanceof URI) {
      String text =
          value instanceof URI ? value.toString().toLowerCase(Locale.ROOT) : value.toString();
      return text.chars().asLongStream().reduce(1, Fingerprints::next);
    }
    List<Mapping> components = COMPONENTS.get(value.getClass());
    return components.isEmpty()
        ? next(1, Integer.toUnsignedLong(value.hashCode()))
        : inOrder(components.stream().map(getter -> getter.apply(value)).toList());
  }

  private static long inOrder(Iterable<?> parts) {
    long print = 1;
    for (Object part : parts) {
      long inner = of(part);
      print = next(print, times(inner, inner));
    }
    return print;
  }

  private static long next(long print, long digit) {
    return times((print + digit) % PRIME, POINT);
  }

  private static long times(long a, long b) {
    long low = a * b;
    return ((Math.multiplyHigh(a, b) << 3) + (low >>> 61) + (low & PRIME)) % PRIME;
  }
}
