package io.codecbind.internal.mapper;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.JacksonBridge;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;

/**
 * Reads and writes one property's value as the mapper does, with the annotations on that property.
 */
record PropertyBridge(
    TypeView owner,
    @Nullable BeanPropertyWriter writer,
    @Nullable SettableBeanProperty setter,
    @Nullable Class<?> view)
    implements JacksonBridge {
  @Override
  public @Nullable Object read(JsonNode json) {
    SettableBeanProperty ready = owner.resolved(requireNonNull(setter));
    return owner.mapper.read(json, view, ready::deserialize);
  }

  @Override
  public void write(Object value, JsonGenerator out) {
    BeanPropertyWriter ready = owner.resolved(requireNonNull(writer));
    SerializationContext context = owner.mapper.writing(out, view);
    ValueSerializer<Object> serializer = ready.getSerializer();
    if (serializer == null) {
      JavaType declared = requireNonNullElse(ready.getSerializationType(), ready.getType());
      serializer =
          context.findPrimaryPropertySerializer(
              declared.hasGenericTypes()
                  ? context.constructSpecializedType(declared, value.getClass())
                  : context.constructType(value.getClass()),
              ready);
    }
    TypeSerializer ids = ready.getTypeSerializer();
    if (ids == null) {
      serializer.serialize(value, out, context);
    } else {
      serializer.serializeWithType(value, out, context, ids);
    }
  }
}
