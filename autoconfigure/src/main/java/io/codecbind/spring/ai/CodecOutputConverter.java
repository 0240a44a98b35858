package io.codecbind.spring.ai;

import io.codecbind.Codec;
import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.spring.internal.ai.AnswerConverter;
import org.springframework.ai.converter.StructuredOutputConverter;

/**
 * Tells a model the schema of a codec, and decodes its answer. A {@code ChatClient} that is a bean,
 * or comes from a builder bean, does that by itself for a codec-backed type.
 *
 * <pre>
 * {@code client.prompt("…").call().entity(new CodecOutputConverter<>(codecbind.codec(Recipe.class)))}
 * </pre>
 */
public final class CodecOutputConverter<T> implements StructuredOutputConverter<T> {
  private final AnswerConverter<T> converter;

  /** Takes the codec of the answer. */
  public CodecOutputConverter(Codec<T> codec) {
    this.converter = new AnswerConverter<>(CompiledCodec.of(codec));
  }

  /**
   * Decodes an answer, and blocks for any rule that waits.
   *
   * @throws DecodeException with all its faults. It does not blame the caller
   */
  @Override
  public T convert(String answer) {
    return converter.convert(answer);
  }

  @Override
  public String getFormat() {
    return converter.getFormat();
  }

  @Override
  public String getJsonSchema() {
    return converter.getJsonSchema();
  }
}
