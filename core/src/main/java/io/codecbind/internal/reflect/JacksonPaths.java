package io.codecbind.internal.reflect;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.model.AnnotationAttributes;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.util.NameTransformer;

/**
 * A path of Java property names, as a mapper reads it.
 *
 * @param wire the path in the mapper's names
 * @param secret whether a name or an annotation on the way says that the value must not be shown
 */
public record JacksonPaths(List<Object> wire, boolean secret) {

  public static JacksonPaths of(List<Object> path, Type root, ObjectMapper mapper) {
    return of(path, List.of(), root, mapper);
  }

  /** Takes classes that are known to lie on the path. */
  private static JacksonPaths of(
      List<Object> path, List<Class<?>> owners, Type root, ObjectMapper mapper) {
    DeserializationConfig config = mapper.deserializationConfig();
    JavaType type = mapper.constructType(root);
    NameTransformer names = NameTransformer.NOP;
    List<Object> wire = new ArrayList<>();
    boolean secret = false;
    for (Object segment : path) {
      while (type != null && type.isReferenceType()) {
        type = type.getContentType();
      }
      boolean masked = secret && segment instanceof Path.Key;
      secret |=
          SecretNames.matches(segment.toString())
              || (type != null && isSecret(Annotations.inherited(type.getRawClass())));
      BeanPropertyDefinition property =
          type != null && segment instanceof String name
              ? property(config, type, name, owners)
              : null;
      if (property == null) {
        Object shown = masked ? Path.Key.MASKED : segment;
        wire.add(type != null && segment instanceof String name ? unbound(config, name) : shown);
        type = type == null || segment instanceof String ? null : type.getContentType();
        continue;
      }
      AnnotatedMember member = property.getPrimaryMember();
      NameTransformer unwrapping =
          config.getAnnotationIntrospector().findUnwrappingNameTransformer(config, member);
      if (unwrapping == null) {
        wire.add(names.transform(property.getName()));
      }
      names =
          unwrapping == null
              ? NameTransformer.NOP
              : NameTransformer.chainedTransformer(names, unwrapping);
      secret |=
          SecretNames.matches(property.getName())
              || isSecret(member.annotations().toList())
              || hasSecretElements(property);
      type = property.getPrimaryType();
    }
    return new JacksonPaths(
        wire, secret || (type != null && isSecret(Annotations.inherited(type.getRawClass()))));
  }

  /** Moves a fault from its path in Java's names to the one that the client has sent. */
  public static Fault relocate(Fault fault, Type root, ObjectMapper mapper) {
    List<Object> java = fault.segments();
    JacksonPaths sent = of(java, fault.owners(), root, mapper);
    return (sent.secret ? fault.conceal() : fault).javaPath(java).at(sent.wire);
  }

  /**
   * The names that the mapper has for the properties of a type, and of all the types that those
   * declare.
   */
  public static Set<String> propertyNames(Type root, ObjectMapper mapper) {
    DeserializationConfig config = mapper.deserializationConfig();
    ClassIntrospector classes = config.classIntrospectorInstance().forOperation(config);
    Set<String> names = new HashSet<>();
    Set<Class<?>> seen = new HashSet<>();
    Deque<JavaType> pending = new ArrayDeque<>(List.of(mapper.constructType(root)));
    while (!pending.isEmpty()) {
      JavaType type = pending.remove();
      if (!DtoDescriptor.ofPlatform(type.getRawClass())
          && !type.isArrayType()
          && !seen.add(type.getRawClass())) {
        continue;
      }
      if (type.getContentType() != null) {
        pending.add(type.getContentType());
      } else if (!DtoDescriptor.ofPlatform(type.getRawClass())) {
        properties(config, classes, type)
            .forEach(
                property -> {
                  names.add(property.getName());
                  pending.add(property.getPrimaryType());
                });
      }
    }
    return names;
  }

  /** A getter with a constraint is named as a property would be. */
  private static String unbound(DeserializationConfig config, String name) {
    return config.getPropertyNamingStrategy() instanceof PropertyNamingStrategies.NamingBase naming
        ? naming.nameForField(config, null, name)
        : name;
  }

  private static boolean isSecret(List<Annotation> annotations) {
    return annotations.stream()
            .anyMatch(
                annotation ->
                    Annotations.isSensitive(annotation)
                        || (annotation instanceof JsonProperty property
                            && property.access() == JsonProperty.Access.WRITE_ONLY))
        || Annotations.named(annotations, "io.swagger.v3.oas.annotations.media.Schema")
            .anyMatch(
                schema -> "password".equals(AnnotationAttributes.written(schema).get("format")));
  }

  private static boolean hasSecretElements(BeanPropertyDefinition property) {
    return property.hasField()
        && TypeUse.of(property.getField().getAnnotated().getAnnotatedType(), Map.of())
            .arguments()
            .stream()
            .anyMatch(element -> isSecret(element.annotations()));
  }

  /** The value may be of a subtype, which alone has the property. */
  private static @Nullable BeanPropertyDefinition property(
      DeserializationConfig config, JavaType type, String name, List<Class<?>> owners) {
    if (type.isContainerType() || DtoDescriptor.ofPlatform(type.getRawClass())) {
      return null;
    }
    ClassIntrospector classes = config.classIntrospectorInstance().forOperation(config);
    return Stream.concat(
            Stream.of(type),
            config
                .getSubtypeResolver()
                .collectAndResolveSubtypesByClass(config, classes.introspectClassAnnotations(type))
                .stream()
                .map(NamedType::getType)
                .filter(subtype -> subtype != type.getRawClass())
                .map(config::constructType))
        .sorted(Comparator.comparing(owner -> !owners.contains(owner.getRawClass())))
        .flatMap(owner -> properties(config, classes, owner))
        .filter(property -> property.getPrimaryMember() != null)
        .sorted(Comparator.comparing(property -> !property.getInternalName().equals(name)))
        .filter(
            property ->
                property.getInternalName().equals(name)
                    || (property.hasField() && property.getField().getName().equals(name))
                    || (!property.hasField()
                        && name.replaceFirst("^(is|m(?=\\p{Lu})|_)", "")
                            .equalsIgnoreCase(property.getInternalName())))
        .findFirst()
        .orElse(null);
  }

  /** Those that are read, and then those that are only written. */
  private static Stream<BeanPropertyDefinition> properties(
      DeserializationConfig config, ClassIntrospector classes, JavaType type) {
    AnnotatedClass info = classes.introspectClassAnnotations(type);
    Class<?> builder = config.getAnnotationIntrospector().findPOJOBuilder(config, info);
    try {
      BeanDescription reading = classes.introspectForDeserialization(type, info);
      return Stream.of(
              builder == null
                  ? reading
                  : classes.introspectForDeserializationWithBuilder(
                      config.constructType(builder), reading),
              classes.introspectForSerialization(type, info))
          .map(BeanDescription::findProperties)
          .toList()
          .stream()
          .flatMap(List::stream);
    } catch (IllegalArgumentException | IllegalStateException ambiguous) {
      return Stream.empty();
    }
  }
}
