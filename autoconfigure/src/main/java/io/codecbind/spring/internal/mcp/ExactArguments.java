package io.codecbind.spring.internal.mcp;

import io.codecbind.spring.internal.ai.ToolMethod;
import io.codecbind.spring.internal.reflect.Casts;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.MapType;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Keeps the arguments of some tools as they were sent. A transport reads each message into maps,
 * which rounds decimals, and converts these, which drops the nulls that a patch needs.
 */
final class ExactArguments extends DelegatingDeserializer {
  private final Predicate<String> tools;

  private ExactArguments(ValueDeserializer<?> stock, Predicate<String> tools) {
    super(stock);
    this.tools = tools;
  }

  /** Takes the transport's mapper, and a test of a tool's name. */
  static JsonMapper addTo(JsonMapper mapper, Predicate<String> tools) {
    ValueDeserializerModifier modifier =
        new ValueDeserializerModifier() {
          @Override
          public ValueDeserializer<?> modifyMapDeserializer(
              DeserializationConfig config,
              MapType type,
              BeanDescription.Supplier bean,
              ValueDeserializer<?> stock) {
            return type.getRawClass() == HashMap.class ? new ExactArguments(stock, tools) : stock;
          }
        };
    SimpleModule module = new SimpleModule(ExactArguments.class.getName());
    return mapper.rebuild().addModule(module.setDeserializerModifier(modifier)).build();
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> stock) {
    return new ExactArguments(stock, tools);
  }

  @Override
  public Object deserialize(JsonParser parser, DeserializationContext context) {
    if (!parser.isExpectedStartObjectToken() || !parser.streamReadContext().getParent().inRoot()) {
      return super.deserialize(parser, context);
    }
    TokenBuffer tokens = context.bufferAsCopyOfValue(parser);
    Object message = super.deserialize(tokens.asParserOnFirstToken(context), context);
    if (message instanceof Map<?, ?> request
        && Objects.equals(request.get("method"), "tools/call")
        && request.get("params") instanceof Map<?, ?> call
        && call.get("name") instanceof String name
        && tools.test(name)
        && call.get("arguments") instanceof Map<?, ?>) {
      JsonNode exact = ToolMethod.EXACT.readTree(tokens.asParser(context));
      Casts.<Map<String, Object>>unchecked(call).put("arguments", exact.at("/params/arguments"));
    }
    return message;
  }
}
