package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.Keyed;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.deser.SettableBeanProperty;

/** Derives the union of a type's variants. */
record UnionLinker(Linker linker, TypeUse type, LinkContext site) {
  /** For variants that are named by a property. */
  Node tagged() {
    SubtypeResolver hierarchies = linker.hierarchies;
    Map<String, Node> variants = new LinkedHashMap<>();
    TypeTag fallback = null;
    TypeTag tag = null;
    for (TypeUse variant : hierarchies.variants(type)) {
      tag = requireNonNull(hierarchies.tag(variant.raw()));
      fallback = tag.lenient() ? tag : fallback;
      Node node =
          variant(
              variant,
              hierarchies.isUnion(variant.raw())
                  ? site.tagged(tag)
                  : site.nested().through(site.lens()));
      for (String name : tag.values()) {
        if (variants.put(name, node) != null) {
          throw new InvalidDeclarationException(
              "two variants of " + type + " have the tag " + name + ". Change one's @JsonTypeName");
        }
      }
    }
    return new Tagged(
        requireNonNull(tag).property(), variants, fallback == null ? null : fallback.value());
  }

  /** For variants that each stand under their name. */
  Node enveloped() {
    List<Node> options = new ArrayList<>();
    List<Set<String>> keys = new ArrayList<>();
    for (TypeUse variant : linker.hierarchies.variants(type)) {
      List<String> names = linker.hierarchies.names(variant.raw());
      options.add(new Enveloped(variant(variant, site.tagged(TypeTag.NONE)), names, false));
      keys.add(Set.copyOf(names));
    }
    return options.size() == 1 ? options.get(0) : new Keyed(new Union(options), keys, -1);
  }

  /** For variants that are deduced from their keys. */
  Node deduced() {
    DeserializationConfig config = linker.mappers.settings().deserializationConfig();
    List<TypeUse> variants = linker.hierarchies.variants(type);
    List<Set<String>> keys = new ArrayList<>();
    for (TypeUse variant : variants) {
      Set<String> names = new HashSet<>();
      for (SettableBeanProperty setter : linker.mappers.of(variant).setters()) {
        names.add(setter.getName());
        setter.findAliases(config).forEach(alias -> names.add(alias.getSimpleName()));
      }
      keys.add(names);
    }
    return new Keyed(
        new Union(
            variants.stream().map(variant -> variant(variant, site.tagged(TypeTag.NONE))).toList()),
        keys,
        variants.stream()
            .<Class<?>>map(TypeUse::raw)
            .collect(Collectors.toList())
            .indexOf(linker.hierarchies.fallback(type.raw())));
  }

  private Node variant(TypeUse variant, LinkContext at) {
    return InvalidDeclarationException.within("(" + variant + ")", () -> linker.type(variant, at));
  }
}
