package io.codecbind;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodePrinter;
import io.codecbind.internal.model.Unlinked.Deferred;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.struct.Presence;
import io.codecbind.internal.struct.StructDefinition;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An object that is declared by field name, and can be reshaped. Operations take and change the
 * struct's <em>keys</em>; a field keeps its wire name. A cross-field rule follows while all its
 * fields do.
 *
 * <pre>{@code
 * Codec<Struct> draft = Codecs.struct(Pet.class).omit("id").partial();
 * }</pre>
 */
public final class StructCodec extends Chained<Struct, StructCodec> {
  /** Makes the shape, given a way to link the codecs that it is made of. */
  private final Function<UnaryOperator<Node>, StructDefinition> shape;

  private final List<String> keys;

  private StructCodec(
      Node node, List<String> keys, Function<UnaryOperator<Node>, StructDefinition> shape) {
    super(node);
    this.keys = keys;
    this.shape = shape;
  }

  static StructCodec empty() {
    return of("struct()", List.of(), link -> StructDefinition.EMPTY);
  }

  static StructCodec of(Node record, List<String> components) {
    return of(
        NodePrinter.of(record) + ".toStruct()",
        components,
        link -> StructDefinition.of(link.apply(record)));
  }

  /** Adds a field, or replaces the codec of one. */
  public StructCodec extend(String key, Codec<?> codec) {
    return of(
        this + ".extend(" + key + ", " + codec + ")",
        Stream.concat(keys.stream(), Stream.of(key)).distinct().toList(),
        link ->
            shape
                .apply(link)
                .with(
                    key,
                    InvalidDeclarationException.within("." + key, () -> link.apply(codec.node))));
  }

  /** The fields of both. A key that both declare must be a scalar, and must satisfy both. */
  public StructCodec intersect(StructCodec other) {
    return of(
        this + ".intersect(" + other + ")",
        Stream.concat(keys.stream(), other.keys.stream()).distinct().toList(),
        link -> shape.apply(link).and(other.shape.apply(link)));
  }

  /** Only these fields. */
  public StructCodec pick(String... picked) {
    return rekeyed("pick" + known(picked), List.of(picked)::contains, key -> key);
  }

  /** All fields but these. */
  public StructCodec omit(String... omitted) {
    return rekeyed("omit" + known(omitted), key -> !List.of(omitted).contains(key), key -> key);
  }

  /** Any field may be left out, and then is absent from the struct. Defaults no longer apply. */
  public StructCodec partial() {
    return then("partial()", fields -> fields.mapNodes(Presence::sparse));
  }

  /** Any field may be left out or null, and each value is an {@code Optional}. */
  public StructCodec partialOptional() {
    return then("partialOptional()", fields -> fields.mapNodes(Presence::optional));
  }

  /** Every field must be sent and not null, and no value is an {@code Optional}. */
  public StructCodec complete() {
    return then("complete()", fields -> fields.mapNodes(Presence::required));
  }

  /** Reports each other key as UNKNOWN_FIELD. */
  public StructCodec strict() {
    return then("strict()", fields -> fields.others(null));
  }

  /** Keeps all other keys, and decodes their values with a codec. */
  public StructCodec otherKeys(Codec<?> values) {
    return of(
        this + ".otherKeys(" + values + ")",
        keys,
        link -> shape.apply(link).others(link.apply(values.node)));
  }

  /** Gives one field another key in the struct. */
  public StructCodec renameKey(String from, String to) {
    return rekeyed("renameKey" + known(from), key -> true, key -> key.equals(from) ? to : key);
  }

  /** Gives each field another key in the struct. */
  public StructCodec mapKeys(UnaryOperator<String> rename) {
    return rekeyed("mapKeys(…)", key -> true, rename);
  }

  /**
   * Turns keys such as {@code first_name}, {@code Last-Name} and {@code ZIP CODE} into camelCase.
   */
  public StructCodec camelCaseKeys() {
    return rekeyed("camelCaseKeys()", key -> true, CamelCase::of);
  }

  /**
   * Decodes to a record that has exactly these keys as its components. Its annotations play no
   * part.
   *
   * @throws DeclarationException at once, if the names differ
   */
  public <R extends Record> Codec<R> bind(Class<R> type) {
    List<String> components =
        Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList();
    if (!Set.copyOf(components).equals(Set.copyOf(keys))) {
      throw new InvalidDeclarationException(
          type.getSimpleName()
              + " has the components "
              + components
              + ", but the struct has the keys "
              + keys
              + ". Pick, omit or rename until they agree");
    }
    return new Codec<>(
        new Deferred(
            this + ".bind(" + type.getSimpleName() + ")",
            type,
            (use, link) -> shape.apply(link).toRecord(use)),
        null);
  }

  @Override
  StructCodec wrap(UnaryOperator<Node> change) {
    Node wrapped = change.apply(node);
    return new StructCodec(wrapped, keys, link -> StructDefinition.of(link.apply(wrapped)));
  }

  private static StructCodec of(
      String chain, List<String> keys, Function<UnaryOperator<Node>, StructDefinition> shape) {
    return new StructCodec(
        new Deferred(
            chain,
            Struct.class,
            (use, link) -> shape.apply(link).toStruct(Struct::new, Struct.class)),
        keys,
        shape);
  }

  private StructCodec then(String call, UnaryOperator<StructDefinition> step) {
    return of(this + "." + call, keys, shape.andThen(step));
  }

  private StructCodec rekeyed(String call, Predicate<String> keep, UnaryOperator<String> rename) {
    Map<String, String> renaming = new LinkedHashMap<>();
    keys.stream().filter(keep).forEach(key -> renaming.put(key, rename.apply(key)));
    if (Set.copyOf(renaming.values()).size() < renaming.size()) {
      throw new InvalidDeclarationException(call + " gives two fields one key: " + renaming);
    }
    return of(
        this + "." + call,
        List.copyOf(renaming.values()),
        link -> shape.apply(link).rekeyed(renaming));
  }

  private String known(String... named) {
    if (!keys.containsAll(List.of(named))) {
      throw new InvalidDeclarationException(
          "not all of " + List.of(named) + " are among the keys " + keys);
    }
    return "(" + String.join(", ", named) + ")";
  }
}
