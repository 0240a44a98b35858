package io.codecbind.internal.check;

import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.reflect.ConcreteCollections;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.InstanceFields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a value's parts as they are held, since an accessor may mask them. */
public final class StoredValues {
  private StoredValues() {}

  /** {@link Fallback#NOTHING} if the field has no value that can be read. */
  public static @Nullable Object field(Struct struct, Field field, Object instance) {
    if (field.tag() == null && struct.assembly().creator() instanceof Instantiation.Filler filler) {
      return filler.stored(field.index(), instance);
    }
    return field.component() == null || !struct.type().raw().isRecord()
        ? field.getter().apply(instance)
        : InstanceFields.component(instance, field.index());
  }

  public static Map<?, ?> others(AdditionalProperties rest, Object instance) {
    return instance instanceof Record
            && rest.index() < DtoDescriptor.of(instance.getClass()).components().size()
            && InstanceFields.component(instance, rest.index()) instanceof Map<?, ?> held
        ? held
        : rest.of(instance);
  }

  /** What a wrapper's inner node decoded; null for a step that cannot be undone. */
  public static @Nullable Object unwrap(Wrapper wrapper, Object value) {
    return wrapper instanceof Branded brand
            && brand.rule() == null
            && value instanceof Record
            && DtoDescriptor.of(value.getClass()).components().size() == 1
        ? InstanceFields.component(value, 0)
        : NodeValues.unwrap(wrapper, value);
  }

  /**
   * Whether a node is an application's transform, after which the rules inside it need not hold.
   */
  public static boolean isTransform(Node node) {
    return node instanceof Normalised normalised
        && !(normalised.function() instanceof ConcreteCollections.Copier);
  }
}
