package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.kotlin.KotlinClass;
import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Field.Direction;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.introspect.AnnotatedConstructor;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.PotentialCreator;

/** Gives a class the shape of a record, from the properties that Jackson finds in it. */
final class ClassDescriber {
  private final Class<?> type;
  private final @Nullable KotlinClass kotlin;

  /** One for each field, a superclass's first, and then those that have no field. */
  private final Map<String, ClassProperty> properties = new LinkedHashMap<>();

  private final Map<String, ClassProperty> byJacksonsName = new HashMap<>();
  private final List<DtoDescriptor.Component> components = new ArrayList<>();
  private final List<SetterCreator.Step> steps = new ArrayList<>();
  private final List<Mapping> stored = new ArrayList<>();
  private @Nullable Executable constructor;
  private Instantiation.@Nullable Creator call;

  private ClassDescriber(Class<?> type) {
    this.type = type;
    this.kotlin = KotlinTypes.of(type);
    InstanceFields.declared(type).forEach(field -> named(field.getName()).field = field);
  }

  static DtoDescriptor describe(BeanDescription reading, BeanDescription writing) {
    ClassDescriber own = new ClassDescriber(reading.getBeanClass());
    try {
      own.gather(reading, writing);
    } catch (IllegalArgumentException | IllegalStateException | JacksonException ambiguous) {
      throw new InvalidDeclarationException(
          "Jackson finds " + own.type.getSimpleName() + " ambiguous: " + ambiguous.getMessage(),
          ambiguous);
    }
    // The JVM lists methods in no fixed order.
    own.properties.values().stream()
        .sorted(Comparator.comparing(each -> each.field != null ? "" : each.name))
        .forEach(own::add);
    return new DtoDescriptor(
        own.type,
        Annotations.inherited(own.type),
        List.copyOf(own.components),
        own.constructor,
        own.creator(reading));
  }

  private void gather(BeanDescription reading, BeanDescription writing) {
    // A field that is a property by itself must not be taken for another one's.
    for (BeanPropertyDefinition definition :
        writing.findProperties().stream()
            .sorted(Comparator.comparing(each -> !each.hasField()))
            .toList()) {
      AnnotatedMember accessor = definition.getAccessor();
      if (accessor != null && !accessor.equals(writing.findAnyGetter())) {
        property(definition).accessor = accessor.getMember();
      }
    }
    for (BeanPropertyDefinition definition : reading.findProperties()) {
      AnnotatedMember mutator = definition.getNonConstructorMutator();
      // A Kotlin object is shared, so no input may set its properties.
      if (mutator != null && (kotlin == null || kotlin.singleton() == null)) {
        property(definition).mutator = mutator.getMember();
      }
    }
    PotentialCreator creator = reading.getPotentialCreators().propertiesBased;
    AnnotatedConstructor empty = reading.findDefaultConstructor();
    if (reading.isNonStaticInnerClass()
        || !reading.getPotentialCreators().getExplicitDelegating().isEmpty()) {
      return;
    } else if (creator != null && (empty == null || !isDispensable(creator, reading))) {
      constructor = (Executable) creator.creator().getMember();
      IntStream.range(0, creator.paramCount()).forEach(index -> tie(creator, index, reading));
    } else if (empty != null) {
      constructor = empty.getAnnotated();
    }
    if (constructor != null) {
      Executable chosen = DtoDescriptor.accessible(constructor);
      call = requireNonNullElseGet(KotlinCreator.of(chosen), () -> Handles.creator(chosen, 0));
    }
  }

  /** Whether nothing asks for a constructor, and all that it takes can be set afterwards. */
  private boolean isDispensable(PotentialCreator creator, BeanDescription reading) {
    return kotlin == null
        && !creator.creator().hasAnnotation(JsonCreator.class)
        && IntStream.range(0, creator.paramCount())
            .mapToObj(creator::param)
            .allMatch(
                parameter ->
                    !((Parameter) requireNonNull(ClassProperty.element(parameter)))
                            .isAnnotationPresent(JsonProperty.class)
                        && definitions(parameter, reading)
                            .allMatch(definition -> property(definition).mutator != null));
  }

