package io.codecbind.spring.internal.mcp;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.internal.ai.ToolMethod;
import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.reflect.SpringMembers;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.ai.mcp.annotation.method.tool.AbstractMcpToolMethodCallback;
import org.springframework.ai.mcp.annotation.method.tool.AbstractSyncMcpToolMethodCallback;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ReflectionUtils;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

/**
 * Calls an {@code @McpTool} method with decoded arguments. Spring AI's callbacks are final, so
 * their protected steps are called by name.
 */
record McpToolCall(Object stock, Object target, ToolMethod tool, Tool description, Steps steps) {
  /** The protected methods of one kind of callback. */
  record Steps(Method arguments, Method call, Method answer, Method failure) {
    static Steps of(Class<?> callback) {
      boolean sync = AbstractSyncMcpToolMethodCallback.class.isAssignableFrom(callback);
      return new Steps(
          SpringMembers.method(
              callback, "buildMethodArguments", Object.class, Map.class, CallToolRequest.class),
          SpringMembers.method(callback, "callMethod", Object[].class),
          SpringMembers.method(
              callback, sync ? "processResult" : "convertToCallToolResult", Object.class),
          SpringMembers.method(
              callback,
              sync ? "createSyncErrorResult" : "createAsyncErrorResult",
              Exception.class));
    }
  }

  /** Null for a handler that is no method's, or that needs no codec. */
  static @Nullable McpToolCall of(Tool described, Object handler, CodecEngine engine) {
    if (!(handler instanceof AbstractMcpToolMethodCallback<?, ?>)) {
      return null;
    }
    Object target = SpringMembers.readField(handler, "toolObject");
    Method method = SpringMembers.readField(handler, "toolMethod");
    ToolMethod tool =
        ToolMethod.of(method, AopUtils.getTargetClass(target), described.inputSchema(), engine);
    if (tool == null) {
      return null;
    }
    Tool description =
        new Tool(
            described.name(),
            described.title(),
            described.description(),
            tool.inputSchema(),
            described.outputSchema() == null ? null : tool.outputSchema(described.outputSchema()),
            described.annotations(),
            described.meta(),
            described.icons());
    return new McpToolCall(handler, target, tool, description, Steps.of(handler.getClass()));
  }

  CallToolResult call(Object exchange, CallToolRequest request) {
    try {
      Map<Integer, @Nullable Object> values = ToolMethod.blocking(() -> decode(request));
      return invoke(exchange, request, values, this::encoded);
    } catch (DecodeException refusal) {
      return refused(refusal);
    }
  }

  Mono<CallToolResult> callAsync(Object exchange, CallToolRequest request) {
    return Mono.fromFuture(() -> CORE.awaitingRules(() -> decode(request)))
        .flatMap(
            values -> this.<Mono<CallToolResult>>invoke(exchange, request, values, this::written))
        .onErrorResume(DecodeException.class, refusal -> Mono.just(refused(refusal)));
  }

  private @Nullable Object written(@Nullable Object result) {
    return result instanceof Publisher<?> later && tool.encodes()
        ? Mono.from(later)
            .mapNotNull(this::encoded)
            .onErrorResume(
                failure -> failure instanceof DecodeException refusal && refusal.blamesCaller(),
                refusal -> Mono.just(refused((DecodeException) refusal)))
        : result;
  }

  /**
   * A tree keeps its nulls and its digits on the way through the transport's mapper, where a map
   * would not.
   */
  private @Nullable Object encoded(@Nullable Object result) {
    if (!tool.encodes()) {
      return result;
    }
    Object wire = tool.written(result);
    String json = JsonMapper.shared().writeValueAsString(wire);
    return (description.outputSchema() != null && wire != null
            ? CallToolResult.builder().structuredContent(ToolMethod.EXACT.readTree(json))
            : CallToolResult.builder().addTextContent(wire instanceof String text ? text : json))
        .build();
  }

  private Map<Integer, @Nullable Object> decode(CallToolRequest request) {
    return tool.decode(requireNonNullElse(request.arguments(), Map.of()), target);
  }

  /**
   * As in Spring AI, an unchecked exception is the tool's answer, and any other is an error of the
   * protocol.
   */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  private <R> R invoke(
      Object exchange,
      CallToolRequest request,
      Map<Integer, @Nullable Object> values,
      UnaryOperator<@Nullable Object> encoding) {
    try {
      @Nullable Object[] arguments = step(steps.arguments, exchange, Map.of(), request);
      values.forEach((index, value) -> arguments[index] = value);
      Object result = step(steps.call, (Object) arguments);
      return step(steps.answer, encoding.apply(result));
    } catch (UndeclaredThrowableException | McpError e) {
      throw e;
    } catch (RuntimeException e) {
      if (e instanceof DecodeException refusal && refusal.blamesCaller()) {
        throw e;
      }
      return step(steps.failure, e);
    }
  }

  private static CallToolResult refused(DecodeException refusal) {
    return CallToolResult.builder()
        .isError(true)
        .addTextContent(ToolMethod.describe(refusal))
        .build();
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  private <T> T step(Method step, @Nullable Object... arguments) {
    return Casts.unchecked(ReflectionUtils.invokeMethod(step, stock, arguments));
  }
}
