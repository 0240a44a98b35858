package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.model.Field.Direction;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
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
final class BeanIntrospector {

  private final Class<?> type;
  private final List<PropertyMembers> properties;
  private final @Nullable Executable constructor;
  private final Instantiation.@Nullable Creator call;
  private final PropertyVisibility exposure;

  private final List<DtoDescriptor.Component> components = new ArrayList<>();
  private final List<SetterCreator.Step> steps = new ArrayList<>();
  private final List<Mapping> stored = new ArrayList<>();

  private BeanIntrospector(
      Class<?> type, List<PropertyMembers> properties, @Nullable Executable constructor) {
    this.type = type;
    this.properties = properties;
    this.constructor = constructor;
    this.call =
        constructor == null
            ? null
            : requireNonNullElseGet(
                KotlinCreator.of(constructor), () -> Handles.creator(constructor, 0));
    this.exposure = new PropertyVisibility(properties, constructor != null);
  }

  static DtoDescriptor inspect(Class<?> type, Set<Member> revealed) {
    List<PropertyMembers> properties = PropertyMembers.of(type, revealed);
    Executable constructor = null;
    Instantiation.Creator creator = null;
    try {
      constructor = Constructors.choose(type, properties);
    } catch (InvalidDeclarationException reason) {
      properties = PropertyMembers.of(type, revealed);
      creator =
          new Instantiation.Impossible(
              type.getSimpleName() + " cannot be built: " + reason.getMessage());
    }
    BeanIntrospector shape = new BeanIntrospector(type, properties, constructor);
    properties.forEach(shape::add);
    return new DtoDescriptor(
        type,
        Annotations.inherited(type),
        List.copyOf(shape.components),
        constructor,
        creator != null ? creator : shape.creator(requireNonNull(constructor)));
  }

  private void add(PropertyMembers property) {
    PropertyValues.keepMatchingSetters(property);
    Direction direction = exposure.direction(property);
    if (direction == null && property.field == null) {
      return;
    }
    List<Annotation> annotations = PropertyVisibility.annotations(property, direction);
    boolean travels = direction != null && Annotations.find(annotations, JsonIgnore.class) == null;
    Mapping getter =
        direction == null ? instance -> DefaultSupplier.NOTHING : PropertyValues.getter(property);
    Member mutator =
        !property.setters.isEmpty()
            ? property.setters.get(0)
            : property.isFinal() ? null : property.field;
    boolean assigned = direction != null && property.parameter == null && mutator != null;
    if (assigned) {
      steps.add(
          new SetterCreator.Step(
              components.size(),
              getter,
              requireNonNull(mutator),
              PropertyValues.setter(requireNonNull(mutator), property)));
    }
    stored.add(direction == null ? getter : PropertyValues.stored(property, getter));
    components.add(
        new DtoDescriptor.Component(
            property.name,
            property.wireName(),
            components.size(),
            property.places(),
            annotations,
            variables -> PropertyValues.type(property, variables, travels),
            getter,
            direction,
            initial(property, getter, travels, assigned)));
  }

  private @Nullable DefaultSupplier initial(
      PropertyMembers property, Mapping getter, boolean travels, boolean assigned) {
    KotlinDeclaration argument = property.kotlinParameter();
    if (argument != null) {
      return KotlinDefaults.of(requireNonNull(property.parameter), argument);
    } else if (!travels || !assigned) {
      return travels ? builderDefault(property) : null;
    }
    DefaultSupplier initial = initial(getter);
    if (property.kotlin == null || !property.kotlin.optional()) {
      return initial;
    }
    // Kotlin has no implicit zero, so even that is a default.
    return initial != null && !InitialValue.isZero(initial)
        ? initial
        : initial != null ? new DefaultArgument(initial.get()) : DefaultArgument.COMPUTED;
  }

  private @Nullable DefaultSupplier initial(Mapping getter) {
    return constructor == null || constructor.getParameterCount() > 0
        ? null
        : InitialValue.of(type, requireNonNull(call), getter);
  }

  /** Lombok moves the initialiser of a {@code @Builder.Default} field into a static method. */
  private static @Nullable DefaultSupplier builderDefault(PropertyMembers property) {
    Field field = property.field;
    if (field == null || property.parameter == null) {
      return null;
    }
    return Stream.of(field.getDeclaringClass().getDeclaredMethods())
        .filter(method -> method.getName().equals("$default$" + property.name))
        .findFirst()
        .<DefaultSupplier>map(
            method ->
                new InitialValue(
                    null, Handles.creator(DtoDescriptor.accessible(method), 0), value -> value))
        .orElse(null);
  }

  private Instantiation.Creator creator(Executable chosen) {
    List<String> names = components.stream().map(DtoDescriptor.Component::name).toList();
    int[] arguments = new int[chosen.getParameterCount()];
    List<Field> state = new ArrayList<>(PropertyMembers.fields(type));
    // What a property computes lazily belongs to one instance.
    state.removeIf(field -> field.getType().getName().equals("kotlin.Lazy"));
    for (PropertyMembers property : properties) {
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
    return new SetterCreator(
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
    Map<String, Set<Object>> sources = BytecodeAnalysis.sources(chosen);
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
