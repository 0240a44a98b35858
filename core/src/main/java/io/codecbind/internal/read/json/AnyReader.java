package io.codecbind.internal.read.json;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.read.NumberParser;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads any JSON, as a tree or as plain Java values. Decimals keep every digit. */
final class AnyReader implements Reader<JsonInput> {
  private static final FaultDecorator PLACE = new FaultDecorator("any", false);
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final boolean tree;
  private final NumberParser decimals;
  private final ArrayReader arrays = new ArrayReader(this, PLACE, List.class);
  private final MapReader objects =
      new MapReader(new Dictionary(new Text(), new AnyJson(false)), this, this);

  AnyReader(boolean tree, Limits limits) {
    this.tree = tree;
    this.decimals = new NumberParser(NumberKind.DECIMAL, limits.maxNumberDigits());
  }

  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    Object value =
        switch (in.token) {
          case START_ARRAY -> arrays.read(in, faults);
          case START_OBJECT -> objects.read(in, faults);
          case VALUE_NULL -> null;
          case VALUE_STRING, VALUE_TRUE, VALUE_FALSE -> in.scalar();
          case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(in, faults);
          default -> in.mismatch("any", faults);
        };
    return tree && !(value instanceof FailedValue) ? node(value) : value;
  }

  private Object number(JsonInput in, Faults faults) {
    Object number = decimals.parse(in.text(), faults);
    return number instanceof BigDecimal decimal && in.token == JsonToken.VALUE_NUMBER_INT
        ? JsonInput.narrow(decimal.toBigInteger())
        : number;
  }

  /** Wraps one level; the parts of a container are nodes already. */
  private static JsonNode node(@Nullable Object value) {
    if (value instanceof List<?> items) {
      ArrayNode array = NODES.arrayNode(items.size());
      items.forEach(item -> array.add((JsonNode) item));
      return array;
    } else if (value instanceof Map<?, ?> entries) {
      ObjectNode object = NODES.objectNode();
      entries.forEach((key, item) -> object.set((String) key, (JsonNode) item));
      return object;
    } else if (value instanceof String text) {
      return NODES.stringNode(text);
    } else if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    } else if (value instanceof Integer number) {
      return NODES.numberNode(number);
    } else if (value instanceof Long number) {
      return NODES.numberNode(number);
    } else if (value instanceof BigInteger number) {
      return NODES.numberNode(number);
    }
    return value instanceof BigDecimal number ? NODES.numberNode(number) : NODES.nullNode();
  }
}
