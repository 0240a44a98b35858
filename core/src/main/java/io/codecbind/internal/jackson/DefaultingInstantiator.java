package io.codecbind.internal.jackson;

import static java.util.Objects.requireNonNull;

import io.codecbind.WithDefault;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.reflect.InstanceFields;
import io.codecbind.internal.reflect.SetterCreator;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.PropertyValueBuffer;
import tools.jackson.databind.introspect.AnnotatedMember;

/**
 * Gives an object that Jackson builds the {@code @WithDefault} of each property that is left out.
 */
final class DefaultingInstantiator extends ValueInstantiator.Delegating {
  /** By the name of the property. */
  private final transient Map<String, DefaultSupplier> defaults;

  private final transient List<SettableBeanProperty> setters;

  private DefaultingInstantiator(
      ValueInstantiator own,
      Map<String, DefaultSupplier> defaults,
      List<SettableBeanProperty> setters) {
    super(own);
    this.defaults = defaults;
    this.setters = setters;
  }

  /** Takes the class that is built, and an engine for the mapper. */
  static void addTo(
      BeanDeserializerBuilder builder,
      Class<?> type,
      Supplier<Engine> engine,
      DeserializationConfig config) {
    Map<String, DefaultSupplier> defaults = new HashMap<>();
    List<SettableBeanProperty> setters = new ArrayList<>();
    builder
        .getProperties()
        .forEachRemaining(
            property -> {
              WithDefault declared = declared(property, type);
              if (declared != null) {
                TypeUse use = MapperView.use(property.getType()).annotated(List.of(declared));
                Program program = engine.get().parameter(use, null, false, List.of());
                defaults.put(
                    property.getName(),
                    () -> SetterCreator.mutable(program.json().missing().value()));
                if (!(property instanceof CreatorProperty)) {
                  property.fixAccess(config);
                  setters.add(property);
                }
              }
            });
    if (!defaults.isEmpty()) {
      builder.setValueInstantiator(
          new DefaultingInstantiator(builder.getValueInstantiator(), defaults, setters));
    }
  }

  /**
   * Jackson does not see the annotations of a private field that has only a setter, or a builder.
   */
  private static @Nullable WithDefault declared(SettableBeanProperty property, Class<?> type) {
    AnnotatedMember member = property.getMember();
    return member == null || member.hasAnnotation(WithDefault.class)
        ? (member == null ? null : member.getAnnotation(WithDefault.class))
        : InstanceFields.declared(type).stream()
            .filter(field -> field.isAnnotationPresent(WithDefault.class))
            .filter(
                field ->
                    field.getName().equals(property.getName())
                        || member
                            .getName()
                            .matches("(?i)(set|with)?" + Pattern.quote(field.getName())))
            .map(field -> field.getAnnotation(WithDefault.class))
            .findFirst()
            .orElse(null);
  }

  @Override
  public ValueInstantiator createContextual(
      DeserializationContext context, BeanDescription.Supplier bean) {
    return new DefaultingInstantiator(
        delegate().createContextual(context, bean), defaults, setters);
  }

  @Override
  public Object createUsingDefault(DeserializationContext context) {
    return withDefaults(super.createUsingDefault(context), context);
  }

  @Override
  public Object createFromObjectWith(
      DeserializationContext context, SettableBeanProperty[] arguments, PropertyValueBuffer sent) {
    for (SettableBeanProperty argument : arguments) {
      DefaultSupplier fallback = defaults.get(argument.getName());
      if (fallback != null && !sent.hasParameter(argument)) {
        sent.assignParameter(argument, fallback.get());
      }
    }
    return withDefaults(super.createFromObjectWith(context, arguments, sent), context);
  }

  /** What was sent is set afterwards. */
  private Object withDefaults(Object instance, DeserializationContext context) {
    setters.forEach(
        setter ->
            setter.set(context, instance, requireNonNull(defaults.get(setter.getName())).get()));
    return instance;
  }
}
