package io.codecbind.internal.diagnosis;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.WithDefault;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.reflect.BytecodeAnalysis;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.PartialValue;
import io.codecbind.internal.spi.Path;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.deser.impl.MergingSettableBeanProperty;
import tools.jackson.databind.deser.impl.SetterlessProperty;
import tools.jackson.databind.introspect.AnnotatedParameter;

/**
 * Examines the properties of one object. It calls no constructor with arguments, and a setter only
 * with a value that was sent.
 */
final class BeanDiagnosis {
  private final Diagnosis diagnosis;
  private final DeserializationContext context;
  private final BeanLayout layout;
  private final Location at;
  private final Map<String, PartialValue> properties = new LinkedHashMap<>();
  private final boolean built;

  /**
   * Whether a setter with logic of its own has not been called, which might have set other
   * properties.
   */
  private boolean skippedLogic;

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
  PartialValue enter(ValueSlice object, @Nullable String tag) {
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
    boolean holes =
        properties.values().stream().anyMatch(read -> !(read instanceof PartialValue.Whole));
    properties.replaceAll(
        (name, read) ->
            holes && hasComputedGetter(name) && read instanceof PartialValue.Whole
                ? PartialValue.LOST
                : read);
    return new PartialValue.Bean(
        layout.type(), built ? null : instance, properties, layout.unwrapped().keySet());
  }

  private void sent(SettableBeanProperty property, ValueSlice value) {
    ReadTarget target = ReadTarget.of(property);
    if (value.token() == JsonToken.VALUE_NULL && target.skipsNull()) {
      return;
    }
    if (target.types() != null
        && requireNonNull(target.types()).getTypeInclusion() == JsonTypeInfo.As.EXTERNAL_PROPERTY) {
      properties.put(javaName(property), PartialValue.LOST);
      return;
    }
    PartialValue read = diagnosis.examine(target, value, locate(property));
    if (instance != null && !built && read instanceof PartialValue.Whole whole) {
      read = set(property, whole, value);
    } else if (!(read instanceof PartialValue.Whole) && !BeanLayout.isArgument(property)) {
      skippedLogic |= !BytecodeAnalysis.onlyAssigns(property.getMember().getMember());
    }
    properties.put(javaName(property), holdsAsRead(property) ? read : PartialValue.LOST);
  }

  /** A constraint is about what the object would hold, which code that cannot be run may change. */
  private boolean holdsAsRead(SettableBeanProperty property) {
    if (property.getAnnotation(JsonManagedReference.class) != null
        || property.getAnnotation(JsonBackReference.class) != null
        || property instanceof MergingSettableBeanProperty) {
      return false;
    } else if (property.getMember() instanceof AnnotatedParameter argument
        && argument.getMember() instanceof Executable creator) {
      return !BytecodeAnalysis.changes(creator, argument.getIndex(), javaName(property));
    }
    return (instance != null && !built)
        || BytecodeAnalysis.onlyAssigns(property.getMember().getMember());
  }

  /** Such a getter may look at a property that could not be read. */
  private boolean hasComputedGetter(String name) {
    return Stream.of(layout.type().getMethods())
        .anyMatch(
            method ->
                method.getParameterCount() == 0
                    && (method.getName().equalsIgnoreCase("get" + name)
                        || method.getName().equalsIgnoreCase("is" + name))
                    && Stream.of(method.getAnnotations()).anyMatch(Constraints::isConstraint)
                    && !BytecodeAnalysis.onlyReturns(method));
  }

  private PartialValue set(
      SettableBeanProperty property, PartialValue.Whole read, ValueSlice value) {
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
      return properties.values().stream().allMatch(PartialValue.Whole.class::isInstance)
          ? diagnosis.report(
              Code.INVALID_VALUE.fault().value(diagnosis.document.scalar(value)), locate(property))
          : PartialValue.LOST;
    }
  }

  private void omitted(SettableBeanProperty property) {
    String name = javaName(property);
    if (BeanLayout.isArgument(property)) {
      PartialValue absent = argument(property);
      properties.put(name, holdsAsRead(property) ? absent : PartialValue.LOST);
    } else if (instance != null
        && !skippedLogic
        && holdsAsRead(property)
        && (!built || startsAsNull(name))) {
      properties.put(name, new PartialValue.Whole(null));
    }
  }

  /** What Jackson hands to a constructor for a property that was left out. */
  private PartialValue argument(SettableBeanProperty property) {
    if (property.getInjectableValueId() != null
        || property.getAnnotation(WithDefault.class) != null
        || hasDefaultArgument(property)) {
      return PartialValue.LOST;
    }
    try {
      Object absent = property.getNullValueProvider().getAbsentValue(context);
      Object value =
          absent != null ? absent : property.getValueDeserializer().getAbsentValue(context);
      if (!property.isRequired()
          && !context.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          && (value != null
              || !context.isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES))) {
        return new PartialValue.Whole(value);
      }
    } catch (JacksonException needed) {
      // It is reported below.
    }
    return diagnosis.report(Code.REQUIRED.fault(), locate(property));
  }

  /**
   * Whether the builder has a field of this name with nothing in it, and puts no default in its
   * place.
   */
  private boolean startsAsNull(String name) {
    try {
      Field field = requireNonNull(instance).getClass().getDeclaredField(name);
      return field.trySetAccessible()
          && field.get(instance) == null
          && Stream.concat(
                  Stream.of(layout.type().getDeclaredConstructors())
                      .filter(constructor -> !constructor.isSynthetic()),
                  Stream.of(requireNonNull(instance).getClass().getDeclaredMethods())
                      .filter(method -> method.getReturnType() == layout.type()))
              .allMatch(BytecodeAnalysis::onlyCopies);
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

  private static boolean hasDefaultArgument(SettableBeanProperty property) {
    if (!(property.getMember() instanceof AnnotatedParameter parameter
        && parameter.getMember() instanceof Executable creator)) {
      return false;
    }
    KotlinDeclaration declared =
        KotlinTypes.declarationOf(creator.getParameters()[parameter.getIndex()]);
    return declared != null && declared.optional();
  }
}
