package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.kotlin.KotlinClass;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.AnnotationAttributes;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses how a class is built, and ties the parameters to its properties. */
final class Constructors {

  private Constructors() {}

  /**
   * Throws an {@link InvalidDeclarationException} that says why, if the class cannot be built from
   * its properties.
   */
  static Executable choose(Class<?> type, List<PropertyMembers> properties) {
    if (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())) {
      throw new InvalidDeclarationException("it is an inner class. Make it static");
    }
    List<Constructor<?>> constructors =
        Stream.of(type.getDeclaredConstructors())
            .filter(constructor -> !constructor.isSynthetic() && !disabled(constructor))
            .toList();
    List<Executable> marked =
        Stream.<Executable>concat(constructors.stream(), Stream.of(type.getDeclaredMethods()))
            .filter(member -> member.isAnnotationPresent(JsonCreator.class) && !disabled(member))
            .toList();
    KotlinClass kotlin = KotlinTypes.of(type);
    if (marked.isEmpty()
        && kotlin != null
        && kotlin.primary() != null
        && !disabled(requireNonNull(kotlin.primary()))) {
      marked = List.of(requireNonNull(kotlin.primary()));
    }
    if (marked.isEmpty()) {
      marked =
          constructors.stream().filter(Constructors::namesAll).map(Executable.class::cast).toList();
    }
    if (marked.size() > 1) {
      throw new InvalidDeclarationException("it has several creators. Keep one @JsonCreator");
    }
    Executable chosen = marked.isEmpty() ? implied(constructors, properties) : marked.get(0);
    if (chosen instanceof Method && !Modifier.isStatic(chosen.getModifiers())) {
      throw new InvalidDeclarationException("its @JsonCreator is not static");
    }
    tie(chosen, properties);
    return DtoDescriptor.accessible(chosen);
  }

  /** The one without parameters, unless a final field needs more; else the longest. */
  private static Executable implied(
      List<Constructor<?>> constructors, List<PropertyMembers> properties) {
    List<Constructor<?>> fitting =
        constructors.stream()
            .filter(
                constructor ->
                    Stream.of(constructor.getParameters())
                        .allMatch(parameter -> property(parameter, properties) != null))
            .sorted(
                Comparator.<Constructor<?>>comparingInt(Constructor::getParameterCount).reversed())
            .toList();
    if (fitting.stream()
        .anyMatch(
            open -> open.getParameterCount() > 0 && !Modifier.isPrivate(open.getModifiers()))) {
      // A longer private one may take what is not meant to be sent.
      fitting =
          fitting.stream()
              .filter(
                  open -> open.getParameterCount() == 0 || !Modifier.isPrivate(open.getModifiers()))
              .toList();
    }
    if (fitting.isEmpty()) {
      boolean nameless =
          constructors.stream()
              .flatMap(constructor -> Stream.of(constructor.getParameters()))
              .anyMatch(parameter -> names(parameter).isEmpty());
      throw new InvalidDeclarationException(
          nameless
              ? "the names of its constructor's parameters are not in the class file. Compile with -parameters"
              : "no constructor takes only its fields. Add one, or mark one @JsonCreator");
    }
    Constructor<?> longest = fitting.get(0);
    Constructor<?> shortest = fitting.get(fitting.size() - 1);
    if (shortest.getParameterCount() == 0
        && Stream.of(longest.getParameters())
            .noneMatch(parameter -> requireNonNull(property(parameter, properties)).isFinal())) {
      // Otherwise every final field would silently keep what the empty constructor gave it.
      if (fitting.size() == 1
          && constructors.size() > 1
          && properties.stream()
              .filter(property -> property.field != null)
              .allMatch(PropertyMembers::isFinal)) {
        throw new InvalidDeclarationException(
            "no constructor takes its final fields by name. Mark one @JsonCreator");
      }
      return shortest;
    }
    if (fitting.size() > 1 && fitting.get(1).getParameterCount() == longest.getParameterCount()) {
      throw new InvalidDeclarationException(
          "several constructors take its fields. Mark one @JsonCreator");
    }
    return longest;
  }

  private static void tie(Executable constructor, List<PropertyMembers> properties) {
    JsonCreator creator = constructor.getAnnotation(JsonCreator.class);
    if (creator != null && delegates(creator, constructor, properties)) {
      throw new InvalidDeclarationException(
          "its @JsonCreator delegates. Declare a CODEC with transform(to, from)");
    }
    for (Parameter parameter : constructor.getParameters()) {
      PropertyMembers property = property(parameter, properties);
      if (names(parameter).isEmpty()) {
        throw new InvalidDeclarationException(
            "a parameter of its creator has no name. Add @JsonProperty, or compile with -parameters");
      } else if (property == null) {
        property = new PropertyMembers(names(parameter).get(0));
        properties.add(property);
      }
      property.parameter = parameter;
    }
  }

  /** Jackson hands the whole value to a lone parameter that is neither named nor has a getter. */
  private static boolean delegates(
      JsonCreator creator, Executable constructor, List<PropertyMembers> properties) {
    if (creator.mode() != JsonCreator.Mode.DEFAULT || constructor.getParameterCount() != 1) {
      return creator.mode() == JsonCreator.Mode.DELEGATING;
    }
    Parameter only = constructor.getParameters()[0];
    PropertyMembers property = property(only, properties);
    return !PropertyMembers.named(only) && (property == null || !property.conventional());
  }

  private static @Nullable PropertyMembers property(
      Parameter parameter, List<PropertyMembers> properties) {
    return names(parameter).stream()
        .flatMap(name -> properties.stream().filter(property -> property.answersTo(name)))
        .findFirst()
        .orElse(null);
  }

  /** The names that a parameter goes by, the Java one first. */
  private static List<String> names(Parameter parameter) {
    List<String> names = new ArrayList<>();
    Optional.ofNullable(KotlinTypes.declarationOf(parameter))
        .ifPresent(declared -> names.add(declared.name()));
    Executable owner = parameter.getDeclaringExecutable();
    // By name, because ConstructorProperties is in the java.desktop module.
    for (Annotation annotation : owner.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals("java.beans.ConstructorProperties")
          && AnnotationAttributes.of(annotation).get("value") instanceof String[] listed
          && listed.length == owner.getParameterCount()) {
        names.add(listed[List.of(owner.getParameters()).indexOf(parameter)]);
      }
    }
    if (parameter.isNamePresent()) {
      names.add(parameter.getName());
    }
    JsonProperty renamed = parameter.getAnnotation(JsonProperty.class);
    if (renamed != null && !renamed.value().isEmpty()) {
      names.add(renamed.value());
    }
    return names;
  }

  private static boolean namesAll(Constructor<?> constructor) {
    return constructor.getParameterCount() > 0
        && Stream.of(constructor.getParameters()).allMatch(PropertyMembers::named);
  }

  private static boolean disabled(Executable member) {
    JsonCreator creator = member.getAnnotation(JsonCreator.class);
    return (creator != null && creator.mode() == JsonCreator.Mode.DISABLED)
        || member.isAnnotationPresent(JsonIgnore.class);
  }
}
