package io.codecbind.test;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Sampler;
import io.codecbind.test.internal.InvalidSample;
import io.codecbind.test.internal.Overrides;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Seeded test data for a codec: valid values that lean towards their bounds, and payloads with one
 * fault.
 *
 * <pre>{@code
 * List<Order> orders = Samples.of(Order.class).valid(100);
 * }</pre>
 */
public final class Samples<T extends @Nullable Object> {
  /** JSON with exactly one fault, and the violation that it gives. */
  public record Invalid(String json, String field, String code) {}

  final Codec<T> codec;
  final long seed;
  private final Overrides overrides;
  private final CompiledCodec compiled;
  private final Sampler generator;

  private Samples(Codec<T> codec, long seed, Overrides overrides) {
    this.codec = codec;
    this.seed = seed;
    this.overrides = overrides;
    this.compiled = CompiledCodec.of(codec);
    this.generator = overrides.sampler(compiled);
  }

  /** Samples of a codec, with the seed 0. */
  public static <T extends @Nullable Object> Samples<T> of(Codec<T> codec) {
    return new Samples<>(codec, 0, Overrides.NONE);
  }

  /** Samples of a type's codec, with the seed 0. */
  public static <T> Samples<T> of(Class<T> type) {
    return of(Codecs.of(type));
  }

  /** With another seed. */
  public Samples<T> seed(long other) {
    return new Samples<>(codec, other, overrides);
  }

  /** With your generator for every value of a class. What the codec refuses is drawn again. */
  public <V> Samples<T> with(Class<V> type, Function<Random, ? extends V> values) {
    return new Samples<>(codec, seed, overrides.with(type, values));
  }

  /**
   * With your generator for one field.
   *
   * @param field in wire names and without indices, as in {@code items[].sku}; {@code root} for the
   *     whole
   * @param values gives the field's Java value, or its JSON as maps, lists and scalars
   */
  public Samples<T> at(String field, Function<Random, ?> values) {
    if (!generator.hasPath("", field)) {
      throw new IllegalArgumentException(codec + " has no field " + field);
    }
    return new Samples<>(codec, seed, overrides.at(field, values));
  }

  /**
   * Valid values, the same for the same seed.
   *
   * @throws IllegalStateException naming a field whose rules are too narrow to meet by chance
   */
  public List<T> valid(int count) {
    return validJson(count).stream().map(this::decode).toList();
  }

  /** The JSON that {@link #valid} decodes. */
  public List<String> validJson(int count) {
    Random random = new Random(seed);
    return Stream.generate(() -> json(draw(random))).limit(count).toList();
  }

  /** A payload for each field and rule that a single change was found to break alone. */
  public List<Invalid> invalid() {
    Random random = new Random(seed);
    synchronized (generator) {
      return InvalidSample.find(
              generator,
              compiled.engine(),
              () -> draw(random),
              json -> CORE.skippingRules(() -> compiled.readValue(json)),
              random)
          .stream()
          .map(faulty -> new Invalid(json(faulty.json()), faulty.field(), faulty.code()))
          .toList();
    }
  }

  T next(Random random) {
    return decode(json(draw(random)));
  }

  private T decode(String json) {
    return CORE.skippingRules(() -> codec.decode(json)).value();
  }

  private @Nullable Object draw(Random random) {
    synchronized (generator) {
      return generator.draw("", random);
    }
  }

  private static String json(@Nullable Object value) {
    return value == null ? "null" : Codecs.any().encode(value);
  }
}
