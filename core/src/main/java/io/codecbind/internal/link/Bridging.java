package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.reflect.Backing;
import io.codecbind.internal.reflect.Builtins;
import io.codecbind.internal.reflect.DtoShape;
import io.codecbind.internal.reflect.JacksonPaths;
import io.codecbind.internal.spi.TypeUse;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides what is left to the mapper, and links that. */
final class Bridging {
  private final Linker linker;
  private final Map<TypeUse, Outline> outlines = new HashMap<>();
  private final Set<Class<?>> judging = new HashSet<>();

  Bridging(Linker linker) {
    this.linker = linker;
  }

  /** A class's outline, which is asked for several times while it is linked. */
  Outline outline(TypeUse type) {
    Outline known = outlines.get(type);
    if (known == null) {
      known = new Outline(linker.mappers, type, linker.style.view());
      outlines.put(type, known);
    }
    return known;
  }

  /** Adds the type ids that stand outside a class's own object. */
  Node typed(TypeUse type, Site site) {
    Class<?> raw = type.raw();
    Node own =
        requireNonNullElse(
            linker.provided(type.boxed()),
            requireNonNullElse(Backing.declared(raw), RecordSpec.of(raw)));
    if (site.tag() != null || !(Traits.core(own) instanceof RecordSpec)) {
      return linker.resolve(type, site, null);
    }
    Hierarchies.Ids ids = linker.hierarchies.ids(raw);
    if (ids == Hierarchies.Ids.FOREIGN
        || (ids != Hierarchies.Ids.NOWHERE && !hasPlainVariants(type, site))) {
      return bridged(type, site, "only Jackson can tell its variants apart");
    } else if (ids == Hierarchies.Ids.ENVELOPE) {
      return new Unions(linker, type, site).enveloped();
    }
    return ids == Hierarchies.Ids.BY_KEYS && linker.hierarchies.isUnion(raw)
        ? new Unions(linker, type, site).deduced()
        : linker.resolve(type, site, null);
  }

  boolean hasPlainVariants(TypeUse type, Site site) {
    List<TypeUse> variants = linker.hierarchies.variants(type);
    return !variants.isEmpty()
        && variants.stream()
            .allMatch(variant -> hasOwnCodec(variant.raw()) || isPlain(variant, site));
  }

  /** Whether a codec bean, a provider or a {@code CODEC} describes a type. */
  boolean hasOwnCodec(Class<?> type) {
    return linker.provided(TypeUse.of(type).boxed()) != null
        || Backing.declared(type) != null
        || Backing.isBrand(type);
  }

  /**
   * Whether a type is an object of its components, which the property that holds it can hide or
   * rename.
   */
  boolean isPlainClass(TypeUse type, Site site) {
    Node own =
        requireNonNullElse(
            linker.provided(type.boxed()),
            requireNonNullElse(Backing.declared(type.raw()), RecordSpec.of(type.raw())));
    return Traits.core(own) instanceof RecordSpec
        && DtoShape.possible(type.raw())
        && linker.hierarchies.ids(type.raw()) == Hierarchies.Ids.NOWHERE
        && isPlain(type.unannotated(), site)
        && linker.mappers.of(type).anySetter() == null;
  }

  /** Whether such a class has no keys but those of its own fields. */
  boolean hasOnlyOwnKeys(TypeUse type, Site site) {
    return isPlainClass(type, site)
        && linker.mappers.of(type).anyGetter() == null
        && outline(type).parts.stream().noneMatch(Holding::unwraps);
  }

  /** A class that unwraps itself is not. */
  private boolean isPlain(TypeUse type, Site site) {
    if (!judging.add(type.raw())) {
      return false;
    }
    try {
      return new Classes(linker, type, site).isPlain();
    } finally {
      judging.remove(type.raw());
    }
  }

  /**
   * Whether the application has given the mapper a serializer, or a deserializer, for a type
   * without a codec of its own.
   */
  boolean customises(TypeUse type, boolean writing) {
    Class<?> raw = type.raw();
    if (hasOwnCodec(raw) || Builtins.isPatch(raw) || Wrappings.isJsonNullable(raw)) {
      return false;
    } else if (Builtins.isContainer(raw) && raw != byte[].class) {
      return linker.mappers.customisesContainer(type, writing);
    } else if (Leaves.covers(raw)) {
      return writing
          ? linker.mappers.leaf(raw).customSerializer()
          : linker.mappers.leaf(raw).customDeserializer();
    }
    return writing
        ? linker.mappers.of(type).customSerializer()
        : linker.mappers.of(type).customDeserializer();
  }

  /** Jackson cannot apply a patch, so a class that is left to it is patched by its fields. */
  Node patch(Node target, Mapping wrap, Site site) {
    if (!(target instanceof Ref ref
        && ref.type() != null
        && Traits.core(ref) instanceof Bridged
        && DtoShape.possible(requireNonNull(ref.type()).raw())
        && !hasOwnCodec(requireNonNull(ref.type()).raw()))) {
      return new Patched(target, wrap);
    }
    TypeUse type = requireNonNull(ref.type());
    Remarks.warn(
        type,
        "Jackson reads it whole, but a patch sets its fields one by one, without its deserializer or creator. Patch a plain record instead");
    return new Patched(
        linker.share(
            type,
            List.of(Patched.class, type),
            site,
            () -> Records.link(linker, RecordSpec.of(type.raw()), type, site)),
        wrap);
  }

  /** Leaves a type to the mapper. Its constraints are checked on what that makes. */
  Node bridged(TypeUse type, Site site, String reason) {
    Remarks.bridged(type, reason);
    String name = type.raw().getSimpleName();
    boolean typed = linker.hierarchies.ids(type.raw()) != Hierarchies.Ids.NOWHERE;
    String unreadable =
        site.lens().foreign() || typed || !linker.mappers.of(type).unreadable()
            ? null
            : linker.hierarchies.isUnion(type.raw())
                ? type
                    + " does not say how its variants are told apart. Add @JsonTypeInfo(use = Id.NAME, property = \"type\"), or declare a CODEC with Codecs.union"
                : "no codec for "
                    + type
                    + ", and Jackson cannot build it. Declare a static Codec<"
                    + name
                    + "> CODEC in it, give it a @JsonCreator, or register a codec with a CodecProvider";
    return validated(
        new Bridged(type.raw(), linker.mappers.bridge(type, linker.style.view(), unreadable)),
        type,
        site);
  }

  /** Has the Validator check a value that no codec has looked into. */
  Node validated(Node node, TypeUse type, Site site) {
    return linker.constraints.apply(
        node,
        type,
        site.groups(),
        path ->
            JacksonPaths.of(path, linker.mappers.javaType(type), linker.mappers.settings()).wire());
  }
}
