package io.codecbind.internal.write;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.reflect.DtoDescriptor;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.POJONode;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Writes a value by its class at run time: for {@code Object}, trees and unresolved type variables.
 *
 * @param ownForm a test for the container classes that the mapper must write, whatever type was
 *     declared
 */
public record AnyWriter(AnyWriter.Lookup codecs, JacksonBridge mapper, Predicate<Class<?>> ownForm)
    implements Writer {

  /** Finds the writer of a class's codec. */
  @FunctionalInterface
  public interface Lookup {
    /** Null if the class has no codec, or is a scalar that is written as it is. */
    @Nullable Writer writerOf(Class<?> type);
  }

  @Override
  public void write(Object value, JsonGenerator out, int depth) {
    if (value instanceof String || value instanceof Number || value instanceof Boolean) {
      requireNonNullElse(codecs.writerOf(value.getClass()), Writers.SCALAR)
          .write(value, out, depth);
    } else if (value instanceof JsonNode tree) {
      writeTree(tree, out, depth);
    } else if (value instanceof Optional<?> optional) {
      writeNullable(optional.orElse(null), out, depth);
    } else if (!isPlainContainer(value)) {
      writeByClass(value, out, depth);
    } else if (value instanceof Map<?, ?> map) {
      ContainerWriters.writeObject(map, this, this, out, depth);
    } else {
      ContainerWriters.writeArray(NodeValues.elements(value), index -> this, out, depth);
    }
  }

  /**
   * Has the mapper write a container whose class has a form of its own, and tells whether it did.
   */
  boolean wroteOwnForm(Object container, JsonGenerator out) {
    Class<?> type = container.getClass();
    boolean own = type.getClassLoader() != null && !type.isArray() && ownForm.test(type);
    if (own) {
      mapper.write(container, out);
    }
    return own;
  }

  private void writeByClass(Object value, JsonGenerator out, int depth) {
    Writer writer = codecs.writerOf(value.getClass());
    if (writer != null) {
      writer.write(value, out, depth);
    } else {
      mapper.write(value, out);
    }
  }

  /** An application's own container class may have annotations or a serializer. */
  private static boolean isPlainContainer(Object value) {
    Class<?> type = value.getClass();
    return type.isArray()
        ? type != byte[].class
        : (value instanceof Map<?, ?> || value instanceof Collection<?>)
            && (DtoDescriptor.ofPlatform(type) || DtoDescriptor.isOurs(type));
  }

  /** The tokens that a writer makes of a value, with the parser on the first. */
  public JsonParser tokens(Writer writer, @Nullable Object value) {
    TokenBuffer buffer = TokenBuffer.forGeneration();
    writer.writeNullable(value, buffer, 0);
    return buffer.asParserOnFirstToken(ObjectReadContext.empty());
  }

  /** What a writer makes of a value, as maps, lists and scalars. */
  public @Nullable Object plain(Writer writer, @Nullable Object value) {
    return plain(tokens(writer, value));
  }

  private static @Nullable Object plain(JsonParser tokens) {
    return switch (tokens.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (String name; (name = tokens.nextName()) != null; ) {
          tokens.nextToken();
          object.put(name, plain(tokens));
        }
        yield object;
      }
      case START_ARRAY -> {
        List<@Nullable Object> array = new ArrayList<>();
        while (tokens.nextToken() != JsonToken.END_ARRAY) {
          array.add(plain(tokens));
        }
        yield array;
      }
      case VALUE_NUMBER_INT -> tokens.getNumberValue();
      case VALUE_NUMBER_FLOAT -> new BigDecimal(tokens.getString());
      case VALUE_TRUE, VALUE_FALSE -> tokens.getBooleanValue();
      case VALUE_NULL -> null;
      default -> tokens.getString();
    };
  }

  private void writeTree(JsonNode tree, JsonGenerator out, int depth) {
    if (tree.isObject()) {
      Map<String, JsonNode> properties = new LinkedHashMap<>();
      tree.properties().forEach(property -> properties.put(property.getKey(), property.getValue()));
      write(properties, out, depth);
    } else if (tree.isArray()) {
      ContainerWriters.writeArray(tree, index -> this, out, depth);
    } else if (tree instanceof POJONode pojo) {
      writeNullable(pojo.getPojo(), out, depth);
    } else if (tree.isNull() || tree.isMissingNode()) {
      out.writeNull();
    } else {
      writeScalar(
          tree.isNumber()
              ? tree.numberValue()
              : tree.isBoolean() ? tree.booleanValue() : tree.asString(),
          out);
    }
  }

  static void writeScalar(Object value, JsonGenerator out) {
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Integer number) {
      out.writeNumber(number.intValue());
    } else if (value instanceof BigDecimal number) {
      out.writeNumber(number);
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Number number) {
      writeNumber(number, out);
    } else {
      out.writeString(value.toString());
    }
  }

  private static void writeNumber(Number number, JsonGenerator out) {
    if (!NumberKind.finite(number)) {
      throw new UnwritableValueException("JSON has no " + number);
    } else if (NumberKind.fitsLong(number)) {
      out.writeNumber(number.longValue());
    } else if (number instanceof Double) {
      out.writeNumber(number.doubleValue());
    } else if (number instanceof Float) {
      out.writeNumber(number.floatValue());
    } else if (number instanceof BigInteger whole) {
      out.writeNumber(whole);
    } else {
      out.writeNumber(NumberKind.decimal(number));
    }
  }
}
