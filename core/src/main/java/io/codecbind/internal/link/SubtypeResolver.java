package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.annotation.JsonTypeIdResolver;
import tools.jackson.databind.annotation.JsonTypeResolver;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.jsontype.NamedType;

/** What a mapper knows about a type's variants, and how it tells them apart. */
public record SubtypeResolver(MapperView mappers) {
  /** Where a variant is named. */
  enum Ids {
    NOWHERE,
    PROPERTY,
    ENVELOPE,
    BY_KEYS,
    /** In a way that only the mapper follows. */
    FOREIGN
  }

  Ids ids(Class<?> type) {
    JsonTypeInfo.Value info = info(type);
    if (info == null) {
      return Ids.NOWHERE;
    }
    AnnotatedClass annotated = mappers.annotated(type);
    Class<?> fallback = info.getDefaultImpl();
    if (annotated.hasAnnotation(JsonTypeIdResolver.class)
        || annotated.hasAnnotation(JsonTypeResolver.class)
        || (fallback != null
            && (!DtoDescriptor.possible(fallback)
                || info.getInclusionType() == JsonTypeInfo.As.WRAPPER_OBJECT))) {
      return Ids.FOREIGN;
    }
    return switch (info.getIdType()) {
      case DEDUCTION -> Ids.BY_KEYS;
      case NAME, SIMPLE_NAME ->
          switch (info.getInclusionType()) {
            case PROPERTY, EXISTING_PROPERTY -> Ids.PROPERTY;
            case WRAPPER_OBJECT -> Ids.ENVELOPE;
            default -> Ids.FOREIGN;
          };
      default -> Ids.FOREIGN;
    };
  }

  /** Whether a type stands for its subtypes, rather than for itself alone. */
  boolean isUnion(Class<?> type) {
    return !type.isRecord()
        && (!DtoDescriptor.possible(type) || info(type) != null)
        && children(type).findAny().isPresent();
  }

  /** The tag that a class carries among its fields; null if it carries none. */
  @Nullable TypeTag tag(Class<?> variant) {
    if (ids(variant) != Ids.PROPERTY) {
      return null;
    }
    JsonTypeInfo.Value info = requireNonNull(info(variant));
    return new TypeTag(
        requireNonNullElse(info.getPropertyName(), info.getIdType().getDefaultPropertyName()),
        names(variant),
        info.getDefaultImpl() == variant);
  }

  /** The class that stands in for a missing or unknown name. */
  @Nullable Class<?> fallback(Class<?> type) {
    return requireNonNull(info(type)).getDefaultImpl();
  }

  /** The name that is written for a variant, and then the others that are read. */
  List<String> names(Class<?> variant) {

    Set<String> names = new LinkedHashSet<>();
    Annotations.hierarchy(variant).stream()
        .flatMap(this::listed)
        .filter(named -> named.getType() == variant && named.hasName())
        .forEach(named -> names.add(named.getName()));
    String own = typeName(variant);
    if (names.isEmpty()) {
      // Jackson's default for Id.NAME keeps the enclosing class, as in "Shapes$Circle".
      names.add(
          own != null && !own.isEmpty() && !inherits(variant, own)
              ? own
              : requireNonNull(info(variant)).getIdType() == JsonTypeInfo.Id.NAME
                  ? variant.getName().substring(variant.getName().lastIndexOf('.') + 1)
                  : variant.getSimpleName());
    }
    String written = names.size() > 1 ? mappers.of(TypeUse.of(variant)).typeId() : null;
    return written != null && names.contains(written)
        ? Stream.concat(Stream.of(written), names.stream()).distinct().toList()
        : List.copyOf(names);
  }

  /** The concrete classes that a type stands for. */
  List<TypeUse> variants(TypeUse type) {
    Class<?> fallback = fallback(type.raw());
    List<TypeUse> found = new ArrayList<>(below(type).toList());
    if (fallback != null && type.raw().isAssignableFrom(fallback)) {
      found.add(specialise(fallback, type));
    }
    Map<Class<?>, TypeUse> variants = new LinkedHashMap<>();
    for (TypeUse use : found) {
      if (!variants.containsKey(use.raw()) || !use.arguments().contains(TypeUse.ANY)) {
        variants.put(use.raw(), use);
      }
    }
    return List.copyOf(variants.values());
  }

