package io.codecbind.internal.write;

import io.codecbind.internal.spi.Path;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.util.TokenBuffer;

/** Writes arrays and objects with free keys. */
public final class ContainerWriters {
  private ContainerWriters() {}

  static void writeArray(
      Iterable<?> elements, IntFunction<Writer> writers, JsonGenerator out, int depth) {
    Writer.checkDepth(depth);
    out.writeStartArray(elements);
    int index = 0;
    try {
      if (elements instanceof List<?> list && list instanceof RandomAccess) {
        for (int size = list.size(); index < size; index++) {
          writers.apply(index).writeNullable(list.get(index), out, depth + 1);
        }
      } else {
        for (Object element : elements) {
          writers.apply(index).writeNullable(element, out, depth + 1);
          index++;
        }
      }
    } catch (UnwritableValueException e) {
      throw e.under(index);
    }
    out.writeEndArray();
  }

  static void writeObject(
      Map<?, ?> entries, Writer keys, Writer values, JsonGenerator out, int depth) {
    Writer.checkDepth(depth);
    out.writeStartObject(entries);
    writeEntries(entries, keys, values, out, depth);
    out.writeEndObject();
  }

  static void writeEntries(
      Map<?, ?> entries, Writer keys, Writer values, JsonGenerator out, int depth) {
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      String name =
          (keys instanceof AnyWriter || keys == Writers.SCALAR)
                  && entry.getKey() instanceof String text
              ? text
              : keyText(entry.getKey(), keys);
      out.writeName(name);
      try {
        values.writeNullable(entry.getValue(), out, depth + 1);
      } catch (UnwritableValueException e) {
        throw e.under(new Path.Key(name));
      }
    }
  }

  /** The text of the scalar that a key is written as. */
  public static String keyText(@Nullable Object key, Writer writer) {
    TokenBuffer buffer = TokenBuffer.forGeneration();
    writer.writeNullable(key, buffer, 0);
    JsonParser token = buffer.asParserOnFirstToken(ObjectReadContext.empty());
    if (!token.currentToken().isScalarValue() || token.currentToken() == JsonToken.VALUE_NULL) {
      throw new UnwritableValueException("a map key must be a string, a number or a boolean");
    }
    return token.getString();
  }
}
