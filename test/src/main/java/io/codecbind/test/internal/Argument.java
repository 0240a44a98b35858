package io.codecbind.test.internal;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.Codecs;
import io.codecbind.DeclarationException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompatibleCodec;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.Sampler;
import io.codecbind.internal.spi.TextOptions;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.CompatibleInput;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.Signatures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;

/** One parameter of a handler: draws its values, and puts them into a request. */
public final class Argument {
  private static final int TRIES = 200;

  /** Text that arrives as it was sent, in a path segment, a header and a cookie. */
  private static final Map<Source, Predicate<String>> SENDABLE =
      Map.of(
          Source.PATH, Pattern.compile("(?!\\.+$)[^/;\\\\%\\p{Cntrl}]+").asMatchPredicate(),
          Source.HEADER, Pattern.compile("[!-~]+( [!-~]+)*").asMatchPredicate(),
          Source.COOKIE, Pattern.compile("[!-~&&[^\",;\\\\%+]]+").asMatchPredicate());

  private final HandlerInput input;
  private final CompiledCodec program;
  private final Sampler generator;
  private final TextOptions options;

  /** Gives Spring's verdict on JSON with {@code compatibility=spring}; null for any other input. */
  private final @Nullable CompatibleCodec compatible;

  private Argument(
      HandlerInput input, CompiledCodec program, Overrides overrides, HandlerPlan plan) {
    this.input = input;
    this.program = program;
    this.compatible =
        input.compatible() != null && input.readsJson()
            ? program.engine().compatible(input.content().erased())
            : null;
    this.generator = overrides.sampler(program);
    this.options = plan.textOptions(input, name -> false);
  }

  /** The handler's parameters that a codec can describe, plain ones too. */
  public static List<Argument> of(HandlerPlan plan, Overrides overrides) {
    CodecEngine engine =
        plan.inputs().stream()
            .filter(input -> input.decoded() || input.compatible() != null)
            .map(
                input ->
                    input.decoded()
                        ? input.codec().engine()
                        : requireNonNull(input.compatible()).engine())
            .findFirst()
            .orElseThrow();
    List<Argument> arguments = new ArrayList<>();
    for (HandlerInput input : plan.inputs()) {
      CompiledCodec program = input.decoded() ? input.codec() : plain(engine, input, overrides);
      if (program != null) {
        arguments.add(new Argument(input, program, overrides, plan));
      }
    }
    return arguments;
  }

  private static @Nullable CompiledCodec plain(
      CodecEngine engine, HandlerInput input, Overrides overrides) {
    CompiledCodec own = linked(engine, input);
    if (own == null
        && !input.readsJson()
        && input.name() != null
        && overrides.byField().containsKey(input.name())) {
      // Only Spring knows the parameter's format, so the user's text is sent as it is.
      return engine.compileParameter(TypeUse.of(String.class), null, false, List.of());
    }
    return own;
  }

  private static @Nullable CompiledCodec linked(CodecEngine engine, HandlerInput input) {
    DateTimeFormat format = input.parameter().getParameterAnnotation(DateTimeFormat.class);
    try {
      return format != null && !format.pattern().isEmpty()
          ? null
          : input.compatible() == null
              ? engine.compileParameter(input.type(), null, false, List.of())
              : (input.readsJson() ? engine : engine.forParameters())
                  .compileParameter(
                      input.content(), null, false, Signatures.groups(input.parameter()));
    } catch (DeclarationException noCodec) {
      return null;
    }
  }

  public boolean describes(HandlerInput other) {
    return input.equals(other);
  }

  public boolean has(String path) {
    return generator.hasPath(requireNonNullElse(input.name(), ""), path);
  }

  /** A valid value; at times none, if the parameter may be left out. */
  public @Nullable Object validOrNone(Random random) {
    return !input.required() && input.source() != Source.PATH && random.nextInt(4) == 0
        ? null
        : valid(random);
  }

  public String source() {
    return input.source().name().toLowerCase(Locale.ROOT);
  }

  private @Nullable Object valid(Random random) {
    for (int i = 0; i < TRIES; i++) {
      Object json = generator.draw(requireNonNullElse(input.name(), ""), random);
      Outcome outcome = judge(json);
      if (outcome != null
          && !outcome.failed()
          && (input.decoded() || (json != null && !json.toString().isBlank()))) {
        return json;
      }
    }
    throw new IllegalStateException(
        "No value of "
            + input.parameter().getParameterName()
            + " was found that the "
            + source()
            + " can carry. Supply a generator, with at(field, …) or with(type, …)");
  }

  /** Spring converts a plain parameter, so its faults are not a codec's to predict. */
  public List<InvalidSample> invalid(Random random) {
    return input.decoded() || (compatible != null && CompatibleInput.groups(input) != null)
        ? InvalidSample.find(generator, program.engine(), () -> valid(random), this::judge, random)
        : List.of();
  }

  public void put(@Nullable Object json, Request request) {
    if (!input.readsJson()) {
      request.text(input.source(), texts(json));
    } else if (json != null) {
      request.json(input.source() == Source.PART ? input.name() : null, Codecs.any().encode(json));
    }
  }

  private @Nullable Outcome judge(@Nullable Object json) {

    String name = input.name();
    if (input.readsJson()) {
      // No body and a body of null are different requests, and neither is JSON to change.
      Outcome outcome =
          json == null
              ? null
              : compatible != null
                  ? compatible.read(Codecs.any().encode(json), CompatibleInput.groups(input))
                  : CORE.skippingRules(() -> program.readValue(json));
      if (outcome != null) {
        outcome.faults().all().forEach(input::named);
      }
      return outcome;
    }
    Map<String, List<String>> texts = texts(json);
    boolean sendable =
        texts.values().stream()
            .flatMap(List::stream)
            .allMatch(SENDABLE.getOrDefault(input.source(), text -> true));
    if (!sendable
        || (name == null && !(json instanceof Map<?, ?>))
        || (input.source() == Source.PATH && !fillsPath(texts))) {
      return null;
    }
    return CORE.skippingRules(() -> program.readParameters(name, texts, options, null));
  }

  private boolean fillsPath(Map<String, List<String>> texts) {
    Set<String> names =
        input.name() != null
            ? Set.of(input.name())
            : input.fields().stream().map(FieldModel::name).collect(Collectors.toSet());
    return texts.keySet().equals(names)
        && texts.values().stream().allMatch(values -> values.size() == 1);
  }

  private Map<String, List<String>> texts(@Nullable Object json) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    flatten(requireNonNullElse(input.name(), ""), json, texts);
    return texts;
  }

  private static void flatten(String name, @Nullable Object json, Map<String, List<String>> texts) {
    if (json instanceof Map<?, ?> entries) {
      entries.forEach(
          (key, value) ->
              flatten(name.isEmpty() ? key.toString() : name + "." + key, value, texts));
    } else if (json instanceof List<?> items) {
      boolean nested =
          items.stream().anyMatch(item -> item instanceof Map<?, ?> || item instanceof List<?>);
      for (int i = 0; i < items.size(); i++) {
        flatten(nested ? name + "[" + i + "]" : name, items.get(i), texts);
      }
    } else if (json != null) {
      texts
          .computeIfAbsent(name, absent -> new ArrayList<>())
          .add(json instanceof BigDecimal decimal ? decimal.toPlainString() : json.toString());
    }
  }
}
