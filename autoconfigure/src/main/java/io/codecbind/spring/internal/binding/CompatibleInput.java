package io.codecbind.spring.internal.binding;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompatibleCodec;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.mappers.BodyReading;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.DataBinder;
import org.springframework.validation.Validator;

/**
 * What Codecbind adds to an input with {@code compatibility=spring}, which Spring resolves: the
 * limits, a faster way to a valid body, and constraints on value types.
 */
public final class CompatibleInput {
  private final CodecEngine engine;
  private final TypeUse type;
  private final Map<CodecEngine, CompatibleCodec> codecs = new ConcurrentHashMap<>();
  private final Supplier<Optional<Validator>> substitute;

  CompatibleInput(CodecEngine engine, TypeUse type) {
    this.engine = engine;
    this.type = type.erased();
    this.substitute =
        SingletonSupplier.of(
                () -> Optional.ofNullable(BeanValidators.forValueTypes(engine, this.type)))
            ::obtain;
  }

  public CodecEngine engine() {
    return engine;
  }

  /** The codec for the mapper of a converter. */
  private CompatibleCodec codec(BodyReading reading) {
    return codecs.computeIfAbsent(
        reading.engine(), writer -> engine.reading(writer).compatible(type));
  }

  /** The groups that Spring's binder validates a body in; null if it does not. */
  public static @Nullable List<Class<?>> groups(HandlerInput input) {
    Object[] hints = input.validationHints();
    return hints == null
            || input.binding() == HandlerInput.Binding.ENTITY
            || CORE.types().isContainer(input.content().raw())
        ? null
        : Stream.of(hints)
            .<Class<?>>flatMap(
                hint -> hint instanceof Class<?> group ? Stream.of(group) : Stream.empty())
            .toList();
  }

  /**
   * The verdict on a body or a part, if Spring need not be asked: a limit is exceeded, or the value
   * is surely the one that Spring would give. Otherwise null.
   *
   * @param untouched whether nothing but the converter's mapper would see the content
   */
  public @Nullable Outcome verdict(
      HandlerInput input,
      HandlerPlan plan,
      @Nullable BodyReading reading,
      @Nullable Charset charset,
      byte[] content,
      boolean untouched) {
    if (content.length > engine.maxBodySize()) {
      return Outcome.tooLarge(engine.maxBodySize());
    } else if (reading == null || !reading.jackson3()) {
      return null;
    }
    boolean simple =
        untouched
            && reading.isPlainJackson()
            && (charset == null || charset.equals(UTF_8))
            && input.parameter().getParameterType() == type.raw()
            && input.view() == null
            && !input.holdsErrors()
            && !plan.customBinders();
    Object value = simple ? codec(reading).readIfSure(content, groups(input)) : null;
    if (value != null) {
      return Outcome.valid(value);
    }
    Fault exceeded = codec(reading).exceededLimit(content);
    return exceeded == null ? null : Outcome.of(input.named(exceeded));
  }

  /** Whether Spring's own Validator would fail on a standard constraint on a value type. */
  public boolean needsOtherValidator() {
    return substitute.get().isPresent();
  }

  /** The binder, with a Validator that can look into value types if it needs one. */
  public <B extends DataBinder> B adapted(B binder) {
    substitute
        .get()
        .ifPresent(
            other -> {
              Validator[] all =
                  binder.getValidators().stream()
                      .map(
                          own ->
                              BeanValidators.unwrap(own) != null
                                      && !SpringMembers.overrides(own, Set.of("validate"))
                                  ? other
                                  : own)
                      .toArray(Validator[]::new);
              binder.replaceValidators(all);
            });
    return binder;
  }
}
