package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.kotlin.KotlinClass;
import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.kotlin.KotlinTypes;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members of a class that belong to one name, gathered as the class is inspected. */
final class PropertyMembers {

  final String name;
  @Nullable Field field;
  @Nullable Parameter parameter;

  /** The Kotlin property that these members were compiled from. */
  @Nullable KotlinDeclaration kotlin;

  /** The fields of the Kotlin properties that it overrides, whose constraints it keeps. */
  private final List<Field> overridden = new ArrayList<>();

  /** Whether a mapper has been told to see a member that it would not see by itself. */
  boolean revealed;

  /** Each list has the most specific declaration first, and then those that it overrides. */
  final List<Method> getters = new ArrayList<>();

  final List<Method> setters = new ArrayList<>();

  PropertyMembers(String name) {
    this.name = name;
  }

  /** The fields of a class and of its superclasses, the latter first, and then the other names. */
  static List<PropertyMembers> of(Class<?> type, Set<Member> revealed) {
    Map<String, PropertyMembers> found = new LinkedHashMap<>();
    fields(type)
        .forEach(
            field -> found.computeIfAbsent(field.getName(), PropertyMembers::new).field = field);
    // The JVM lists methods in no fixed order.
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner : Annotations.hierarchy(type)) {
      Stream.of(owner.getDeclaredMethods())
          .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isSynthetic())
          .sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
          .forEach(methods::add);
    }
    KotlinClass kotlin = KotlinTypes.of(type);
    List<Method> others =
        methods.stream()
            .filter(
                method ->
                    (kotlin == null || !placeAsKotlinDoes(method, found, kotlin))
                        && !placeExactly(method, found))
            .toList();
    others.forEach(method -> placeLoosely(method, found));
    for (PropertyMembers property : found.values()) {
      property.kotlin = kotlin == null ? null : kotlin.properties().get(property.name);
      if (property.kotlin != null) {
        fields(type).stream()
            .filter(other -> other.getName().equals(property.name) && !other.equals(property.field))
            .forEach(property.overridden::add);
      }
      property.revealed =
          property.field != null
              && property.places().stream()
                  .anyMatch(place -> place instanceof Member member && revealed.contains(member));
    }
    return new ArrayList<>(found.values());
  }

  static List<Field> fields(Class<?> type) {
    List<Class<?>> classes = new ArrayList<>(Annotations.superclasses(type));
    Collections.reverse(classes);
    classes.add(type);
    return classes.stream()
        .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
        .toList();
  }

  /** An {@code object} is shared, so no input may set its properties. */
  private static boolean placeAsKotlinDoes(
      Method method, Map<String, PropertyMembers> found, KotlinClass kotlin) {
    String name = kotlin.propertyOf(method);
    return name != null
        && ((kotlin.singleton() != null && method.getParameterCount() > 0)
            || found.computeIfAbsent(name, PropertyMembers::new).add(method));
  }

  /**
   * Lombok reads a {@code uId} with {@code getUId()}, and a boolean {@code isActive} with {@code
   * isActive()}.
   */
  private static boolean placeExactly(Method method, Map<String, PropertyMembers> fields) {
    String stem = stem(method);
    if (stem == null) {
      return false;
    }
    for (String name : List.of(uncapitalised(stem), lowerFirst(stem), "is" + stem)) {
      PropertyMembers property = fields.get(name);
      if (property != null
          && (!method.getName().startsWith("is")
              || isFlag(requireNonNull(property.field).getType()))) {
        return property.add(method);
      }
    }
    return false;
  }

  /**
   * A field may yet belong to {@code getURL()} or {@code url()}, if it has no such accessor by its
   * exact name.
   */
  private static void placeLoosely(Method method, Map<String, PropertyMembers> found) {
    String stem = stem(method);
    if (stem == null) {
      PropertyMembers same = found.get(method.getName());
      if (method.getParameterCount() == 0
          && method.getReturnType() != void.class
          && (named(method) || (same != null && same.field != null && same.accepts(method)))) {
        found.computeIfAbsent(method.getName(), PropertyMembers::new).add(method);
      }
      return;
    }
    PropertyMembers taken = found.get(uncapitalised(stem));
    String own = taken != null && taken.field != null ? method.getName() : uncapitalised(stem);
    found.values().stream()
        .filter(
            known ->
                known.field != null
                    && known.name.equalsIgnoreCase(stem)
                    && !known.name.equals(uncapitalised(stem))
                    && known.accepts(method))
        .findFirst()
        .orElseGet(() -> found.computeIfAbsent(own, PropertyMembers::new))
        .add(method);
  }

  /** Whether all its accessors so far spell the name as this one does. */
  private boolean accepts(Method method) {
    return (stem(method) == null
            ? getters.stream()
            : Stream.concat(getters.stream(), setters.stream()))
        .allMatch(known -> Objects.equals(stem(known), stem(method)));
  }

  private boolean add(Method accessor) {
    return (accessor.getParameterCount() == 0 ? getters : setters).add(accessor);
  }

  private static boolean isFlag(Class<?> type) {
    return type == boolean.class || type == Boolean.class;
  }

  private static String lowerFirst(String stem) {
    return Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
  }

  /** What follows the get, is or set of an accessor's name; null for any other method. */
  private static @Nullable String stem(Method method) {
    Class<?> returned = method.getReturnType();
    String name = method.getName();
    String prefix;
    if (method.getParameterCount() == 0 && returned != void.class) {
      prefix = isFlag(returned) && name.startsWith("is") ? "is" : "get";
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
    return stem.length() > 1 && Character.isUpperCase(stem.charAt(1)) ? stem : lowerFirst(stem);
  }

  static boolean named(AnnotatedElement member) {
    return Annotations.find(Annotations.of(List.of(member)), JsonProperty.class) != null;
  }

  /** The name on the wire, before any annotation or naming strategy. */
  String wireName() {
    String stem =
        Stream.concat(getters.stream(), setters.stream())
            .map(PropertyMembers::stem)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return stem == null || kotlin != null || name.equals(lowerFirst(stem))
        ? name
        : uncapitalised(stem);
  }

  /** Whether a constructor's parameter of this name stands for this property. */
  boolean answersTo(String other) {
    JsonProperty renamed = Annotations.find(Annotations.of(places()), JsonProperty.class);
    return name.equals(other)
        || wireName().equals(other)
        || (renamed != null && renamed.value().equals(other));
  }

  /** Whether it has a public getter or field. */
  private boolean isPublic() {
    return (field != null && Modifier.isPublic(field.getModifiers()) && !isTransient())
        || getters.stream()
            .anyMatch(
                getter ->
                    (kotlin != null || stem(getter) != null)
                        && Modifier.isPublic(getter.getModifiers()));
  }

  /** Whether Jackson would write it. */
  boolean conventional() {
    return revealed
        || isPublic()
        || Stream.concat(Stream.ofNullable(field), getters.stream())
            .anyMatch(PropertyMembers::named);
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

  /** Whether it is only a getter. */
  boolean computed() {
    return field == null && parameter == null && setters.isEmpty();
  }

  /** Whether its field is read by a public method of the same name. */
  boolean fluent() {
    return field != null
        && getters.stream()
            .anyMatch(getter -> stem(getter) == null && Modifier.isPublic(getter.getModifiers()));
  }

  boolean isTransient() {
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
    places.addAll(overridden);
    Stream.of(kotlin, kotlinParameter()).filter(Objects::nonNull).forEach(places::add);
    return places;
  }

  @Nullable KotlinDeclaration kotlinParameter() {
    return parameter == null ? null : KotlinTypes.declarationOf(parameter);
  }

  /** The name that JavaBeans would give a getter; null for any other method. */
  static @Nullable String beanName(Method getter) {
    String stem = stem(getter);
    return stem == null ? null : uncapitalised(stem);
  }
}
