package io.codecbind;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.link.ComponentAnnotations;
import io.codecbind.internal.link.EnumLinker;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Unlinked.Derived;
import io.codecbind.internal.model.Unlinked.Lazy;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.rules.Formats;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;

/** Where codecs start. */
public final class Codecs {
  /** Keeps each class's codec, and so its compiled form, for as long as the class lives. */
  private static final ClassValue<Codec<?>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Codec<?> computeValue(Class<?> type) {
          return codec(new Derived(TypeUse.of(type)));
        }
      };

  private static final Codec<Object> ANY = codec(new AnyJson(false));

  private Codecs() {}

  /** The codec that a type declares, or else the one derived for it. */
  public static <T> Codec<T> of(Class<T> type) {
    // A JDK class outlives this library's class loader, and must not hold on to it.
    return Casts.unchecked(type.getClassLoader() == null ? of((Type) type) : BY_CLASS.get(type));
  }

  /** The codec of a generic type: {@code Codecs.of(new TypeReference<List<Line>>() {})}. */
  public static <T> Codec<T> of(TypeReference<T> type) {
    return Casts.unchecked(of(type.getType()));
  }

  /** The codec of a type that is known only at run time. */
  public static Codec<?> of(Type type) {
    return codec(new Derived(TypeUse.of(type)));
  }

  /** The type's codec, if the type is codec-backed. */
  public static <T> Optional<Codec<T>> find(Class<T> type) {
    return find((Type) type).map(found -> of(type));
  }

  /** The type's codec, if the type is codec-backed or a container of such a type. */
  public static Optional<Codec<?>> find(Type type) {
    return ApiObjects.CORE.defaultEngine().backs(TypeUse.of(type))
            || ApiObjects.CORE.defaultEngine().leavesToSpring(TypeUse.of(type))
        ? Optional.of(of(type))
        : Optional.empty();
  }

  /** The derived codec of a record or a class, to be changed field by field. */
  public static <R> RecordCodec<R> record(Class<R> type) {
    return new RecordCodec<>(RecordSpec.of(type));
  }

  /** An object without fields, to {@linkplain StructCodec#extend extend}. */
  public static StructCodec struct() {
    return StructCodec.empty();
  }

  /** The fields of a record's codec, to be reshaped. */
  public static StructCodec struct(Class<?> type) {
    return StructCodec.of(of(type).node, ComponentAnnotations.names(type));
  }

  /** Any string. */
  public static StringCodec string() {
    return new StringCodec(new Text());
  }

  /** A whole number that fits an {@code int}. */
  public static NumberCodec<Integer> integer() {
    return new NumberCodec<>(new Numeric(NumberKind.INT));
  }

  /** A whole number that fits a {@code long}. */
  public static NumberCodec<Long> longInteger() {
    return new NumberCodec<>(new Numeric(NumberKind.LONG));
  }

  /** A number, as the nearest {@code double}. */
  public static NumberCodec<Double> number() {
    return new NumberCodec<>(new Numeric(NumberKind.DOUBLE));
  }

  /** A number, with every digit. */
  public static NumberCodec<BigDecimal> decimal() {
    return new NumberCodec<>(new Numeric(NumberKind.DECIMAL));
  }

  /** True or false. */
  public static Codec<Boolean> bool() {
    return codec(new Bool());
  }

  /** An RFC 3339 full-date. */
  public static Codec<LocalDate> date() {
    return formatted(LocalDate.class);
  }

  /** An RFC 3339 date-time, which keeps its offset. */
  public static Codec<OffsetDateTime> dateTime() {
    return formatted(OffsetDateTime.class);
  }

  /** A UUID of any version, in the canonical form. */
  public static Codec<UUID> uuid() {
    return formatted(UUID.class);
  }

  /** A UUID of one version, 1 to 8, and of the RFC 9562 variant. */
  public static Codec<UUID> uuid(int version) {
    if (version < 1 || version > 8) {
      throw new InvalidDeclarationException("a UUID's version is from 1 to 8");
    }
    Rule rule =
        Rule.<UUID>of("INVALID_UUID.version", id -> id.version() == version && id.variant() == 2)
            .param("version", version)
            .keyword("pattern", Formats.uuidPattern(String.valueOf(version)));
    return uuid().wrap(inner -> Checked.and(inner, rule));
  }

  /** Exactly this string, number or boolean. */
  public static <T> Codec<T> literal(T value) {
    if (!value.equals(Fault.scalar(value))) {
      throw new InvalidDeclarationException(
          "a literal must be a string, a finite number or a boolean");
    }
    return codec(Choice.of(List.of(value)));
  }

  /** One of an enum's constants. */
  public static <E extends Enum<E>> Codec<E> enumeration(Class<E> type) {
    return codec(EnumLinker.choice(type));
  }

  /** One of these strings. */
  public static Codec<String> enumeration(String... values) {
    return codec(Choice.of(some(List.of(values), "an enumeration")));
  }

  /** Any JSON, as maps, lists, strings, booleans, null, integers and {@code BigDecimal}. */
  public static Codec<Object> any() {
    return ANY;
  }

  /** An array, as an unmodifiable list. */
  public static <E extends @Nullable Object> CollectionCodec<List<E>> list(Codec<E> element) {
    return new CollectionCodec<>(new Sequence(element.node, List.class));
  }

  /** An array without repeats, as an unmodifiable set that keeps its order. */
  public static <E extends @Nullable Object> CollectionCodec<Set<E>> set(Codec<E> element) {
    return new CollectionCodec<>(new Sequence(element.node, Set.class));
  }

  /** An object with any keys, as an unmodifiable map that keeps its order. */
  public static <V extends @Nullable Object> CollectionCodec<Map<String, V>> map(Codec<V> value) {
    return map(string(), value);
  }

  /** An object whose keys spell a string, a number or a boolean. */
  public static <K, V extends @Nullable Object> CollectionCodec<Map<K, V>> map(
      Codec<K> key, Codec<V> value) {
    return new CollectionCodec<>(new Dictionary(key.node, value.node));
  }

  /** An array with exactly one element for each codec. */
  public static Codec<List<Object>> tuple(Codec<?>... elements) {
    return codec(
        new Tuple(some(Stream.of(elements).map(element -> element.node).toList(), "a tuple")));
  }

  /** The first option that accepts the input. If none does, the faults are those of the closest. */
  @SafeVarargs
  public static <T> Codec<T> union(Codec<? extends T>... options) {
    List<Node> nodes = new ArrayList<>();
    for (Codec<? extends T> option : options) {
      nodes.add(option.node);
    }
    return codec(new Union(some(nodes, "a union")));
  }

  /** One of some records, chosen by a property that the records need not declare. */
  public static <T> Codec<T> taggedUnion(
      String property, Map<String, Codec<? extends T>> variants) {
    Map<String, Node> nodes = new TreeMap<>();
    some(variants.keySet(), "a tagged union")
        .forEach(tag -> nodes.put(tag, requireNonNull(variants.get(tag)).node));
    return codec(new Tagged(property, nodes));
  }

  /** A codec that is looked up on first use, so that a codec can contain itself. */
  public static <T extends @Nullable Object> Codec<T> lazy(Supplier<? extends Codec<T>> codec) {
    return codec(new Lazy(codec, () -> codec.get().node));
  }

  /**
   * Leaves a type to Jackson and its deserializer. Whatever is wrong inside it is one
   * INVALID_VALUE, and its schema allows anything unless {@link Codec#schema} says more.
   */
  public static <T> Codec<T> jackson(Class<T> type) {
    return codec(new Bridged(type, null));
  }

  private static <T> Codec<T> formatted(Class<T> type) {
    return codec(new Formatted(requireNonNull(Formats.of(type))));
  }

  private static <T extends @Nullable Object> Codec<T> codec(Node node) {
    return new Codec<>(node, null);
  }

  private static <C extends Collection<?>> C some(C items, String what) {
    if (items.isEmpty()) {
      throw new InvalidDeclarationException(what + " cannot be empty");
    }
    return items;
  }
}
