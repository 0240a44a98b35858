package io.codecbind.internal.diagnosis;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Path;
import io.codecbind.internal.model.Fragment;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.deser.impl.SetterlessProperty;

/**
 * Examines the properties of one object. It calls no constructor with arguments, and a setter only
 * with a value that was sent.
 */
final class BeanDiagnosis {
  private final Diagnosis diagnosis;
  private final DeserializationContext context;
  private final BeanLayout layout;
  private final Location at;
  private final Map<String, Fragment> properties = new LinkedHashMap<>();
  private final boolean built;

  /** What the constructor without arguments has made: the object, or its builder. */
  private final @Nullable Object instance;

  BeanDiagnosis(Diagnosis diagnosis, BeanLayout layout, Location at) {
    this.diagnosis = diagnosis;
    this.context = diagnosis.context;
    this.layout = layout;
    this.at = at;
    this.built = layout.deserializer() instanceof BuilderBasedDeserializer;
    this.instance = instantiate();
  }

  private @Nullable Object instantiate() {
    ValueInstantiator creators = layout.deserializer().getValueInstantiator();
    try {
      return creators.canCreateUsingDefault() && !creators.canCreateFromObjectWith()
          ? creators.createUsingDefault(context)
          : null;
    } catch (RuntimeException refused) {
      return null;
    }
  }

  /** Takes the key of the object's type id, if it has one. */
  Fragment enter(Slice object, @Nullable String tag) {
    diagnosis.document.visit(
        object,
        (key, value) -> {
          SettableBeanProperty property = layout.byKey().get(key);
          if (property == null
              && !requireNonNull(key).equals(tag)
              && at.strict()
              && layout.rejects().test(key)) {
            diagnosis.report(Code.UNKNOWN_FIELD.fault(), at.enter(new Path.Key(key), key));
          } else if (property != null && isVisible(property)) {
            sent(property, value);
          }
          return diagnosis.proceeds();
        });
    if (diagnosis.proceeds()) {
      layout
          .unwrapped()
          .forEach(
              (name, target) ->
                  properties.put(
                      name, diagnosis.examine(target, object, at.enter(null, name).lenient())));
      layout.properties().stream()
          .filter(property -> !properties.containsKey(javaName(property)))
          .forEach(this::omitted);
    }
    return new Fragment.Bean(
        layout.type(), built ? null : instance, properties, layout.unwrapped().keySet());
  }

  private void sent(SettableBeanProperty property, Slice value) {
    Target target = Target.of(property);
    if (value.token() == JsonToken.VALUE_NULL && target.skipsNull()) {
      return;
    }
    Fragment read = diagnosis.examine(target, value, locate(property));
    properties.put(
        javaName(property),
        instance != null && !built && read instanceof Fragment.Whole whole
            ? set(property, whole, value)
            : read);
  }

  private Fragment set(SettableBeanProperty property, Fragment.Whole read, Slice value) {
    try {
      if (property instanceof SetterlessProperty) {
        diagnosis.document.read(
            value, (parser, own) -> property.deserializeSetAndReturn(parser, own, instance));
      } else {
        property.set(context, instance, read.value());
      }
      return read;
    } catch (RuntimeException refused) {
      // A setter may count on a property that could not be set before it.
      return refused.getCause() instanceof IllegalArgumentException
              || !properties.containsValue(Fragment.LOST)
          ? diagnosis.report(
              Code.INVALID_VALUE.fault().value(diagnosis.document.scalar(value)), locate(property))
          : Fragment.LOST;
    }
  }

  private void omitted(SettableBeanProperty property) {
    String name = javaName(property);
    if (BeanLayout.isArgument(property)) {
      properties.put(name, argument(property));
    } else if (instance != null && (!built || startsAsNull(name))) {
      properties.put(name, new Fragment.Whole(null));
    }
  }

  /** What Jackson hands to a constructor for a property that was left out. */
  private Fragment argument(SettableBeanProperty property) {
    if (property.getInjectableValueId() != null) {
      return Fragment.LOST;
    }
    try {
      Object absent = property.getNullValueProvider().getAbsentValue(context);
      Object value =
          absent != null ? absent : property.getValueDeserializer().getAbsentValue(context);
      if (!property.isRequired()
          && !context.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          && (value != null
              || !context.isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES))) {
        return new Fragment.Whole(value);
      }
    } catch (JacksonException needed) {
      // It is reported below.
    }
    return diagnosis.report(Code.REQUIRED.fault(), locate(property));
  }

  /** Whether the builder has a field of this name, with nothing in it. */
  private boolean startsAsNull(String name) {
    try {
      Field field = requireNonNull(instance).getClass().getDeclaredField(name);
      return field.trySetAccessible() && field.get(instance) == null;
    } catch (ReflectiveOperationException unknown) {
      return false;
    }
  }

  private boolean isVisible(SettableBeanProperty property) {
    return context.getActiveView() == null || property.visibleInView(context.getActiveView());
  }

  private Location locate(SettableBeanProperty property) {
    Location inside = at.enter(property.getName(), javaName(property));
    return property.getAnnotation(JsonIgnoreProperties.class) != null
            || property.getAnnotation(JsonIncludeProperties.class) != null
        ? inside.lenient()
        : inside;
  }

  private String javaName(SettableBeanProperty property) {
    return BeanLayout.javaName(property, context.getConfig());
  }
}
