package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.JacksonPaths;
import io.codecbind.internal.reflect.ValueClass;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides what is left to the mapper, and links that. */
final class BridgeLinker {
  private final Linker linker;
  private final Map<TypeUse, MappedBean> outlines = new HashMap<>();
  private final Set<Class<?>> judging = new HashSet<>();

  BridgeLinker(Linker linker) {
    this.linker = linker;
  }

  /** A class's outline, which is asked for several times while it is linked. */
  MappedBean outline(TypeUse type) {
    MappedBean known = outlines.get(type);
    if (known == null) {
      known = new MappedBean(linker.mappers, type, linker.style.view());
      outlines.put(type, known);
    }
    return known;
  }

  /** Adds the type ids that stand outside a class's own object. */
  Node typed(TypeUse type, LinkContext site) {
    Class<?> raw = type.raw();
    if (!isDescribedByFields(type) || site.tag() != null) {
      return linker.resolve(type, site, null);
    }
    SubtypeResolver.Ids ids = linker.hierarchies.ids(raw);
    if (ids == SubtypeResolver.Ids.FOREIGN
        || (ids != SubtypeResolver.Ids.NOWHERE && !hasPlainVariants(type, site))) {
      return bridged(type, site, "only Jackson can tell its variants apart");
    } else if (ids == SubtypeResolver.Ids.ENVELOPE) {
      return new UnionLinker(linker, type, site).enveloped();
    }
    return ids == SubtypeResolver.Ids.BY_KEYS && linker.hierarchies.isUnion(raw)
        ? new UnionLinker(linker, type, site).deduced()
        : linker.resolve(type, site, null);
  }

  boolean hasPlainVariants(TypeUse type, LinkContext site) {
    List<TypeUse> variants = linker.hierarchies.variants(type);
    return !variants.isEmpty()
        && variants.stream()
            .allMatch(variant -> hasOwnCodec(variant.raw()) || isPlain(variant, site));
  }

  /** Whether a codec bean, a provider or a {@code CODEC} describes a type. */
  boolean hasOwnCodec(Class<?> type) {
    return linker.provided(TypeUse.of(type).boxed()) != null
        || CodecLookup.declared(type) != null
        || CodecLookup.isValueType(type);
  }

  /**
   * Whether a type is an object of its components, which the property that holds it can hide or
   * rename.
   */
  boolean isPlainClass(TypeUse type, LinkContext site) {
    return isDescribedByFields(type)
        && DtoDescriptor.possible(type.raw())
        && linker.hierarchies.ids(type.raw()) == SubtypeResolver.Ids.NOWHERE
        && isPlain(type.unannotated(), site)
        && linker.mappers.of(type).anySetter() == null;
  }

  private boolean isDescribedByFields(TypeUse type) {
    Node provided = linker.provided(type.boxed());
    Node declared = CodecLookup.declared(type.raw());
    Node own = provided != null ? provided : declared;
    return own == null || NodeTraits.core(own) instanceof RecordSpec;
  }

  /** Whether such a class has no keys but those of its own fields. */
  boolean hasOnlyOwnKeys(TypeUse type, LinkContext site) {
    return isPlainClass(type, site)
        && linker.mappers.of(type).anyGetter() == null
        && outline(type).parts.stream().noneMatch(PropertyLinker::unwraps);
  }

  /** A class that unwraps itself is not. */
  private boolean isPlain(TypeUse type, LinkContext site) {
    if (!judging.add(type.raw())) {
      return false;
    }
    try {
      return new ClassLinker(linker, type, site).isPlain();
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
    if (hasOwnCodec(raw) || BuiltInTypes.isPatch(raw) || ContainerLinker.isJsonNullable(raw)) {
      return false;
    } else if (BuiltInTypes.isContainer(raw) && raw != byte[].class) {
      return linker.mappers.customisesContainer(type, writing);
    } else if (ScalarLinker.covers(raw)) {
      return writing
          ? linker.mappers.leaf(raw).customSerializer()
          : linker.mappers.leaf(raw).customDeserializer();
    }
    return writing
        ? linker.mappers.of(type).customSerializer()
        : linker.mappers.of(type).customDeserializer();
  }

  /** Jackson cannot apply a patch, so a class that is left to it is patched by its fields. */
  Node patch(Node target, Mapping wrap, LinkContext site) {
    if (!(target instanceof Ref ref
        && ref.type() != null
        && NodeTraits.core(ref) instanceof Bridged
        && DtoDescriptor.possible(requireNonNull(ref.type()).raw())
        && !hasOwnCodec(requireNonNull(ref.type()).raw()))) {
      return new Patched(target, wrap);
    }
    TypeUse type = requireNonNull(ref.type());
    LinkLog.warn(
        type,
        "Jackson reads it whole, but a patch sets its fields one by one, without its deserializer or creator. Patch a plain record instead");
    return new Patched(
        linker.share(
            type,
            List.of(Patched.class, type),
            site,
            () -> StructLinker.link(linker, RecordSpec.of(type.raw()), type, site)),
        wrap);
  }

  /** Leaves a type to the mapper. Its constraints are checked on what that makes. */
  Node bridged(TypeUse type, LinkContext site, String reason) {
    LinkLog.bridged(type, reason);
    warnOfUnseenConstraints(type, reason);
    String name = type.raw().getSimpleName();
    boolean typed = linker.hierarchies.ids(type.raw()) != SubtypeResolver.Ids.NOWHERE;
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
  Node validated(Node node, TypeUse type, LinkContext site) {
    return linker.constraints.apply(
        node,
        type,
        site.groups(),
        fault ->
            JacksonPaths.relocate(fault, linker.mappers.javaType(type), linker.mappers.settings()));
  }

  /**
   * Only the Validator checks such a class, and Kotlin puts some constraints where it does not
   * look.
   */
  private static void warnOfUnseenConstraints(TypeUse type, String reason) {
    if (!KotlinTypes.isKotlin(type.raw()) || !DtoDescriptor.possible(type.raw())) {
      return;
    }
    List<String> unseen = new ArrayList<>();
    try {
      for (DtoDescriptor.Component component : DtoDescriptor.of(type.raw()).components()) {
        TypeUse use = component.use(type);
        List<Annotation> seen =
            Annotations.of(component.places().stream().filter(Member.class::isInstance).toList());
        if (use.arguments().stream().anyMatch(Constraints::constrained)
            || use.annotations().stream()
                .anyMatch(mark -> Constraints.isConstraint(mark) && !seen.contains(mark))
            || (ValueClass.isTransparent(use.raw())
                && Constraints.constrained(
                    DtoDescriptor.of(use.raw()).components().get(0).use(use)))) {
          unseen.add(component.name());
        }
      }
    } catch (InvalidDeclarationException unclear) {
      unseen.add("its properties");
    }
    if (!unseen.isEmpty()) {
      LinkLog.warn(
          type,
          "it is left to Jackson, as "
              + reason
              + ", so only constraints on fields and getters hold. Check those of "
              + String.join(", ", unseen));
    }
  }
}