  private Stream<TypeUse> below(TypeUse type) {
    Class<?> raw = type.raw();
    return Stream.concat(
        Modifier.isAbstract(raw.getModifiers()) ? Stream.empty() : Stream.of(type),
        children(raw).flatMap(child -> below(specialise(child, type))));
  }

  /** The classes below a type that its type ids can name, at any depth. */
  public Stream<Class<?>> subtypes(Class<?> type) {
    return DtoDescriptor.ofPlatform(type) || info(type) == null
        ? Stream.empty()
        : children(type).flatMap(child -> Stream.concat(Stream.of(child), subtypes(child)));
  }

  /** A supertype's list may name the subtypes of a type further down. */
  private Stream<Class<?>> children(Class<?> type) {
    Stream<Class<?>> permitted =
        type.isSealed() ? Stream.of(type.getPermittedSubclasses()) : Stream.empty();
    return Stream.concat(
            permitted,
            Annotations.hierarchy(type).stream().flatMap(this::listed).map(NamedType::getType))
        .filter(child -> child != type && type.isAssignableFrom(child))
        .distinct();
  }

  /**
   * Those of a type's annotation, in its order, and then those that are registered on the mapper.
   */
  private Stream<NamedType> listed(Class<?> type) {
    if (DtoDescriptor.ofPlatform(type)) {
      return Stream.empty();
    }
    DeserializationConfig config = mappers.settings().deserializationConfig();
    AnnotatedClass annotated = mappers.annotated(type);
    List<NamedType> own =
        requireNonNullElse(
            config.getAnnotationIntrospector().findSubtypes(config, annotated), List.of());
    return Stream.concat(
        own.stream(),
        config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, annotated).stream()
            .filter(
                named ->
                    own.stream()
                            .noneMatch(
                                first -> first.getType() == named.getType() && first.hasName())
                        || isRegistered(named))
            .map(
                named ->
                    named.hasName() && inherits(named.getType(), named.getName())
                        ? new NamedType(named.getType())
                        : named)
            .sorted(Comparator.comparing(named -> named.getType().getName())));
  }

  /** As opposed to the name in the class's own annotation, which a supertype's list overrides. */
  private boolean isRegistered(NamedType named) {
    return named.hasName() && !named.getName().equals(typeName(named.getType()));
  }

  /** Whether a class has a name only because its superclass does. */
  private boolean inherits(Class<?> variant, String name) {
    return Annotations.hierarchy(variant).stream()
            .skip(1)
            .filter(parent -> !DtoDescriptor.ofPlatform(parent))
            .anyMatch(parent -> name.equals(typeName(parent)))
        && !variant.isAnnotationPresent(JsonTypeName.class);
  }

  private JsonTypeInfo.@Nullable Value info(Class<?> type) {
    if (type.isEnum() || type.isPrimitive() || type.isArray()) {
      return null;
    }
    DeserializationConfig config = mappers.settings().deserializationConfig();
    JsonTypeInfo.Value info =
        config.getAnnotationIntrospector().findPolymorphicTypeInfo(config, mappers.annotated(type));
    return info == null || info.getIdType() == JsonTypeInfo.Id.NONE ? null : info;
  }

  private @Nullable String typeName(Class<?> type) {
    DeserializationConfig config = mappers.settings().deserializationConfig();
    return config.getAnnotationIntrospector().findTypeName(config, mappers.annotated(type));
  }

  /** The child's type, with the variables that it hands to its parent bound as the parent's are. */
  private static TypeUse specialise(Class<?> child, TypeUse parent) {
    Map<Type, TypeUse> bound = new HashMap<>();
    for (AnnotatedType implemented : TypeUse.supertypes(child)) {
      if (implemented.getType() instanceof ParameterizedType generic
          && generic.getRawType() == parent.raw()) {
        Type[] handed = generic.getActualTypeArguments();
        IntStream.range(0, handed.length).forEach(i -> bound.put(handed[i], parent.argument(i)));
      }
    }
    return new TypeUse(
        child,
        Stream.of(child.getTypeParameters())
            .map(variable -> bound.getOrDefault(variable, TypeUse.ANY))
            .toList(),
        List.of());
  }
}
