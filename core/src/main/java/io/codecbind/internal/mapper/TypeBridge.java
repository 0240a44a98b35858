package io.codecbind.internal.mapper;

import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.reflect.DtoDescriptor;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;

/** Reads and writes a type as a mapper does one that stands alone, but without a root name. */
record TypeBridge(
    MapperView mapper, JavaType type, @Nullable Class<?> view, @Nullable String unreadable)
    implements JacksonBridge {
  @Override
  public @Nullable Object read(JsonNode json) {
    return mapper.read(
        json,
        view,
        (tokens, context) -> context.findRootValueDeserializer(type).deserialize(tokens, context));
  }

  @Override
  public @Nullable Class<?> conventionalType() {
    TypeView own = mapper.of(type);
    return view != null
            || type.hasGenericTypes()
            || DtoDescriptor.ofPlatform(type.getRawClass())
            || own.customSerializer()
            || own.customDeserializer()
        ? null
        : type.getRawClass();
  }

  @Override
  public boolean untyped() {
    return type.isJavaLangObject();
  }

  @Override
  public void write(Object value, JsonGenerator out) {
    SerializationContext context = mapper.writing(out, view);
    JavaType own =
        type.hasGenericTypes()
            ? context.constructSpecializedType(type, value.getClass())
            : context.constructType(value.getClass());
    ValueSerializer<Object> serializer = context.findPrimaryPropertySerializer(own, null);
    TypeSerializer ids = context.findTypeSerializer(type);
    if (ids == null && !type.isJavaLangObject()) {
      ids = context.findTypeSerializer(own);
    }
    if (ids == null) {
      serializer.serialize(value, out, context);
    } else {
      serializer.serializeWithType(value, out, context, ids);
    }
  }
}
