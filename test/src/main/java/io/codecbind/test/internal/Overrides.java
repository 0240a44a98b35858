package io.codecbind.test.internal;

import io.codecbind.immutable.Maps;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Sampler;
import java.lang.invoke.MethodType;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** A user's own generators: by the class of a value, and by a field's path. */
public record Overrides(
    Map<Class<?>, Function<Random, ?>> byType, Map<String, Function<Random, ?>> byField) {
  public static final Overrides NONE = new Overrides(Map.of(), Map.of());

  public Overrides with(Class<?> type, Function<Random, ?> generator) {
    return new Overrides(
        Maps.set(byType, MethodType.methodType(type).wrap().returnType(), generator), byField);
  }

  public Overrides at(String field, Function<Random, ?> generator) {
    return new Overrides(byType, Maps.set(byField, field, generator));
  }

  /** Draws values of a codec with these generators. */
  public Sampler sampler(CompiledCodec codec) {
    return codec.sampler(byType, byField, new RegexTexts());
  }
}
