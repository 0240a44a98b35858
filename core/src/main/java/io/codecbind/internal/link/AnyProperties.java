package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.mapper.TypeView;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.reflect.AnySetter;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.ser.AnyGetterWriter;

/**
 * Where a class keeps the keys that it does not declare, by {@code @JsonAnySetter} and
 * {@code @JsonAnyGetter}.
 *
 * @param holder the component that is given their map; null if a method takes each
 */
record AnyProperties(
    MappedBean outline, AnnotatedMember setter, DtoDescriptor.@Nullable Component holder) {
  static @Nullable AnyProperties of(MappedBean outline) {
    AnnotatedMember setter = outline.type.anySetter();
    return setter == null
        ? null
        : new AnyProperties(
            outline,
            setter,
            outline.shape.components().stream()
                .filter(component -> component.has(setter))
                .findFirst()
                .orElse(null));
  }

  /** Why the mapper must handle the class's other keys; null if it need not. */
  static @Nullable String obstacle(MappedBean outline, TypeUse owner) {
    AnyProperties others = of(outline);
    if (others == null) {
      return null;
    }
    DtoDescriptor.Component holder = others.holder;
    boolean plain =
        holder == null
            ? others.setter.getMember() instanceof Method method
                && method.getParameterTypes()[0] == String.class
                && outline.shape.creator() instanceof Instantiation.Filler
            : holder.use(owner).raw() == Map.class
                && holder.use(owner).argument(0).raw() == String.class
                && holder.direction() != null
                && requireNonNull(holder.direction()).read();
    return plain
            && !JacksonAnnotations.has(others.setter.annotations().toList(), "JsonDeserialize")
            && outline.shape.components().stream()
                .noneMatch(
                    component ->
                        (holds(outline.type, component)
                                && component.annotations().stream()
                                    .anyMatch(Constraints::isConstraint))
                            || (holder == null
                                && (holds(outline.type, component)
                                    || ComponentAnnotations.isIgnored(component))
                                && Constraints.constrained(component.use(owner))))
        ? null
        : "its @JsonAnySetter takes more than plain entries";
  }

  /** Whether a component is the map of other keys, rather than a field. */
  static boolean holds(TypeView type, DtoDescriptor.Component component) {
    return component.has(type.anySetter()) || component.has(type.anyGetter());
  }

  /** The type of each value. */
  TypeUse values(TypeUse owner) {
    return holder != null
        ? holder.use(owner).argument(1)
        : TypeUse.of(
            ((Method) setter.getMember()).getAnnotatedParameterTypes()[1],
            owner.inheritedVariables());
  }

  /** Gives the map that an instance holds, or null if it shows none. */
  Mapping getter() {
    AnnotatedMember getter = outline.type.anyGetter();
    if (holder != null || getter == null) {
      return holder != null ? holder.getter() : instance -> null;
    }
    getter.fixAccess(true);
    return getter::getValue;
  }

  /** Whether what is written is just what was set. */
  boolean writtenBack() {
    AnnotatedMember getter = outline.type.anyGetter();
    return getter != null
        && outline.extraWriters.stream().anyMatch(AnyGetterWriter.class::isInstance)
        && outline.type.isUnfiltered()
        && outline.shape.type().isRecord()
        && holder != null
        && holder.has(getter)
        && !JacksonAnnotations.has(
            getter.annotations().toList(),
            "JsonSerialize",
            "JsonInclude",
            "JsonFilter",
            "JsonView",
            "JsonPropertyOrder",
            "JsonIgnoreProperties");
  }

  Instantiation.Creator creator(Instantiation.Creator own, int index) {
    return holder != null
        ? own
        : new AnySetter((Instantiation.Filler) own, index, (Method) setter.getMember(), getter());
  }
}
