package io.codecbind.internal.link;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.Dto;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.internal.struct.StructDefinition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields that {@code @Dto(from)} offers a record, and the declared type of each. */
record InheritedFields(StructDefinition fields, Map<String, TypeUse> types) {

  /** Takes the components that the record wants, and a way to link some components of another. */
  static InheritedFields of(
      RecordSpec spec, Predicate<String> wanted, BiFunction<RecordSpec, Set<String>, Node> link) {
    Dto dto = spec.type().getAnnotation(Dto.class);
    Map<String, TypeUse> types = new HashMap<>();
    StructDefinition all = StructDefinition.EMPTY;
    for (Class<?> source : dto == null ? new Class<?>[0] : dto.from()) {
      requireAcyclic(source, Set.of(spec.type()));
      Set<String> taken = new HashSet<>(ComponentAnnotations.names(source));
      taken.retainAll(ComponentAnnotations.names(spec.type()));
      taken.removeIf(wanted.negate().or(types::containsKey).or(spec.overrides()::containsKey));
      DtoDescriptor.of(source).components().stream()
          .filter(component -> taken.contains(component.name()))
          .forEach(component -> types.put(component.name(), component.use(TypeUse.of(source))));
      Node declared = requireNonNullElse(CodecLookup.declared(source), RecordSpec.of(source));
      RecordSpec own =
          NodeTraits.core(declared) instanceof RecordSpec found ? found : RecordSpec.of(source);
      all = all.and(StructDefinition.of(checksOf(declared, link.apply(own, taken))));
    }
    return new InheritedFields(all, types);
  }

  private static void requireAcyclic(Class<?> source, Set<Class<?>> takers) {
    if (takers.contains(source)) {
      throw new InvalidDeclarationException(
          source.getSimpleName() + " takes its fields from itself, through @Dto(from)");
    }
    Dto dto = source.getAnnotation(Dto.class);
    for (Class<?> next : dto == null ? new Class<?>[0] : dto.from()) {
      requireAcyclic(
          next, Stream.concat(takers.stream(), Stream.of(source)).collect(Collectors.toSet()));
    }
  }

  /** The checks among a codec's wrappers, around another node. */
  private static Node checksOf(Node codec, Node core) {
    if (!(codec instanceof Wrapper wrapper)) {
      return core;
    }
    Node inner = checksOf(wrapper.inner(), core);
    return codec instanceof Checked || codec instanceof CrossChecked
        ? wrapper.withInner(inner)
        : inner;
  }
}
