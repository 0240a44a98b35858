package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Field.Direction;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.Fallback;
import io.codecbind.internal.spi.Mistake;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a class the shape of a record, by the conventions that Jackson and Lombok share. */
final class ClassShapes {

  private final Class<?> type;
  private final List<Property> properties;
  private final @Nullable Executable constructor;
  private final Assembly.@Nullable Creator call;
  private final Exposure exposure;

  private final List<DtoShape.Component> components = new ArrayList<>();
  private final List<Assignments.Step> steps = new ArrayList<>();
  private final List<Mapping> stored = new ArrayList<>();

  private ClassShapes(Class<?> type, List<Property> properties, @Nullable Executable constructor) {
    this.type = type;
    this.properties = properties;
    this.constructor = constructor;
    this.call = constructor == null ? null : Handles.creator(constructor, 0);
    this.exposure = new Exposure(properties, constructor != null);
  }

  static DtoShape inspect(Class<?> type, Set<Member> revealed) {
    List<Property> properties = Property.of(type, revealed);
    Executable constructor = null;
    Assembly.Creator creator = null;
    try {
      constructor = Constructors.choose(type, properties);
    } catch (Mistake reason) {
      properties = Property.of(type, revealed);
      creator =
          new Assembly.Impossible(
              type.getSimpleName() + " cannot be built: " + reason.getMessage());
    }
    ClassShapes shape = new ClassShapes(type, properties, constructor);
    properties.forEach(shape::add);
    return new DtoShape(
        type,
        Annotations.inherited(type),
        List.copyOf(shape.components),
        constructor,
        creator != null ? creator : shape.creator(requireNonNull(constructor)));
  }

  private void add(Property property) {
    PropertyValues.keepMatchingSetters(property);
    Direction direction = exposure.direction(property);
    if (direction == null && property.field == null) {
      return;
    }
    List<Annotation> annotations = Exposure.annotations(property, direction);
    boolean travels = direction != null && Annotations.find(annotations, JsonIgnore.class) == null;
    Mapping getter =
        direction == null ? instance -> Fallback.NOTHING : PropertyValues.getter(property);
    Member mutator =
        !property.setters.isEmpty()
            ? property.setters.get(0)
            : property.isFinal() ? null : property.field;
    boolean assigned = direction != null && property.parameter == null && mutator != null;
    if (assigned) {
      steps.add(
          new Assignments.Step(
              components.size(),
              getter,
              requireNonNull(mutator),
              Handles.setter(PropertyValues.opened(requireNonNull(mutator)))));
    }
    stored.add(direction == null ? getter : PropertyValues.stored(property, getter));
    components.add(
        new DtoShape.Component(
            property.name,
            property.wireName(),
            components.size(),
            property.places(),
            annotations,
            variables -> PropertyValues.type(property, variables, travels),
            getter,
            direction,
            !travels ? null : assigned ? initial(getter) : builderDefault(property)));
  }

  private @Nullable Fallback initial(Mapping getter) {
    return constructor == null || constructor.getParameterCount() > 0
        ? null
        : InitialValue.of(type, requireNonNull(call), getter);
  }

  /** Lombok moves the initialiser of a {@code @Builder.Default} field into a static method. */
  private static @Nullable Fallback builderDefault(Property property) {
    Field field = property.field;
    if (field == null || property.parameter == null) {
      return null;
    }
    return Stream.of(field.getDeclaringClass().getDeclaredMethods())
        .filter(method -> method.getName().equals("$default$" + property.name))
        .findFirst()
        .<Fallback>map(
            method ->
                new InitialValue(
                    null, Handles.creator(DtoShape.accessible(method), 0), value -> value))
        .orElse(null);
  }

  private Assembly.Creator creator(Executable chosen) {
    List<String> names = components.stream().map(DtoShape.Component::name).toList();
    int[] arguments = new int[chosen.getParameterCount()];
    List<Field> state = new ArrayList<>(Property.fields(type));
    for (Property property : properties) {
      if (property.parameter != null) {
        arguments[List.of(chosen.getParameters()).indexOf(property.parameter)] =
            names.indexOf(property.name);
      }
      if (property.parameter == null
          && property.isTransient()
          && exposure.direction(property) == null) {
        state.remove(property.field);
      }
    }
    return new Assignments(
        chosen,
        requireNonNull(call),
        arguments,
        steps,
        stored,
        new InstanceState(type, state),
        position -> madeOf(chosen, position));
  }

  /** A parameter's own field, and the final ones that are computed from it. */
  private Set<String> madeOf(Executable chosen, int position) {
    Map<String, Set<Object>> sources = PlainCode.sources(chosen);
    return properties.stream()
        .filter(
            property ->
                chosen.getParameters()[position].equals(property.parameter)
                    || (property.parameter == null
                        && property.isFinal()
                        && sources.getOrDefault(property.name, Set.of()).contains(position)))
        .map(property -> property.name)
        .collect(Collectors.toSet());
  }
}
