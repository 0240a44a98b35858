package io.codecbind;

import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.engine.ApiFactory;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Settings;
import io.codecbind.internal.jackson.CodecModule;
import io.codecbind.internal.link.WireStyle;
import io.codecbind.internal.model.AsyncLimits;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.report.MessageCatalog;
import io.codecbind.internal.spi.BeanValidation.MappedValidator;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyNamingStrategy;

/**
 * Hands out codecs that use an application's settings. Spring Boot provides one as a bean.
 *
 * <pre>{@code
 * Codecbind codecbind = Codecbind.builder().namingStrategy(SNAKE_CASE).build();
 * Result<Order> order = codecbind.codec(Order.class).decode(json);
 * }</pre>
 */
public final class Codecbind {
  final Engine engine;

  private Codecbind(Settings settings) {
    this.engine = new Engine(settings);
  }

  /** Starts from the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** The type's codec, under these settings. */
  public <T> Codec<T> codec(Class<T> type) {
    return bind(Codecs.of(type));
  }

  /** A generic type's codec, under these settings. */
  public <T> Codec<T> codec(TypeReference<T> type) {
    return bind(Codecs.of(type));
  }

  /** The same codec, under these settings. Keep the result, as it is compiled on first use. */
  public <T extends @Nullable Object> Codec<T> bind(Codec<T> codec) {
    return new Codec<>(codec.node, engine);
  }

  /** A module that makes a mapper read and write codec-backed types with their codecs. */
  public JacksonModule jacksonModule() {
    return new CodecModule(() -> engine);
  }

  /** Collects settings. */
  public static final class Builder {
    private final List<CodecProvider> providers = new ArrayList<>();
    private @Nullable ObjectMapper mapper;
    private @Nullable PropertyNamingStrategy naming;
    private boolean strict;
    private boolean constrained;
    private boolean compatible;
    private boolean includeValues = true;
    private MessageCatalog.@Nullable Source messages;
    private Supplier<?> validator = () -> null;
    private @Nullable Clock clock;
    private long maxBodySize = Limits.DEFAULT.maxBodySize();
    private int maxDepth = Limits.DEFAULT.maxDepth();
    private int maxErrors = Limits.DEFAULT.maxErrors();
    private int maxNumberDigits = Limits.DEFAULT.maxNumberDigits();
    private int maxIndexGap = Limits.DEFAULT.maxIndexGap();
    private int maxWorkFactor = Limits.DEFAULT.maxWorkFactor();

    private AsyncLimits async = AsyncLimits.DEFAULT;

    private Builder() {}

    /** Follows a mapper's naming strategy and inclusion of nulls, and uses it for bridged types. */
    public Builder mapper(ObjectMapper mapper) {
      this.mapper = mapper;
      return this;
    }

    /** Names the fields of records that have no {@code @JsonNaming}. */
    public Builder namingStrategy(PropertyNamingStrategy naming) {
      this.naming = naming;
      return this;
    }

    /** Whether every record reports unknown keys. */
    public Builder rejectUnknownFields(boolean reject) {
      this.strict = reject;
      return this;
    }

    /** Which fields must be sent, in the types that do not choose for themselves. */
    public Builder required(Dto.Required required) {
      this.constrained = required == Dto.Required.CONSTRAINED;
      return this;
    }

    /**
     * Whose verdict holds for the types that do not choose for themselves. With {@code SPRING}, a
     * type's codec accepts what the mapper and the Validator accept, and writes what the mapper
     * writes.
     */
    public Builder compatibility(Dto.Compatibility compatibility) {
      this.compatible = compatibility == Dto.Compatibility.SPRING;
      return this;
    }

    /** Whether violations show the value that was sent. */
    public Builder includeValues(boolean include) {
      this.includeValues = include;
      return this;
    }

    /**
     * Looks up keys such as {@code codecbind.REQUIRED}; null from the function means the English
     * text.
     */
    public Builder messages(Function<String, @Nullable String> messages) {
      this.messages = messages::apply;
      return this;
    }

    /** Runs custom constraints, and adds those of the factory's programmatic and XML mappings. */
    public Builder mappedValidatorFactory(jakarta.validation.ValidatorFactory factory) {
      this.validator = new MappedValidator<>(() -> factory);
      return this;
    }

    /**
     * Runs custom constraints. The factory is asked for only if a declaration needs it, so its
     * mappings are not read: see {@link #mappedValidatorFactory}.
     */
    public Builder validatorFactory(
        Supplier<? extends jakarta.validation.ValidatorFactory> factory) {
      this.validator = factory;
      return this;
    }

    /**
     * Runs custom constraints, where there is no factory. One is better, as it can avoid repeated
     * work.
     */
    public Builder validator(Supplier<? extends jakarta.validation.Validator> validator) {
      this.validator = validator;
      return this;
    }

    /**
     * Tells the time for {@code @Past} and {@code @Future}; by default the validator factory does.
     */
    public Builder clock(Clock clock) {
      this.clock = clock;
      return this;
    }

    /** Adds a provider. Earlier ones win, and all win over those of the {@code ServiceLoader}. */
    public Builder provider(CodecProvider provider) {
      providers.add(provider);
      return this;
    }

    /** The most bytes that are read from a request or a stream. */
    public Builder maxBodySize(long bytes) {
      this.maxBodySize = bytes;
      return this;
    }

    /** The deepest nesting of objects and arrays. */
    public Builder maxDepth(int levels) {
      this.maxDepth = levels;
      return this;
    }

    /** The number of faults after which decoding stops. */
    public Builder maxErrors(int count) {
      this.maxErrors = count;
      return this;
    }

    /** The most digits in a number, the exponent's effect included. */
    public Builder maxNumberDigits(int digits) {
      this.maxNumberDigits = digits;
      return this;
    }

    /** The most list slots that indices may skip in one input. */
    public Builder maxIndexGap(int slots) {
      this.maxIndexGap = slots;
      return this;
    }

    /** How many times the work of reading it once an input may cause, beyond a fixed allowance. */
    public Builder maxWorkFactor(int factor) {
      this.maxWorkFactor = factor;
      return this;
    }

    /**
     * Bounds the rules of {@link Codec#refineAsync}, for each input.
     *
     * @param maxChecks the most values that are asked about; an input with more is TOO_COMPLEX
     * @param concurrency the most answers that are awaited at a time
     * @param timeout the time for all answers together
     */
    public Builder asyncLimits(int maxChecks, int concurrency, Duration timeout) {
      this.async = new AsyncLimits(maxChecks, concurrency, timeout);
      return this;
    }

    /** Fixes the settings. */
    public Codecbind build() {
      ApiFactory api = ApiObjects.CORE.api();
      Settings settings =
          new Settings(
              WireStyle.of(naming, strict, constrained),
              new Limits(
                  maxBodySize,
                  maxDepth,
                  maxErrors,
                  maxNumberDigits,
                  maxIndexGap,
                  maxWorkFactor,
                  async),
              new FaultReporter(new MessageCatalog(messages), includeValues),
              new CodecLookup(
                  Stream.concat(
                          providers.stream().map(ApiObjects::lookup),
                          api.serviceProviders().stream())
                      .toList(),
                  compatible,
                  strict),
              new Constraints(validator, clock, api::firstFault),
              mapper,
              api);
      return new Codecbind(
          mapper == null
              ? settings
              : settings.with(settings.style().following(mapper.serializationConfig(), false)));
    }
  }
}
