package io.codecbind.spring.internal.mappers;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes a codec-backed value for a Jackson 2 mapper. */
final class Jackson2Serializer extends JsonSerializer<Object> implements ContextualSerializer {
  static final Predicate<String> ALL = key -> true;
  static final JsonFactory JSON = new JsonFactory();

  private final CompiledCodec program;
  private final Predicate<String> shown;
  private final @Nullable NameTransformer unwrapping;
  private final boolean object;

  Jackson2Serializer(
      CompiledCodec program, Predicate<String> shown, @Nullable NameTransformer unwrapping) {
    this.program = program;
    this.shown = shown;
    this.unwrapping = unwrapping;
    this.object = program.model().isObject();
  }

  /** The keys that the property which holds a value lets through. */
  static Predicate<String> keys(@Nullable BeanProperty property, boolean writing) {
    if (property == null) {
      return ALL;
    }
    if (writing && property.getAnnotation(JsonFilter.class) != null) {
      throw new InvalidDeclarationException(
          "Jackson 2's @JsonFilter on the property "
              + property.getName()
              + " cannot filter a codec-backed type. Use @JsonIgnoreProperties, or another record");
    }
    return CORE.shownKeys(type -> property.getAnnotation(type), writing);
  }

  @Override
  public JsonSerializer<?> createContextual(
      SerializerProvider context, @Nullable BeanProperty property) {
    return new Jackson2Serializer(program, keys(property, true), unwrapping);
  }

  @Override
  public JsonSerializer<Object> unwrappingSerializer(NameTransformer names) {
    return object ? new Jackson2Serializer(program, shown, names) : this;
  }

  @Override
  public boolean isUnwrappingSerializer() {
    return unwrapping != null;
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializerProvider context)
      throws IOException {
    boolean enclosed = object && unwrapping == null;
    if (enclosed) {
      out.writeStartObject(value);
    }
    writeContent(value, out, context);
    if (enclosed) {
      out.writeEndObject();
    }
  }

  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializerProvider context, TypeSerializer types)
      throws IOException {
    if (program.model().hasTypeId()) {
      serialize(value, out, context);
      return;
    }
    WritableTypeId id =
        types.writeTypePrefix(
            out, types.typeId(value, object ? JsonToken.START_OBJECT : JsonToken.VALUE_STRING));
    writeContent(value, out, context);
    types.writeTypeSuffix(out, id);
  }

  private void writeContent(Object value, JsonGenerator out, SerializerProvider context)
      throws IOException {
    try (JsonParser in =
        JSON.createParser(program.viewing(context.getActiveView()).encode(value))) {
      in.nextToken();
      if (object) {
        in.nextToken();
        copyFields(in, out, shown, requireNonNullElse(unwrapping, NameTransformer.NOP));
      } else {
        copy(in, out);
      }
    }
  }

  static void copyFields(
      JsonParser in, JsonGenerator out, Predicate<String> shown, NameTransformer names)
      throws IOException {
    for (; in.hasToken(JsonToken.FIELD_NAME); in.skipChildren().nextToken()) {
      String key = in.currentName();
      in.nextToken();
      if (shown.test(key)) {
        out.writeFieldName(names.transform(key));
        copy(in, out);
      }
    }
  }

  /** Unlike {@code copyCurrentStructure}, this keeps all of a decimal's digits. */
  static void copy(JsonParser in, JsonGenerator out) throws IOException {
    int depth = 0;
    do {
      depth += in.currentToken().isStructStart() ? 1 : in.currentToken().isStructEnd() ? -1 : 0;
      out.copyCurrentEventExact(in);
    } while (depth > 0 && in.nextToken() != null);
  }
}
