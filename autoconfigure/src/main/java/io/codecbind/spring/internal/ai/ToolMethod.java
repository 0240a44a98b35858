package io.codecbind.spring.internal.ai;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.arguments.NamedArgument;
import io.codecbind.spring.internal.binding.Signatures;
import io.codecbind.spring.internal.mappers.CodecSearch;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.ai.util.JsonHelper;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * A tool's method that takes or returns a codec-backed type. An argument that is an ordinary bean
 * is still converted and described by Spring AI.
 */
public final class ToolMethod {
  /** Reads trees whose numbers have all their digits. */
  public static final JsonMapper EXACT =
      JsonMapper.builder()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  static final JsonHelper STOCK = new JsonHelper();

  private final CodecEngine engine;
  private final Map<String, Object> stock;
  private final TypeUse returned;
  private final List<NamedArgument> decoded = new ArrayList<>();
  private final List<MethodParameter> foreign = new ArrayList<>();
  private final @Nullable CompiledCodec result;

  private ToolMethod(
      List<MethodParameter> inputs,
      TypeUse returned,
      Map<String, Object> stock,
      CodecEngine engine) {

    this.engine = engine;
    this.stock = stock;
    this.returned = returned;
    ToolSchema schema = new ToolSchema(stock);
    boolean takesCodecs =
        inputs.stream().anyMatch(input -> engine.backs(Signatures.sourceType(input)));
    for (MethodParameter input : inputs) {
      if (takesCodecs && isKnown(Signatures.sourceType(input))) {
        decoded.add(NamedArgument.of(name(input), input, !schema.requires(name(input)), engine));
      } else {
        foreign.add(input);
      }
    }
    this.result = engine.backs(returned) ? engine.compile(returned) : null;
  }

  /**
   * Null for a method that has nothing to do with codecs. Takes the schema that Spring AI has made,
   * which tells the model's arguments from the others.
   */
  public static @Nullable ToolMethod of(
      Method method, Class<?> owner, Map<String, Object> stock, CodecEngine engine) {
    CodecSearch search = new CodecSearch(engine::backs);
    List<MethodParameter> parameters = Signatures.parameters(method, owner);
    if (!search.inType(ResolvableType.forMethodReturnType(method, owner))
        && parameters.stream()
            .noneMatch(
                parameter ->
                    !isSpringAis(parameter)
                        && search.inType(ResolvableType.forMethodParameter(parameter)))) {
      return null;
    }
    ToolSchema schema = new ToolSchema(stock);
    TypeUse returned = Signatures.returnType(method, owner);
    return new ToolMethod(
        parameters.stream().filter(parameter -> schema.has(name(parameter))).toList(),
        Publisher.class.isAssignableFrom(returned.raw()) ? returned.argument(0) : returned,
        stock,
        engine);
  }

  public Map<String, Object> inputSchema() {
    return schema(argument -> !argument.codec().model().isOmittable())
        .described(SchemaDirection.INPUT);
  }

  /** The part of the schema that no codec enforces. */
  public Map<String, Object> uncheckedSchema() {
    return schema(argument -> false).unchecked();
  }

  /**
   * Null for a result that may be a scalar or nothing, which MCP does not take as structured
   * content.
   */
  public @Nullable Map<String, Object> outputSchema(Map<String, Object> stocks) {
    if (result != null) {
      return result.model().isScalar() || returned.raw() == Optional.class
          ? null
          : ToolSchema.standalone(result, SchemaDirection.OUTPUT);
    }
    ToolSchema schema = new ToolSchema(stocks);
    schema.takeParts(null, returned);
    return schema.described(SchemaDirection.OUTPUT);
  }

  /** Whether a codec writes the result. */
  public boolean encodes() {
    return result != null;
  }

  /**
   * A result as the maps, lists and scalars that its codec writes. Spring AI's own mapper knows
   * nothing of the application's settings.
   */
  public @Nullable Object written(@Nullable Object value) {
    return result == null || value == null ? value : result.wireForm(value);
  }

  private ToolSchema schema(Predicate<NamedArgument> required) {
    ToolSchema schema = new ToolSchema(stock);
    decoded.forEach(argument -> schema.take(argument, required.test(argument)));
    foreign.forEach(
        parameter -> schema.takeParts(name(parameter), Signatures.sourceType(parameter)));
    return schema;
  }

  private static boolean isSpringAis(MethodParameter parameter) {
    return parameter
        .getParameterType()
        .getName()
        .matches("(org\\.springframework\\.ai|io\\.modelcontextprotocol)\\..*");
  }

  /**
   * The model's arguments by their position, or a {@link DecodeException} with all their faults.
   */
  public Map<Integer, @Nullable Object> decode(Map<String, ?> sent, @Nullable Object target) {
    Map<Integer, @Nullable Object> values = new HashMap<>();
    Faults faults = new Faults(engine.maxErrors());
    Supplier<Object> owner =
        () -> requireNonNull(target, "A Validator cannot check the parameters of a static method");
    for (NamedArgument argument : decoded) {
      Outcome outcome = argument.read(sent, owner);
      NamedArgument.report(argument.name(), outcome.faults().all(), faults);
      if (outcome.faults().truncated()) {
        faults.truncate();
      }
      values.put(
          argument.parameter().getParameterIndex(),
          argument.parameter().getParameterType().isInstance(outcome.value())
              ? outcome.value()
              : CORE.types().unboxed(outcome.value()));
    }
    for (MethodParameter parameter : foreign) {
      try {
        values.put(parameter.getParameterIndex(), converted(sent.get(name(parameter)), parameter));
      } catch (IllegalStateException unconvertible) {
        if (!(unconvertible.getCause() instanceof JacksonException cause)) {
          throw unconvertible;
        }
        NamedArgument.report(name(parameter), CORE.faults(cause), faults);
      }
    }
    if (faults.size() > 0) {
      throw engine.exception(faults, true);
    }
    return values;
  }

  /** Runs some decoding, and blocks for the rules that wait. */
  public static <T> T blocking(Supplier<T> decoding) {
    try {
      return CORE.blockingForRules(decoding::get);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  /** What the model is told of a refusal. */
  public static String describe(DecodeException refusal) {
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("detail", "The arguments are invalid. Correct each error, and call the tool again");
    answer.putAll(NamedArgument.entries(refusal));
    return JsonMapper.shared().writeValueAsString(answer);
  }

  /** Whether a type is codec-backed, a scalar or an enum, or only holds such types. */
  private boolean isKnown(TypeUse type) {
    return engine.backs(type)
        || type.raw().isEnum()
        || CORE.types().isScalar(type.boxed())
        || (CORE.types().isContainer(type.raw())
            && type.arguments().stream().allMatch(this::isKnown));
  }

  private static @Nullable Object converted(@Nullable Object value, MethodParameter parameter) {
    Type type = parameter.getParameter().getParameterizedType();
    return value == null
        ? null
        : type instanceof Class<?> plain
            ? STOCK.convertToTypedObject(value, plain)
            : STOCK.fromJson(STOCK.toJson(value, true), type);
  }

  /** Spring AI asks only the class file. */
  private static String name(MethodParameter parameter) {
    return parameter.getParameter().getName();
  }
}
