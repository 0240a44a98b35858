package io.codecbind.internal.struct;

import static java.util.Objects.requireNonNull;

import io.codecbind.InvalidValueException;
import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodePrinter;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Secret;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Linked fields by key, with the checks that came with them, on the way to becoming a struct or a
 * record.
 */
public record StructDefinition(
    Map<String, Field> fields, List<InheritedChecks> sources, boolean strict, @Nullable Node rest) {
  public static final StructDefinition EMPTY =
      new StructDefinition(Map.of(), List.of(), false, null);

  /** The shape of a linked record or struct, without a union's tag. */
  public static StructDefinition of(Node node) {
    if (!(NodeTraits.core(node) instanceof Struct struct)
        || NodeTraits.spine(node).stream()
            .anyMatch(
                part ->
                    part instanceof Normalised
                        || part instanceof Converted
                        || part instanceof Piped)) {
      throw new InvalidDeclarationException(
          "fields can be taken only from a record or struct that is not transformed, and does not contain the result");
    }
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Field field : struct.fields()) {
      String key = field.component();
      if (key != null) {
        fields.put(key, NodeTraits.secret(node) ? field.withNode(new Secret(field.node())) : field);
      }
    }
    Map<String, String> keys =
        fields.keySet().stream()
            .filter(key -> requireNonNull(fields.get(key)).read())
            .collect(Collectors.toMap(key -> key, key -> key));
    return new StructDefinition(
        fields,
        List.of(new InheritedChecks(node, keys, Set.of())),
        struct.strict(),
        struct.rest() == null ? null : requireNonNull(struct.rest()).node());
  }

  public @Nullable Field field(String key) {
    return fields.get(key);
  }

  /** Adds a field, or replaces the codec of one. The checks between it and other fields stay. */
  public StructDefinition with(String key, Node node) {
    Field old = fields.get(key);
    Map<String, Field> next = new LinkedHashMap<>(fields);
    Node guarded =
        SecretNames.matches(key) || (old != null && NodeTraits.secret(old.node()))
            ? new Secret(node)
            : node;
    next.put(
        key,
        old != null
            ? old.withNode(guarded)
            : new Field(
                key,
                List.of(),
                key,
                -1,
                guarded,
                instance -> null,
                Field.Direction.BOTH,
                Field.Inclusion.ALWAYS,
                null));
    return new StructDefinition(
        next, sources.stream().map(source -> source.replacing(key, node)).toList(), strict, rest);
  }

  /** Keeps the keys in {@code renaming}, under their new names. Wire names stay. */
  public StructDefinition rekeyed(Map<String, String> renaming) {
    Map<String, Field> next = new LinkedHashMap<>();
    fields.forEach(
        (key, field) ->
            Optional.ofNullable(renaming.get(key)).ifPresent(renamed -> next.put(renamed, field)));
    return new StructDefinition(
        next, sources.stream().map(source -> source.rekeyed(renaming)).toList(), strict, rest);
  }

  public StructDefinition mapNodes(UnaryOperator<Node> change) {
    Map<String, Field> next = new LinkedHashMap<>(fields);
    next.replaceAll((key, field) -> field.withNode(change.apply(field.node())));
    return new StructDefinition(next, sources, strict, rest);
  }

  /** The fields of both. A key that both have must satisfy both. */
  public StructDefinition and(StructDefinition other) {
    Map<String, Field> next = judgedBy(other);
    other
        .judgedBy(this)
        .forEach(
            (key, field) ->
                next.merge(
                    key,
                    field,
                    (first, second) ->
                        first
                            .limitedTo(second.direction())
                            .withNode(Presence.both(key, first.node(), second.node()))));
    return new StructDefinition(
        next,
        Stream.concat(sources.stream(), other.sources.stream()).toList(),
        strict || other.strict,
        strict || other.strict
            ? null
            : rest == null
                ? other.rest
                : other.rest == null ? rest : Presence.both("other keys", rest, other.rest));
  }

  /**
   * The fields, under the rules that another shape has for keys which it does not declare, where
   * those are of the same scalar type.
   */
  private Map<String, Field> judgedBy(StructDefinition other) {
    Map<String, Field> next = new LinkedHashMap<>(fields);
    Node rule = other.rest;
    if (rule != null) {
      next.replaceAll(
          (key, field) ->
              other.fields.containsKey(key) || !Presence.agree(field.node(), rule)
                  ? field
                  : field.withNode(Presence.both(key, field.node(), Presence.sparse(rule))));
    }
    return next;
  }

  /** Refuses other keys, or with a node decodes them. */
  public StructDefinition others(@Nullable Node values) {
    return new StructDefinition(fields, sources, values == null, values);
  }

  /** Decodes to a struct. */
  public Node toStruct(
      BiFunction<Map<String, @Nullable Object>, Predicate<String>, Object> wrap, Class<?> type) {
    Predicate<String> secret =
        key ->
            fields.containsKey(key)
                ? Masking.hides(requireNonNull(fields.get(key)).node())
                : rest != null && Masking.hides(rest);
    List<String> keys = List.copyOf(fields.keySet());
    int count = keys.size();
    List<Field> placed = new ArrayList<>();
    Map<Integer, DefaultSupplier> unread = new HashMap<>();
    for (String key : keys) {
      Field field = requireNonNull(fields.get(key));
      Object absent =
          field.read() && !NodeTraits.sparse(field.node()) ? null : DefaultSupplier.NOTHING;
      placed.add(
          field.at(
              key,
              placed.size(),
              struct ->
                  ((Map<?, ?>) struct).containsKey(key) ? ((Map<?, ?>) struct).get(key) : absent));
      if (!field.read()) {
        unread.put(placed.size() - 1, DefaultSupplier.ABSENT);
      }
    }
    Instantiation.Creator creator =
        values -> {
          Map<String, @Nullable Object> entries = new LinkedHashMap<>();
          IntStream.range(0, count)
              .filter(i -> values[i] != DefaultSupplier.NOTHING)
              .forEach(i -> entries.put(keys.get(i), values[i]));
          for (Map.Entry<?, ?> other :
              values[count] instanceof Map<?, ?> others
                  ? others.entrySet()
                  : Set.<Map.Entry<?, ?>>of()) {
            if (fields.containsKey(other.getKey().toString())) {
              throw new InvalidValueException("Has a key that is reserved for another field");
            }
            entries.put(other.getKey().toString(), other.getValue());
          }
          return wrap.apply(entries, secret);
        };
    Mapping others =
        struct -> {
          Map<?, ?> entries = new LinkedHashMap<>((Map<?, ?>) struct);
          keys.forEach(entries::remove);
          return entries;
        };
    return checking(
        new Struct(
            TypeUse.of(type),
            Field.distinct(placed),
            strict,
            rest == null ? null : new AdditionalProperties(rest, count, others, true),
            new Instantiation(count + 2, creator, unread)));
  }

  /** Decodes to a record that has a component for each key. */
  public Node toRecord(TypeUse use) {
    Class<?> type = use.raw();
    DtoDescriptor record = DtoDescriptor.of(type);
    List<Field> placed = new ArrayList<>();
    Map<Integer, DefaultSupplier> unread = new HashMap<>();
    for (DtoDescriptor.Component component : record.components()) {
      Field field = requireNonNull(fields.get(component.name()));
      TypeUse declared = component.use(use);

      if (rest != null || NodeTraits.sparse(field.node())) {
        throw new InvalidDeclarationException(
            "a record cannot hold other keys, or leave one out. Use partialOptional() in place of partial()");
      } else if (!JavaTypes.holds(declared, field.node())
          || (declared.raw().isPrimitive() && NodeTraits.nullable(field.node()))) {
        throw new InvalidDeclarationException(
            type.getSimpleName()
                + "."
                + component.name()
                + " is a "
                + declared
                + ", which cannot hold what "
                + NodePrinter.of(field.node())
                + " decodes");
      }
      placed.add(field.at(component.name(), component.index(), component.getter()));
      if (!field.read()) {
        unread.put(component.index(), declared.emptyValue());
      }
    }
    return checking(
        new Struct(
            use,
            Field.distinct(placed),
            strict,
            null,
            new Instantiation(placed.size() + 1, record.creator(), unread)));
  }

  /** Adds to a struct that has this shape's keys the checks that came with them. */
  public Node checking(Struct plain) {
    if (sources.isEmpty()) {
      return plain;
    }
    Instantiation own = plain.assembly();
    List<PairCheck> pairs =
        Stream.concat(own.pairs().stream(), sources.stream().flatMap(InheritedChecks::pairs))
            .toList();
    Struct struct =
        new Struct(
            plain.type(),
            plain.fields(),
            plain.strict(),
            plain.rest(),
            new Instantiation(
                own.arity(),
                own.creator(),
                own.unread(),
                pairs,
                new InheritedBeanRules(own.beanRules(), sources),
                own.unguarded()));
    List<InheritedChecks> whole = sources.stream().filter(InheritedChecks::checksWhole).toList();

    if (whole.isEmpty()) {
      return struct;
    }
    Node checked =
        new CrossChecked(
            struct,
            (instance, budget) ->
                whole.stream()
                    .flatMap(source -> source.checkWhole(struct, instance).stream())
                    .toList());
    List<Rule> markers = whole.stream().flatMap(InheritedChecks::markers).toList();
    return markers.isEmpty() ? checked : new Checked(checked, markers);
  }
}
