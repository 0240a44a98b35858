package io.codecbind.spring.ai;

import io.codecbind.Codec;
import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.spring.internal.ai.ToolMethod;
import io.codecbind.spring.internal.ai.ToolSchema;
import io.codecbind.spring.internal.reflect.Casts;
import org.springframework.ai.converter.BeanOutputConverter;
import org.springframework.ai.converter.StructuredOutputConverter;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Tells a model the schema of a codec, and decodes its answer.
 *
 * <pre>
 * {@code client.prompt("…").call().entity(new CodecOutputConverter<>(codecbind.codec(Recipe.class)))}
 * </pre>
 */
public final class CodecOutputConverter<T> implements StructuredOutputConverter<T> {

  private final CompiledCodec codec;

  /** It words the instructions, and strips fences and thoughts from an answer. */
  private final BeanOutputConverter<JsonNode> stock;

  /** Takes the codec of the answer. */
  public CodecOutputConverter(Codec<T> codec) {
    this.codec = CompiledCodec.of(codec);
    String schema =
        ToolMethod.EXACT.writeValueAsString(
            ToolSchema.standalone(this.codec, SchemaDirection.INPUT));
    this.stock =
        new BeanOutputConverter<>(JsonNode.class, ToolMethod.EXACT) {
          @Override
          protected String generateSchema() {
            return schema;
          }
        };
  }

  /**
   * Decodes an answer, and blocks for any rule that waits.
   *
   * @throws DecodeException with all its faults. It does not blame the caller
   */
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
