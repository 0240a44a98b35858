package io.codecbind.internal.diagnosis;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.PartialValue;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.TypeIdResolver;

/** Finds the class that a value's type id names, and examines the value as one of that class. */
record SubtypeDiagnosis(Diagnosis diagnosis, ReadTarget target, TypeDeserializer types) {

  PartialValue enter(ValueSlice value, Location at, RuntimeException refused) {
    if (value.token() != JsonToken.START_OBJECT) {
      return PartialValue.LOST;
    }
    String property = types.getPropertyName();
    JsonTypeInfo.As inclusion = types.getTypeInclusion();
    if (inclusion == JsonTypeInfo.As.WRAPPER_OBJECT) {
      return wrapped(value, at);
    } else if (inclusion == JsonTypeInfo.As.WRAPPER_ARRAY
        || inclusion == JsonTypeInfo.As.EXTERNAL_PROPERTY) {
      return PartialValue.LOST;
    }
    return property == null || property.isEmpty()
        ? deduced(value, at, refused)
        : tagged(property, value, at);
  }

  private PartialValue tagged(String property, ValueSlice object, Location at) {
    ValueSlice tag = diagnosis.member(object, property);
    Object id = tag == null ? null : diagnosis.document.scalar(tag);
    JavaType variant = named(id);
    if (variant != null) {
      return enter(variant, object, at, property);
    }
    return diagnosis.report(
        tag == null || tag.token() == JsonToken.VALUE_NULL ? Code.REQUIRED.fault() : unknown(id),
        at.enter(property, property));
  }

  private PartialValue wrapped(ValueSlice envelope, Location at) {
    List<PartialValue> content = new ArrayList<>();
    diagnosis.document.visit(
        envelope,
        (key, value) -> {
          JavaType variant = named(key);
          content.add(
              variant == null
                  ? diagnosis.report(unknown(key), at)
                  : enter(variant, value, at.enter(key, null), null));
          return false;
        });
    return content.isEmpty() ? PartialValue.LOST : content.get(0);
  }

  /** Only Jackson knows which class the keys have pointed to, and it says so in its exception. */
  private PartialValue deduced(ValueSlice object, Location at, RuntimeException refused) {
    Object from =
        refused instanceof JacksonException failure && !failure.getPath().isEmpty()
            ? failure.getPath().get(0).from()
            : null;
    Class<?> variant = from == null ? null : from instanceof Class<?> type ? type : from.getClass();
    return variant != null && target.type().isTypeOrSuperTypeOf(variant)
        ? enter(specialised(variant), object, at, null)
        : PartialValue.LOST;
  }

  private PartialValue enter(
      JavaType variant, ValueSlice object, Location at, @Nullable String tag) {
    ValueDeserializer<?> deserializer =
        diagnosis.context.findContextualValueDeserializer(variant, target.property());
    return deserializer instanceof BeanDeserializerBase bean
        ? diagnosis.enter(bean, object, at, tag)
        : PartialValue.LOST;
  }

  private @Nullable JavaType named(@Nullable Object id) {
    JavaType found;
    try {
      found =
          id == null
              ? null
              : types.getTypeIdResolver().typeFromId(diagnosis.context, id.toString());
    } catch (JacksonException unknown) {
      found = null;
    }
    Class<?> variant = found != null ? found.getRawClass() : types.getDefaultImpl();
    return variant == null || !target.type().isTypeOrSuperTypeOf(variant)
        ? null
        : specialised(variant);
  }

  private JavaType specialised(Class<?> variant) {
    return diagnosis.context.constructSpecializedType(target.type(), variant);
  }

  /** Lists the names, unless they are those of classes. */
  private Fault unknown(@Nullable Object id) {
    DeserializationConfig config = diagnosis.context.getConfig();
    TypeIdResolver ids = types.getTypeIdResolver();
    List<String> allowed =
        ids.getMechanism() != JsonTypeInfo.Id.NAME
                && ids.getMechanism() != JsonTypeInfo.Id.SIMPLE_NAME
            ? List.of()
            : config
                .getSubtypeResolver()
                .collectAndResolveSubtypesByTypeId(
                    config, diagnosis.context.introspectClassAnnotations(target.type()))
                .stream()
                .filter(named -> !Modifier.isAbstract(named.getType().getModifiers()))
                .map(
                    named ->
                        named.hasName()
                            ? named.getName()
                            : ids.idFromValueAndType(diagnosis.context, null, named.getType()))
                .sorted()
                .toList();
    return (allowed.isEmpty()
            ? Code.INVALID_VALUE.fault()
            : Code.INVALID_ENUM.fault().params(Map.of("allowed", allowed)))
        .value(id);
  }
}