  private void tie(PotentialCreator creator, int index, BeanDescription reading) {
    BeanPropertyDefinition definition =
        definitions(creator.param(index), reading).findFirst().orElse(null);
    ClassProperty property =
        definition != null
            ? property(definition)
            : named(requireNonNullElse(creator.implicitNameSimple(index), "arg" + index));
    property.parameter = (Parameter) ClassProperty.element(creator.param(index));
    property.passed = definition != null;
  }

  private static Stream<BeanPropertyDefinition> definitions(
      AnnotatedParameter parameter, BeanDescription reading) {
    return reading.findProperties().stream()
        .filter(definition -> parameter.equals(definition.getConstructorParameter()));
  }

  /** Jackson describes reading and writing apart, and leaves out a field that it cannot see. */
  private ClassProperty property(BeanPropertyDefinition definition) {
    String implicit = definition.getInternalName();
    AnnotatedMethod accessor =
        definition.hasGetter() ? definition.getGetter() : definition.getSetter();
    String declared =
        kotlin == null || accessor == null ? null : kotlin.propertyOf(accessor.getAnnotated());
    ClassProperty property =
        declared != null
            ? named(declared)
            : definition.hasField()
                ? named(definition.getField().getName())
                : byJacksonsName.get(definition.getName());
    if (property == null) {
      property =
          properties.getOrDefault(
              implicit,
              properties.values().stream()
                  .filter(other -> accessor != null && other.field != null)
                  .filter(other -> !byJacksonsName.containsValue(other))
                  .filter(
                      other ->
                          ConventionalNames.belongsTo(
                              requireNonNull(accessor).getName(), other.name))
                  .findFirst()
                  .orElse(null));
      property = property != null ? property : named(implicit);
    }
    if (!byJacksonsName.containsValue(property) && property.kotlin == null) {
      property.property = implicit;
    }
    byJacksonsName.put(definition.getName(), property);
    return property;
  }

  private ClassProperty named(String name) {
    return properties.computeIfAbsent(name, absent -> new ClassProperty(type, name));
  }

  private void add(ClassProperty property) {
    List<AnnotatedElement> places = property.places();
    List<Annotation> annotations = property.annotations(places);
    boolean internal =
        property.accessor != null
            && !Modifier.isPublic(property.accessor.getModifiers())
            && annotations.stream().noneMatch(Annotations::isJacksons);
    if (!property.isStored()
        && (internal || annotations.stream().anyMatch(Annotations::isConstraint))) {
      // A getter such as "@AssertTrue isConsistent()" is a check, and no part of the value.
      return;
    }
    boolean written = property.accessor != null;
    boolean assigned = property.mutator != null && property.parameter == null;
    boolean read =
        assigned || property.passed || (constructor == null && written && property.field != null);
    Direction direction = read || written ? Direction.of(read, written) : null;
    requireClear(property, annotations, direction != null);
    annotations.removeIf(mark -> direction != null && mark instanceof JsonIgnore);
    boolean held = direction != null || property.parameter != null;
    Mapping getter = held ? property.getter() : instance -> DefaultSupplier.NOTHING;
    if (assigned) {
      steps.add(
          new SetterCreator.Step(
              components.size(), getter, requireNonNull(property.mutator), property.setter()));
    }
    stored.add(held ? property.stored(getter) : getter);
    components.add(
        new DtoDescriptor.Component(
            property.name,
            property.property,
            components.size(),
            places,
            List.copyOf(annotations),
            property::type,
            getter,
            direction,
            held ? initial(property, getter) : null));
  }

