package io.codecbind.internal.diagnosis;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.PartialValue;
import io.codecbind.internal.spi.Path;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.StdConvertingDeserializer;

/** Examines the elements of a collection or an array, or the entries of a map. */
record ContainerDiagnosis(Diagnosis diagnosis, ReadTarget target, Location at) {

  static boolean suits(ReadTarget target, ValueSlice value) {
    JavaType type = target.type();
    return value.token() == JsonToken.START_OBJECT
        ? type.isMapLikeType() && target.deserializer() instanceof ContainerDeserializerBase<?>
        : (type.isCollectionLikeType()
                || (type.isArrayType() && type.getRawClass() != char[].class))
            && !(target.deserializer() instanceof StdConvertingDeserializer<?>);
  }

  PartialValue enter(ValueSlice container) {
    ReadTarget element = target.content(diagnosis.context);
    List<PartialValue> elements = new ArrayList<>();
    List<PartialValue.Key> keys = new ArrayList<>();
    KeyDeserializer keyReader = target.type().isMapLikeType() ? keyReader() : null;
    diagnosis.document.visit(
        container,
        (key, value) -> {
          Object step = key == null ? (Object) elements.size() : new Path.Key(key);
          Location inside = at.enter(step, step);
          PartialValue name = key == null ? null : key(key, requireNonNull(keyReader), inside);
          PartialValue read =
              name instanceof PartialValue.Lost ? name : diagnosis.examine(element, value, inside);
          elements.add(
              element.skipsNull() && value.token() == JsonToken.VALUE_NULL
                  ? PartialValue.LOST
                  : read);
          if (key != null) {
            keys.add(new PartialValue.Key(key, requireNonNull(name)));
          }
          return diagnosis.proceeds();
        });
    return new PartialValue.Container(
        target.type().getRawClass(), elements, keyReader == null ? null : keys);
  }

  private KeyDeserializer keyReader() {
    JavaType key = target.type().getKeyType();
    return key.getValueHandler() instanceof KeyDeserializer own
        ? own
        : diagnosis.context.findKeyDeserializer(key, target.property());
  }

  private PartialValue key(String text, KeyDeserializer reader, Location inside) {
    try {
      return new PartialValue.Whole(reader.deserializeKey(text, diagnosis.context));
    } catch (RuntimeException refused) {
      return diagnosis.report(
          ValueFaults.ofKey(text, target.type().getKeyType().getRawClass(), diagnosis), inside);
    }
  }
}
