package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Quoted;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.ConcreteCollections;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Method;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Links the types that only hold other values. */
record ContainerLinker(Linker linker, TypeUse type, LinkContext site) {
  private static final String JSON_NULLABLE = "org.openapitools.jackson.nullable.JsonNullable";

  private static final String ARGUMENT_VALUE = "org.springframework.graphql.data.ArgumentValue";

  /** Whether a type is {@code JsonNullable}, or its twin in Spring for GraphQL. */
  static boolean isJsonNullable(Class<?> type) {
    return type.getName().equals(JSON_NULLABLE) || type.getName().equals(ARGUMENT_VALUE);
  }

  /** Null for any other type. */
  @Nullable Node link() {
    Class<?> raw = type.raw();
    if (raw == Optional.class) {
      return new Optionally(AnnotationLinker.orNull(element(0)));
    } else if (BuiltInTypes.isPatch(raw)) {
      return linker.bridging.patch(element(0), BuiltInTypes.patchMaker(raw), site.part());
    } else if (isJsonNullable(raw)) {
      return jsonNullable();
    } else if (!BuiltInTypes.isContainer(raw)
        || ((raw == EnumSet.class || raw == EnumMap.class) && !type.argument(0).raw().isEnum())) {
      return null;
    }
    Node node =
        Map.class.isAssignableFrom(raw)
            ? map()
            : new Sequence(
                InvalidDeclarationException.within("[]", () -> element(0)),
                raw.isArray() ? raw : Set.class.isAssignableFrom(raw) ? Set.class : List.class);
    return ConcreteCollections.covers(raw)
        ? new Normalised(node, ConcreteCollections.copier(type))
        : node;
  }

  private Node element(int index) {
    TypeUse element = type.argument(index);
    return linker.declarations.element(
        element, linker.requirements.waivesElement(type.raw(), element, site), site.part());
  }

  private Node map() {
    TypeUse key = type.argument(0);
    Node keys =
        key.raw() == Object.class ? new Text() : linker.declarations.element(key, site.nested());
    boolean own = linker.bridging.hasOwnCodec(key.raw());
    if (own || (NodeTraits.scalar(keys) && !linker.mappers.customisesKey(key))) {
      return new Dictionary(
          own ? keys : literal(keys), InvalidDeclarationException.within(".*", () -> element(1)));
    }
    LinkLog.bridged(type, "only Jackson knows its keys");
    Node values =
        InvalidDeclarationException.within(
            ".*",
            () ->
                linker.declarations.element(
                    type.argument(1), site.part().through(PropertyOverrides.FOREIGN)));
    return new Delegated(
        new Dictionary(
            NodeTraits.scalar(keys)
                ? literal(keys)
                : new Converted(new Text(), text -> text, Object::toString),
            values),
        linker.mappers.bridge(
            type,
            linker.style.view(),
            site.lens().foreign() || linker.mappers.readsKey(key)
                ? null
                : "a map's key must travel as a string, a number or a boolean, but "
                    + key
                    + " does not"),
        Delegated.Reading.ALWAYS,
        true,
        JsonType.OBJECT,
        true);
  }

  /** The serializers of values do not apply to keys. */
  private static Node literal(Node key) {
    if (key instanceof Delegated || key instanceof Quoted) {
      return literal(((Wrapper) key).inner());
    }
    return key instanceof Wrapper wrapper && !(key instanceof Ref)
        ? wrapper.withInner(literal(wrapper.inner()))
        : key;
  }

  /** Tells a key that was left out from one that is null. */
  private Node jsonNullable() {
    Node content =
        linker.declarations.element(
            new TypeUse(Optional.class, type.arguments(), List.of()), site.part());
    boolean graphQl = type.raw().getName().equals(ARGUMENT_VALUE);
    Object undefined = call(graphQl ? "omitted" : "undefined", null).apply(type);
    Mapping of = call(graphQl ? "ofNullable" : "of", Object.class);
    Mapping orElse = graphQl ? call("asOptional", null) : call("orElse", Object.class);
    return new Defaulted(
        new Converted(content, of, orElse), new Undefined(requireNonNull(undefined)));
  }

  /** The default of a {@code JsonNullable}, which no schema shows. */
  private record Undefined(Object get) implements DefaultSupplier {
    @Override
    public boolean standsForOmission(@Nullable Object value) {
      return get.equals(value);
    }

    @Override
    public boolean constant() {
      return false;
    }
  }

  private Mapping call(String name, @Nullable Class<?> parameter) {
    try {
      Method method =
          parameter == null ? type.raw().getMethod(name) : type.raw().getMethod(name, parameter);
      return value -> {
        try {
          if (parameter == null) {
            return method.invoke(value);
          }
          return value instanceof Optional<?> content
              ? method.invoke(null, content.orElse(null))
              : Optional.ofNullable(method.invoke(value, (Object) null));
        } catch (ReflectiveOperationException e) {
          throw Casts.propagate(e);
        }
      };
    } catch (NoSuchMethodException e) {
      throw new InvalidDeclarationException("this version of JsonNullable is not known", e);
    }
  }
}