  /** A class for which this throws is left to Jackson and the Validator. */
  private static void requireClear(
      ClassProperty property, List<Annotation> marks, boolean travels) {
    boolean hidden =
        marks.stream().anyMatch(JsonIgnore.class::isInstance)
            || (property.field != null && Modifier.isPublic(property.field.getModifiers()))
            || property.getters().stream().anyMatch(ConventionalNames::isPublicGetter);
    long names =
        marks.stream()
            .map(mark -> mark instanceof JsonProperty named ? named.value() : "")
            .filter(name -> !name.isEmpty())
            .distinct()
            .count();
    if (!travels && !hidden && marks.stream().anyMatch(Annotations::isConstraint)) {
      throw new InvalidDeclarationException(
          property.name
              + " has a constraint, but neither a getter nor a setter. Add one, or @JsonProperty");
    } else if (names > 1) {
      throw new InvalidDeclarationException(
          property.name + " has several @JsonProperty names. Keep one, and add a @JsonAlias");
    } else if (travels
        && property.field != null
        && property.field.isAnnotationPresent(JsonIgnore.class)) {
      throw new InvalidDeclarationException(
          property.name
              + " has @JsonIgnore on its field and @JsonProperty elsewhere. Say which way it travels with @JsonProperty(access = …) alone");
    }
  }

  private @Nullable DefaultSupplier initial(ClassProperty property, Mapping getter) {
    KotlinDeclaration argument = property.kotlinParameter();
    if (argument != null) {
      return KotlinDefaults.of(requireNonNull(property.parameter), argument);
    } else if (property.parameter != null) {
      return builderDefault(property);
    } else if (property.mutator == null
        && (property.field == null || Modifier.isFinal(property.field.getModifiers()))) {
      return null;
    }
    DefaultSupplier initial =
        constructor == null || constructor.getParameterCount() > 0
            ? null
            : InitialValue.of(type, requireNonNull(call), getter);
    if (property.kotlin == null || !property.kotlin.optional()) {
      return initial;
    }
    // Kotlin has no implicit zero, so even that is a default.
    return initial != null && !InitialValue.isZero(initial)
        ? initial
        : initial != null ? new DefaultArgument(initial.get()) : DefaultArgument.COMPUTED;
  }

  /** Lombok moves the initialiser of a {@code @Builder.Default} field into a static method. */
  private static @Nullable DefaultSupplier builderDefault(ClassProperty property) {
    return Stream.ofNullable(property.field)
        .flatMap(field -> Stream.of(field.getDeclaringClass().getDeclaredMethods()))
        .filter(method -> method.getName().equals("$default$" + property.name))
        .findFirst()
        .<DefaultSupplier>map(
            method ->
                new InitialValue(
                    null, Handles.creator(DtoDescriptor.accessible(method), 0), value -> value))
        .orElse(null);
  }

  private Instantiation.Creator creator(BeanDescription reading) {
    Executable chosen = constructor;
    if (chosen == null) {
      return new Instantiation.Impossible(
          type.getSimpleName()
              + " cannot be built: "
              + (reading.isNonStaticInnerClass()
                  ? "it is an inner class. Make it static"
                  : "no constructor takes only its fields. Add one, mark one @JsonCreator, or compile with -parameters"));
    }
    List<String> names = components.stream().map(DtoDescriptor.Component::name).toList();
    int[] arguments = new int[chosen.getParameterCount()];
    List<Field> state = new ArrayList<>(InstanceFields.declared(type));
    // What a property computes lazily belongs to one instance.
    state.removeIf(field -> field.getType().getName().equals("kotlin.Lazy"));
    for (ClassProperty property : properties.values()) {
      if (property.parameter != null) {
        arguments[List.of(chosen.getParameters()).indexOf(property.parameter)] =
            names.indexOf(property.name);
      } else if (property.accessor == null && property.mutator == null) {
        state.removeIf(
            field -> field.equals(property.field) && Modifier.isTransient(field.getModifiers()));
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
    return properties.values().stream()
        .filter(
            property ->
                chosen.getParameters()[position].equals(property.parameter)
                    || (property.parameter == null
                        && property.field != null
                        && Modifier.isFinal(property.field.getModifiers())
                        && sources.getOrDefault(property.name, Set.of()).contains(position)))
        .map(property -> property.name)
        .collect(Collectors.toSet());
  }
}
