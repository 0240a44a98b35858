package io.codecbind.spring.internal.ai;

import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.reflect.SpringMembers;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.model.ToolContext;
import org.springframework.ai.tool.ToolCallback;
import org.springframework.ai.tool.definition.ToolDefinition;
import org.springframework.ai.tool.execution.DefaultToolCallResultConverter;
import org.springframework.ai.tool.execution.ToolCallResultConverter;
import org.springframework.ai.tool.execution.ToolExecutionException;
import org.springframework.ai.tool.metadata.ToolMetadata;
import org.springframework.ai.tool.method.MethodToolCallback;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * Stands in for the callback of a {@code @Tool} method that has codec-backed types. That one is
 * final, and shows neither its method nor its object.
 */
public final class CodecToolCallback implements ToolCallback {
  private static final TypeUse ARGUMENTS =
      new TypeUse(Map.class, List.of(TypeUse.of(String.class), TypeUse.ANY.nullable()), List.of());

  private final ToolCallback stock;
  private final Method method;
  private final @Nullable Object target;
  private final ToolMethod tool;
  private final ToolDefinition definition;
  private final CompiledCodec parser;
  private final ToolCallResultConverter converter;

  private CodecToolCallback(
      ToolCallback stock,
      Method method,
      @Nullable Object target,
      ToolMethod tool,
      CodecEngine engine) {
    this.stock = stock;
    this.method = method;
    this.target = target;
    this.tool = tool;
    this.parser = engine.compile(ARGUMENTS);
    this.converter =
        (ToolCallResultConverter) requireNonNull(member(stock, "toolCallResultConverter"));
    this.definition =
        ToolDefinition.builder()
            .name(stock.getToolDefinition().name())
            .description(stock.getToolDefinition().description())
            .inputSchema(JsonMapper.shared().writeValueAsString(tool.inputSchema()))
            .build();
    ReflectionUtils.makeAccessible(method);
  }

  /** A callback that needs no codec is returned as it is. */
  public static ToolCallback around(ToolCallback callback, CodecEngine engine) {
    if (!(callback instanceof MethodToolCallback)) {
      return callback;
    }
    Method method = (Method) requireNonNull(member(callback, "toolMethod"));
    Object target = member(callback, "toolObject");
    ToolMethod tool =
        ToolMethod.of(
            method,
            target == null ? method.getDeclaringClass() : AopUtils.getTargetClass(target),
            ToolMethod.STOCK.fromJsonToMap(callback.getToolDefinition().inputSchema()),
            engine);
    return tool == null ? callback : new CodecToolCallback(callback, method, target, tool, engine);
  }

  public ToolMethod tool() {
    return tool;
  }

  @Override
  public ToolDefinition getToolDefinition() {
    return definition;
  }

  @Override
  public ToolMetadata getToolMetadata() {
    return stock.getToolMetadata();
  }

  @Override
  public String call(String input) {
    return call(input, null);
  }

  @Override
  public String call(String input, @Nullable ToolContext context) {
    @Nullable Object[] arguments = new Object[method.getParameterCount()];
    for (int i = 0; i < arguments.length; i++) {
      if (ToolContext.class.isAssignableFrom(method.getParameterTypes()[i])) {
        Assert.isTrue(
            context != null && !context.getContext().isEmpty(),
            "The tool's method needs a ToolContext");
        arguments[i] = context;
      }
    }
    try {
      decode(input).forEach((index, value) -> arguments[index] = value);
      Object result = method.invoke(target, arguments);

      return converter.convert(
          converter instanceof DefaultToolCallResultConverter ? tool.written(result) : result,
          method.getGenericReturnType());
    } catch (DecodeException refusal) {
      throw failure(refusal);
    } catch (InvocationTargetException e) {
      throw failure(e.getTargetException());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private Map<Integer, @Nullable Object> decode(String input) {
    Outcome sent = parser.read(input.isBlank() ? "{}" : input);
    if (sent.failed()) {
      sent.faults().all().forEach(fault -> fault.source("argument"));
      throw parser.engine().exception(sent.faults(), true);
    }
    return ToolMethod.blocking(() -> tool.decode(Casts.unchecked(sent.value()), target));
  }

  /** Spring AI hands the message of an unchecked cause to the model. */
  private ToolExecutionException failure(Throwable cause) {
    return new ToolExecutionException(
        definition,
        cause instanceof DecodeException refusal && refusal.blamesCaller()
            ? new IllegalArgumentException(ToolMethod.describe(refusal), refusal)
            : cause);
  }

  private static @Nullable Object member(ToolCallback callback, String name) {
    return ReflectionUtils.getField(SpringMembers.field(MethodToolCallback.class, name), callback);
  }
}
