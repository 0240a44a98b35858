package io.codecbind.spring.internal.mcp;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.internal.ApplicationSettings;
import io.codecbind.spring.internal.ai.ToolMethod;
import io.codecbind.spring.internal.reflect.SpringMembers;
import io.modelcontextprotocol.json.schema.JsonSchemaValidator;
import io.modelcontextprotocol.server.McpAsyncServer;
import io.modelcontextprotocol.server.McpServerFeatures;
import io.modelcontextprotocol.server.McpStatelessAsyncServer;
import io.modelcontextprotocol.server.McpStatelessServerFeatures;
import io.modelcontextprotocol.server.McpStatelessSyncServer;
import io.modelcontextprotocol.server.McpSyncServer;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Gives codecs to the tools of each kind of MCP server. */
public final class McpPostProcessor implements BeanPostProcessor {
  private final Supplier<CodecEngine> engine;
  private final Supplier<Map<String, ToolMethod>> callbacks;
  private final Map<String, ToolMethod> tools = new ConcurrentHashMap<>();

  /** Takes the {@code @Tool} methods that have been given codecs, which a server offers too. */
  public McpPostProcessor(
      Supplier<CodecEngine> engine, Supplier<Map<String, ToolMethod>> callbacks) {
    this.engine = engine;
    this.callbacks = callbacks;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof List<?> list
        && !list.isEmpty()
        && list.get(0) instanceof Record first
        && first.getClass().getSimpleName().endsWith("ToolSpecification")) {
      List<?> replaced = list.stream().map(this::withCodecs).toList();
      return replaced.equals(list) ? bean : replaced;
    } else if (name.equals(ApplicationSettings.MCP_MAPPER) && bean instanceof JsonMapper mapper) {
      return ExactArguments.addTo(
          mapper, tool -> tools.containsKey(tool) || callbacks.get().containsKey(tool));
    } else if (bean instanceof McpSyncServer server) {
      leaveArgumentsToCodecs(server.getAsyncServer());
    } else if (bean instanceof McpStatelessSyncServer) {
      leaveArgumentsToCodecs(SpringMembers.readField(bean, "asyncServer"));
    } else if (bean instanceof McpAsyncServer || bean instanceof McpStatelessAsyncServer) {
      leaveArgumentsToCodecs(bean);
    }
    return bean;
  }

  private Object withCodecs(Object specification) {
    if (specification instanceof McpServerFeatures.SyncToolSpecification own) {
      return replaced(
          own,
          own.tool(),
          own.callHandler(),
          (tool, call) -> new McpServerFeatures.SyncToolSpecification(tool, call::call));
    } else if (specification instanceof McpServerFeatures.AsyncToolSpecification own) {
      return replaced(
          own,
          own.tool(),
          own.callHandler(),
          (tool, call) -> new McpServerFeatures.AsyncToolSpecification(tool, call::callAsync));
    } else if (specification instanceof McpStatelessServerFeatures.SyncToolSpecification own) {
      return replaced(
          own,
          own.tool(),
          own.callHandler(),
          (tool, call) -> new McpStatelessServerFeatures.SyncToolSpecification(tool, call::call));
    } else if (specification instanceof McpStatelessServerFeatures.AsyncToolSpecification own) {
      return replaced(
          own,
          own.tool(),
          own.callHandler(),
          (tool, call) ->
              new McpStatelessServerFeatures.AsyncToolSpecification(tool, call::callAsync));
    }
    return specification;
  }

  private Object replaced(
      Object specification,
      Tool tool,
      Object handler,
      BiFunction<Tool, McpToolCall, Object> replacement) {
    McpToolCall call = McpToolCall.of(tool, handler, engine.get());
    if (call == null) {
      return specification;
    }
    tools.put(tool.name(), call.tool());
    return replacement.apply(call.description(), call);
  }

  /**
   * A server checks arguments against the schema before the tool is called, and would answer with
   * only some faults and no codes. Its switch for that is for all tools at once, so its validator
   * is told what is left to check for ours.
   */
  private void leaveArgumentsToCodecs(Object server) {
    Map<JsonNode, Map<String, Object>> unchecked = new HashMap<>();
    Stream.concat(tools.values().stream(), callbacks.get().values().stream())
        .forEach(tool -> unchecked.put(tree(tool.inputSchema()), tool.uncheckedSchema()));
    if (unchecked.isEmpty()) {
      return;
    }
    Field field = SpringMembers.field(server.getClass(), "jsonSchemaValidator");
    ReflectionUtils.setField(
        field, server, new RemainingChecks(SpringMembers.read(field, server), unchecked));
  }

  /** A schema may have been written and parsed since, which changes the classes of its numbers. */
  private static JsonNode tree(Map<String, Object> schema) {
    return JsonMapper.shared().readTree(JsonMapper.shared().writeValueAsString(schema));
  }

  private record RemainingChecks(
      JsonSchemaValidator stock, Map<JsonNode, Map<String, Object>> unchecked)
      implements JsonSchemaValidator {
    @Override
    public ValidationResponse validate(Map<String, Object> schema, Object value) {
      Map<String, Object> remaining = unchecked.get(tree(schema));
      return remaining == null
          ? stock.validate(schema, value)
          : stock.validate(remaining, withoutNulls(value));
    }

    /** The schemas that Spring AI makes expect the transport to have dropped them. */
    private static Object withoutNulls(Object value) {
      if (value instanceof Map<?, ?> object) {
        Map<Object, Object> kept = new LinkedHashMap<>();
        object.forEach(
            (key, part) ->
                Optional.ofNullable(part)
                    .ifPresent(present -> kept.put(key, withoutNulls(present))));
        return kept;
      }
      return value instanceof List<?> list
          ? list.stream().map(element -> element == null ? null : withoutNulls(element)).toList()
          : value;
    }

    @Override
    public ValidationResponse validateSchema(Map<String, Object> schema) {
      return stock.validateSchema(schema);
    }
  }
}
