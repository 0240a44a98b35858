package io.codecbind.spring.internal.ai;

import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.spring.internal.reflect.Casts;
import org.springframework.ai.converter.BeanOutputConverter;
import org.springframework.ai.converter.StructuredOutputConverter;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Tells a model the schema of a codec, and decodes its answer. */
public final class AnswerConverter<T> implements StructuredOutputConverter<T> {
  private final CompiledCodec codec;

  /** It words the instructions, and strips fences and thoughts from an answer. */
  private final BeanOutputConverter<JsonNode> stock;

  public AnswerConverter(CompiledCodec codec) {
    this.codec = codec;
    String schema =
        ToolMethod.EXACT.writeValueAsString(ToolSchema.standalone(codec, SchemaDirection.INPUT));
    this.stock =
        new BeanOutputConverter<>(JsonNode.class, ToolMethod.EXACT) {
          @Override
          protected String generateSchema() {
            return schema;
          }
        };
  }

  @Override
  public T convert(String answer) {
    Outcome outcome = ToolMethod.blocking(() -> read(answer));
    if (outcome.failed()) {
      throw codec.engine().exception(outcome.faults(), false);
    }
    return Casts.unchecked(outcome.value());
  }

  @Override
  public String getFormat() {
    return stock.getFormat();
  }

  @Override
  public String getJsonSchema() {
    return stock.getJsonSchema();
  }

  private Outcome read(String answer) {
    try {
      return codec.readValue(stock.convert(answer));
    } catch (JacksonException malformed) {
      return codec.read(answer);
    }
  }
}
