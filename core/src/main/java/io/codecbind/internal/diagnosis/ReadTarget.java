package io.codecbind.internal.diagnosis;

import com.fasterxml.jackson.annotation.Nulls;
import io.codecbind.internal.mapper.MapperView;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.impl.NullsAsEmptyProvider;
import tools.jackson.databind.deser.impl.NullsConstantProvider;
import tools.jackson.databind.deser.impl.NullsFailProvider;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.jsontype.TypeDeserializer;

/**
 * How the mapper reads the value at one place.
 *
 * @param types reads the type id; null if there is none
 * @param nulls gives what stands for null
 * @param property the property that holds the value, itself or in containers
 */
record ReadTarget(
    JavaType type,
    ValueDeserializer<?> deserializer,
    @Nullable TypeDeserializer types,
    NullValueProvider nulls,
    @Nullable BeanProperty property) {

  static ReadTarget of(SettableBeanProperty property) {
    return new ReadTarget(
        property.getType(),
        property.getValueDeserializer(),
        property.getValueTypeDeserializer(),
        property.getNullValueProvider(),
        property);
  }

  static ReadTarget of(
      JavaType type, @Nullable BeanProperty property, DeserializationContext context) {
    ValueDeserializer<?> deserializer = context.findContextualValueDeserializer(type, property);
    TypeDeserializer types =
        type.getTypeHandler() instanceof TypeDeserializer own
            ? own
            : context.findTypeDeserializer(type);
    return new ReadTarget(
        type,
        deserializer,
        types == null ? null : types.forProperty(property),
        deserializer,
        property);
  }

  /** An element, or what an {@code Optional} holds. */
  ReadTarget content(DeserializationContext context) {
    JavaType content = type.getContentType();
    ReadTarget declared = of(content, property, context);
    ValueDeserializer<?> own =
        deserializer instanceof ContainerDeserializerBase<?> container
            ? container.getContentDeserializer()
            : null;
    ValueDeserializer<?> chosen = own != null ? own : declared.deserializer;
    Nulls meaning = property == null ? null : property.getMetadata().getContentNulls();
    return new ReadTarget(
        content,
        chosen,
        declared.types,
        meaning == Nulls.FAIL
            ? NullsFailProvider.constructForRootValue(content)
            : meaning == Nulls.AS_EMPTY
                ? new NullsAsEmptyProvider(chosen)
                : meaning == Nulls.SKIP ? NullsConstantProvider.skipper() : chosen,
        property);
  }

  @Nullable Object read(JsonParser parser, DeserializationContext context) {
    Object value =
        parser.hasToken(JsonToken.VALUE_NULL)
            ? null
            : types == null
                ? deserializer.deserialize(parser, context)
                : deserializer.deserializeWithType(parser, context, types);
    return value != null ? value : nulls.getNullValue(context);
  }

  /** Whether Jackson's own code reads it, so that it is known what the parts are. */
  boolean isStandard() {
    return MapperView.isJacksons(deserializer);
  }

  boolean skipsNull() {
    return NullsConstantProvider.isSkipper(nulls);
  }
}
