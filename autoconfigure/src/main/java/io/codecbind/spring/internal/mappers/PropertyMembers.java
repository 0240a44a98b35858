package io.codecbind.spring.internal.mappers;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.AnnotatedWithParams;

/**
 * The members of one property, for a library that Jackson does not know.
 *
 * @param others its getters, its setters and the constructors' parameters of its name
 */
record PropertyMembers(String name, @Nullable Field field, List<AnnotatedElement> others) {
  /** Null if one of Jackson's members is no part of an application's property. */
  static @Nullable PropertyMembers of(Annotated annotated) {
    if (!(annotated instanceof AnnotatedMember member)
        || member.getMember() == null
        || member.getDeclaringClass().isEnum()
        || CORE.types().isPlatform(member.getDeclaringClass())
        || Stream.of(JsonValue.class, JsonAnyGetter.class, JsonAnySetter.class)
            .anyMatch(member::hasAnnotation)) {
      return null;
    }
    Class<?> owner = member.getDeclaringClass();
    String own =
        member instanceof AnnotatedParameter parameter
            ? ((Executable) member.getMember()).getParameters()[parameter.getIndex()].getName()
            : member.getName();
    boolean accessor =
        member instanceof AnnotatedMethod method
            && method.getParameterCount() < 2
            && !Modifier.isStatic(method.getModifiers());
    if (member instanceof AnnotatedWithParams && !accessor) {
      return null;
    }
    String name = stem(own);
    List<Field> fields = new ArrayList<>();
    ReflectionUtils.doWithFields(
        owner,
        fields::add,
        field ->
            !Modifier.isStatic(field.getModifiers())
                && stem(field.getName()).equalsIgnoreCase(name));
    fields.sort(Comparator.comparing(field -> !field.getName().equals(own)));
    if (fields.isEmpty() && Modifier.isAbstract(owner.getModifiers())) {
      // A subclass has the field.
      return null;
    }
    List<AnnotatedElement> others = new ArrayList<>();
    // Kotlin keeps a property's annotations on a method that is named after its getter.
    ReflectionUtils.doWithMethods(
        owner,
        others::add,
        method -> stem(method.getName().replace("$annotations", "")).equalsIgnoreCase(name));
    Stream.of(owner.getDeclaredConstructors())
        .flatMap(constructor -> Stream.of(constructor.getParameters()))
        .filter(parameter -> stem(parameter.getName()).equalsIgnoreCase(name))
        .forEach(others::add);
    return new PropertyMembers(name, fields.isEmpty() ? null : fields.get(0), others);
  }

  /** Without the prefix of an accessor, or one of those that fields commonly have. */
  private static String stem(String member) {
    return StringUtils.uncapitalize(member.replaceFirst("^((get|is|set|m)(?=\\p{Lu})|_)", ""));
  }

  boolean isSettable() {
    return (field != null && Modifier.isPublic(field.getModifiers()))
        || others.stream()
            .anyMatch(
                other -> !(other instanceof Method method) || method.getParameterCount() == 1);
  }

  /**
   * Those of the field and of the members for one direction, also as their interfaces have them.
   */
  Stream<Annotation> annotations(boolean writing) {
    return Stream.concat(
            Stream.ofNullable(field), others.stream().filter(other -> serves(other, writing)))
        .flatMap(
            member ->
                MergedAnnotations.from(member, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                    .stream())
        .filter(mark -> !mark.isMetaPresent())
        .map(MergedAnnotation::synthesize);
  }

  private static boolean serves(AnnotatedElement member, boolean writing) {
    return member instanceof Method method
        ? Modifier.isStatic(method.getModifiers()) || writing == (method.getParameterCount() == 0)
        : !writing;
  }
}
