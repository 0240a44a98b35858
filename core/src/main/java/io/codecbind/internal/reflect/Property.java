package io.codecbind.internal.reflect;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members of a class that belong to one name, gathered as the class is inspected. */
final class Property {

  final String name;
  @Nullable Field field;
  @Nullable Parameter parameter;

  /** Each list has the most specific declaration first, and then those that it overrides. */
  final List<Method> getters = new ArrayList<>();

  final List<Method> setters = new ArrayList<>();

  Property(String name) {
    this.name = name;
  }

  /** The fields of a class and of its superclasses, the latter first, and then the other names. */
  static List<Property> of(Class<?> type) {
    Map<String, Property> found = new LinkedHashMap<>();
    List<Class<?>> classes = new ArrayList<>(Annotations.superclasses(type));
    Collections.reverse(classes);
    classes.add(type);
    for (Class<?> owner : classes) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
          found.computeIfAbsent(field.getName(), Property::new).field = field;
        }
      }
    }
    for (Class<?> owner : Annotations.hierarchy(type)) {
      // The JVM lists methods in no fixed order.
      Stream.of(owner.getDeclaredMethods())
          .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isSynthetic())
          .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
          .forEach(method -> place(method, found));
    }
    return new ArrayList<>(found.values());
  }

  private static void place(Method method, Map<String, Property> found) {
    boolean reads = method.getParameterCount() == 0 && method.getReturnType() != void.class;
    String stem = stem(method);
    if (stem == null) {
      if (reads && (found.containsKey(method.getName()) || named(method))) {
        found.computeIfAbsent(method.getName(), Property::new).getters.add(method);
      }
      return;
    }
    // Lombok reads a boolean isActive with isActive(), and writes it with setActive().
    Property property =
        Stream.<Predicate<Property>>of(
                known -> known.name.equals(uncapitalised(stem)),
                known -> known.name.equalsIgnoreCase(stem),
                known -> known.field != null && known.name.equals("is" + stem))
            .flatMap(test -> found.values().stream().filter(test))
            .findFirst()
            .orElseGet(() -> found.computeIfAbsent(uncapitalised(stem), Property::new));
    (reads ? property.getters : property.setters).add(method);
  }

  /** What follows the get, is or set of an accessor's name; null for any other method. */
  private static @Nullable String stem(Method method) {
    Class<?> returned = method.getReturnType();
    String name = method.getName();
    String prefix;
    if (method.getParameterCount() == 0 && returned != void.class) {
      boolean flag = returned == boolean.class || returned == Boolean.class;
      prefix = flag && name.startsWith("is") ? "is" : "get";
    } else if (method.getParameterCount() == 1) {
      prefix = "set";
    } else {
      return null;
    }
    return name.startsWith(prefix)
            && name.length() > prefix.length()
            && !Character.isLowerCase(name.charAt(prefix.length()))
        ? name.substring(prefix.length())
        : null;
  }

  private static String uncapitalised(String stem) {
    return stem.length() > 1 && Character.isUpperCase(stem.charAt(1))
        ? stem
        : Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
  }

  static boolean named(AnnotatedElement member) {
    return Annotations.find(Annotations.of(List.of(member)), JsonProperty.class) != null;
  }

  /** The name on the wire, before any annotation or naming strategy. */
  String wireName() {
    String stem = getters.isEmpty() ? null : stem(getters.get(0));
    return stem != null && name.equals("is" + stem) ? uncapitalised(stem) : name;
  }

  /** Whether a constructor's parameter of this name stands for this property. */
  boolean answersTo(String other) {
    JsonProperty renamed = Annotations.find(Annotations.of(places()), JsonProperty.class);
    return name.equals(other)
        || wireName().equals(other)
        || (renamed != null && renamed.value().equals(other));
  }

  /** Whether it has a public getter or field. */
  boolean isPublic() {
    return (field != null && Modifier.isPublic(field.getModifiers()) && !isTransient())
        || getters.stream()
            .anyMatch(getter -> stem(getter) != null && Modifier.isPublic(getter.getModifiers()));
  }

  /** Whether Jackson would write it. */
  boolean conventional() {
    return isPublic()
        || Stream.concat(Stream.ofNullable(field), getters.stream()).anyMatch(Property::named);
  }

  /** Whether its field, or a getter of that, can be seen from its package. */
  boolean exposed() {
    return field != null
        && !isTransient()
        && Stream.<Member>concat(Stream.of(field), getters.stream())
            .anyMatch(member -> !Modifier.isPrivate(member.getModifiers()));
  }

  boolean isFinal() {
    return field != null && Modifier.isFinal(field.getModifiers());
  }

  private boolean isTransient() {
    return field != null && Modifier.isTransient(field.getModifiers());
  }

  List<AnnotatedElement> places() {
    List<AnnotatedElement> places = new ArrayList<>();
    Optional.ofNullable(field).ifPresent(places::add);
    places.addAll(getters);
    Optional.ofNullable(parameter).ifPresent(places::add);
    for (Method setter : setters) {
      places.add(setter);
      places.add(setter.getParameters()[0]);
    }
    return places;
  }
}
