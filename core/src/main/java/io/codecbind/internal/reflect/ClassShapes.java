package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field.Direction;
import io.codecbind.internal.model.Mapping;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a class the shape of a record, by the conventions that Jackson and Lombok share. */
final class ClassShapes {

  private final List<Property> properties;
  private final @Nullable Executable constructor;

  /** A class without public getters or fields is read by its other accessors and fields. */
  private final boolean conventional;

  private final List<DtoShape.Component> components = new ArrayList<>();
  private final List<Assignments.Step> steps = new ArrayList<>();

  private ClassShapes(List<Property> properties, @Nullable Executable constructor) {
    this.properties = properties;
    this.constructor = constructor;
    this.conventional =
        properties.stream().anyMatch(property -> property.field != null && property.isPublic());
  }

  static DtoShape inspect(Class<?> type) {
    List<Property> properties = Property.of(type);
    Executable constructor = null;
    Assembly.Creator creator = null;
    try {
      constructor = Constructors.choose(type, properties);
    } catch (Mistake reason) {
      properties = Property.of(type);
      creator =
          new Assembly.Impossible(
              type.getSimpleName() + " cannot be built: " + reason.getMessage());
    }
    ClassShapes shape = new ClassShapes(properties, constructor);
    properties.forEach(shape::add);
    return new DtoShape(
        type,
        Annotations.inherited(type),
        List.copyOf(shape.components),
        constructor,
        creator != null ? creator : shape.creator(requireNonNull(constructor)));
  }

  private void add(Property property) {
    boolean shown = property.conventional() || (!conventional && property.exposed());
    if (property.field == null && property.parameter == null && property.setters.isEmpty()) {
      // A getter such as "@AssertTrue isConsistent()" is a check, and no part of the value.
      if (!shown || Annotations.of(property.getters).stream().anyMatch(Annotations::isConstraint)) {
        return;
      }
    }
    PropertyValues.keepMatchingSetters(property);
    List<AnnotatedElement> places = property.places();
    // As in Jackson, @JsonIgnore beside @JsonProperty takes away only the member that it is on.
    boolean split = places.stream().anyMatch(Property::named);
    boolean written = shown && !(split && ignored(property.getters));
    boolean read =
        property.parameter != null
            || (property.setters.isEmpty()
                ? shown && property.field != null && (!property.isFinal() || constructor == null)
                : !(split && ignored(property.setters))
                    && (shown || !Modifier.isPrivate(property.setters.get(0).getModifiers())));
    List<Annotation> annotations = new ArrayList<>(Annotations.of(places));
    if (split && written != read) {
      annotations.removeIf(JsonIgnore.class::isInstance);
    }
    if (!read && !written && !holdsState(property, annotations)) {
      return;
    }
    Mapping getter = PropertyValues.getter(property);
    int index = components.size();
    Member mutator =
        property.setters.isEmpty() || (!read && property.field != null)
            ? property.field
            : property.setters.get(0);
    // A final field beside a constructor's parameters is that constructor's to work out.
    boolean derived =
        property.isFinal() && (constructor == null || constructor.getParameterCount() > 0);
    boolean assigned = property.parameter == null && mutator != null && !derived;
    if (assigned) {
      // What a patch keeps comes first, so that a setter can still update it.
      steps.add(
          read ? steps.size() : 0,
          new Assignments.Step(
              index, getter, Handles.setter(PropertyValues.opened(requireNonNull(mutator)))));
    }
    boolean travels = (read || written) && Annotations.find(annotations, JsonIgnore.class) == null;
    components.add(
        new DtoShape.Component(
            property.name,
            property.wireName(),
            index,
            places,
            List.copyOf(annotations),
            variables -> PropertyValues.type(property, variables, travels),
            getter,
            read ? (written ? Direction.BOTH : Direction.IN) : (written ? Direction.OUT : null),
            read && travels && assigned ? initial(getter) : null));
  }

  /** Whether a member that does not travel is a field, which a patch then has to keep. */
  private static boolean holdsState(Property property, List<Annotation> annotations) {
    Field field = property.field;
    if (Annotations.find(annotations, JsonIgnore.class) == null
        && annotations.stream().anyMatch(Annotations::isConstraint)) {
      throw new Mistake(
          property.name
              + " has a constraint, but neither a getter nor a setter. Add one, or @JsonProperty");
    }
    return field != null && !Modifier.isTransient(field.getModifiers());
  }

  private @Nullable Fallback initial(Mapping getter) {
    return constructor == null || constructor.getParameterCount() > 0
        ? null
        : InitialValue.of(Handles.creator(constructor, 0), getter);
  }

  private Assembly.Creator creator(Executable chosen) {
    List<String> names = components.stream().map(DtoShape.Component::name).toList();
    int[] arguments = new int[chosen.getParameterCount()];
    for (Property property : properties) {
      if (property.parameter != null) {
        arguments[List.of(chosen.getParameters()).indexOf(property.parameter)] =
            names.indexOf(property.name);
      }
    }
    return new Assignments(Handles.creator(chosen, 0), arguments, steps);
  }

  private static boolean ignored(List<Method> members) {
    JsonIgnore ignore = Annotations.find(Annotations.of(members), JsonIgnore.class);
    return ignore != null && ignore.value();
  }
}
