package io.codecbind.internal.compatible;

import io.codecbind.internal.diagnosis.Diagnosis;
import io.codecbind.internal.diagnosis.JacksonFaults;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.read.NumberParser;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.internal.reflect.JacksonPaths;
import io.codecbind.internal.scan.Strings;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompatibleCodec;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.TypeUse;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.exc.InvalidDefinitionException;

/**
 * Has the mapper read and write a type, and the Validator check it. A {@link SureReader} and a
 * {@link SureValidator} only save time: they accept or doubt, and never refuse.
 */
public final class StockCodec implements CompatibleCodec {
  private final Engine engine;
  private final TypeUse use;
  private final JavaType type;
  private final Limits limits;
  private final @Nullable SureReader reader;
  private final Map<List<Class<?>>, Predicate<Object>> validators = new ConcurrentHashMap<>();

  private final Map<List<Class<?>>, Function<Object, List<Fault>>> checks =
      new ConcurrentHashMap<>();

  public StockCodec(Engine engine, TypeUse use) {
    this.engine = engine;
    this.use = use;
    this.type = engine.mappers().javaType(use);
    this.limits = engine.settings().limits();
    this.reader = SureReaders.of(type, engine.mappers());
  }

  /** Whether ordinary documents are read without the mapper. */
  public boolean isCompiled() {
    return reader != null;
  }

  @Override
  public @Nullable Object readIfSure(byte[] utf8, @Nullable List<Class<?>> groups) {
    try {
      Object value = reader == null ? null : SureInput.read(reader, utf8, engine.mappers(), limits);
      return value == null || groups == null || validator(groups).test(value) ? value : null;
    } catch (RuntimeException doubt) {
      return null;
    }
  }

  private Predicate<Object> validator(List<Class<?>> groups) {
    return validators.computeIfAbsent(
        groups,
        absent -> engine.settings().constraints().surelyValid(use, groups, limits.maxDepth()));
  }

  @Override
  public Outcome read(byte[] json, @Nullable List<Class<?>> groups) {
    Object sure = readIfSure(json, groups);
    return sure != null
        ? Outcome.valid(sure)
        : byMapper(() -> mapper().createParser(json), () -> JsonDocuments.text(json, null), groups);
  }

  @Override
  public Outcome read(String json, @Nullable List<Class<?>> groups) {
    Object sure = readIfSure(Strings.encode(json), groups);
    return sure != null
        ? Outcome.valid(sure)
        : byMapper(() -> mapper().createParser(json), () -> Outcome.valid(json), groups);
  }

  /** Reads a stream up to the size limit, in the default group. */
  public Outcome read(InputStream json) throws IOException {
    byte[] bytes = json.readNBytes((int) Math.min(limits.maxBodySize(), Integer.MAX_VALUE - 9) + 1);
    return bytes.length > limits.maxBodySize()
        ? Outcome.tooLarge(limits.maxBodySize())
        : read(bytes, List.of());
  }

  private Outcome byMapper(
      Supplier<JsonParser> document, Supplier<Outcome> text, @Nullable List<Class<?>> groups) {
    Fault exceeded = exceededLimit(document);
    if (exceeded != null) {
      return Outcome.of(exceeded);
    }
    Object value;
    try (JsonParser tokens = document.get()) {
      value = mapper().readValue(tokens, type);
    } catch (InvalidDefinitionException notTheSenders) {
      throw notTheSenders;
    } catch (JacksonException refused) {
      return explained(refused, text.get(), groups);
    }
    return value == null
        ? Outcome.of(Code.REQUIRED.fault())
        : groups == null ? Outcome.valid(value) : verify(value, groups);
  }

  private Outcome explained(
      JacksonException refused, Outcome text, @Nullable List<Class<?>> groups) {
    if (text.failed()) {
      return text;
    }
    CodecEngine.Findings found = Diagnosis.of(String.valueOf(text.value()), type, null, engine);
    Faults faults = found.faults();
    int mark = faults.size();
    if (mark == 0) {
      return Outcome.of(
          JacksonFaults.of(refused, engine.settings().api()).stream().map(Fault::conceal).toList());
    } else if (groups != null) {
      engine.settings().constraints().check(found.readable(), use, groups, faults);
      faults.since(mark).forEach(fault -> JacksonPaths.relocate(fault, type, mapper()));
    }
    return Outcome.of(faults);
  }

  /** Has the Validator check a value, and each element if it is a container. */
  public Outcome verify(Object value, List<Class<?>> groups) {
    Faults faults = new Faults(limits.maxErrors());
    checks
        .computeIfAbsent(groups, absent -> engine.settings().constraints().violations(use, groups))
        .apply(value)
        .stream()
        .takeWhile(fault -> !faults.truncated())
        .forEach(fault -> faults.add(JacksonPaths.relocate(fault, type, mapper())));
    return faults.size() == 0 ? Outcome.valid(value) : Outcome.of(faults);
  }

  /** As Spring does, it tells the mapper the declared type only of a container. */
  public String encode(@Nullable Object value) {
    return mapper().writerFor(type.isContainerType() ? type : null).writeValueAsString(value);
  }

  @Override
  public @Nullable Fault exceededLimit(byte[] content) {
    return exceededLimit(() -> mapper().createParser(content));
  }

  private @Nullable Fault exceededLimit(Supplier<JsonParser> document) {
    try (JsonParser tokens = document.get()) {
      for (JsonToken token; (token = tokens.nextToken()) != null; ) {
        if (tokens.streamReadContext().getNestingDepth() > limits.maxDepth()) {
          return DecodeAbortedException.tooDeep(limits.maxDepth()).fault();
        } else if (token.isNumeric()
            && !tokens.isNaN()
            && (token == JsonToken.VALUE_NUMBER_FLOAT
                || tokens.getStringLength() > limits.maxNumberDigits())
            && NumberParser.bounded(tokens.getString(), limits.maxNumberDigits()) == null) {
          return Code.TOO_BIG
              .fault("digits")
              .params(Map.of("max", limits.maxNumberDigits()))
              .at(path(tokens.streamReadContext()));
        }
      }
    } catch (JacksonException malformed) {
      // The mapper will say so itself.
    }
    return null;
  }

  /** No codec says which keys are secret, so only the names of properties are shown. */
  private List<Object> path(TokenStreamContext place) {
    Set<String> names = JacksonPaths.propertyNames(type, mapper());
    List<Object> path = new ArrayList<>();
    for (; !place.inRoot(); place = place.getParent()) {
      path.add(
          0,
          place.inArray()
              ? (Object) place.getCurrentIndex()
              : names.contains(place.currentName()) ? place.currentName() : Path.Key.MASKED);
    }
    return path;
  }

  public Engine engine() {
    return engine;
  }

  public ObjectMapper mapper() {
    return engine.mappers().mapper();
  }
}
