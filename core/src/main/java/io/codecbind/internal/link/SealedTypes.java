package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoShape;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Derives the tagged union of a type whose subtypes are known. */
final class SealedTypes {
  private SealedTypes() {}

  /** Whether a type stands for its subtypes, rather than for itself alone. */
  static boolean isUnion(Class<?> type) {
    return DtoShape.possible(type)
        ? Tag.of(type) != null && children(type).findAny().isPresent()
        : children(type).findAny().isPresent();
  }

  static Node link(Linker linker, TypeUse type, Site site) {
    List<Annotation> annotations = Annotations.inherited(type.raw());
    JsonTypeInfo info = Annotations.find(annotations, JsonTypeInfo.class);
    if (info == null) {
      throw new Mistake(
          type
              + " does not say how its variants are told apart. Add @JsonTypeInfo(use = Id.NAME, property = \"type\"), or declare a CODEC with Codecs.union");
    }
    JacksonSupport.checkUnion(annotations);
    Map<String, Node> variants = new LinkedHashMap<>();
    for (TypeUse variant : variants(type).distinct().toList()) {
      Tag tag = requireNonNull(Tag.of(variant.raw()));
      Node node =
          Mistake.within(
              "(" + variant + ")",
              () ->
                  linker.type(
                      variant,
                      isUnion(variant.raw())
                          ? site.tagged(tag)
                          : site.declaring(site.groups(), site.mode(), null)));
      if (variants.put(tag.value(), node) != null) {
        throw new Mistake(
            "two variants of "
                + type
                + " have the tag "
                + tag.value()
                + ". Change one's @JsonTypeName");
      }
    }
    return new Tagged(Tag.property(info), variants);
  }

  private static Stream<TypeUse> variants(TypeUse type) {
    Class<?> raw = type.raw();
    if (!DtoShape.possible(raw) && !isUnion(raw)) {
      throw new Mistake(
          "the variant " + type + " must be a record, a concrete class or a sealed type");
    }
    return Stream.concat(
        DtoShape.possible(raw) ? Stream.of(type) : Stream.empty(),
        children(raw).flatMap(child -> variants(specialise(child, type))));
  }

  /** A supertype's list may name the subtypes of a type further down. */
  private static Stream<Class<?>> children(Class<?> type) {
    return type.isSealed()
        ? Stream.of(type.getPermittedSubclasses())
        : Annotations.inherited(type).stream()
            .flatMap(
                annotation ->
                    annotation instanceof JsonSubTypes listed
                        ? Stream.of(listed.value())
                        : Stream.empty())
            .<Class<?>>map(JsonSubTypes.Type::value)
            .filter(child -> child != type && type.isAssignableFrom(child));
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
