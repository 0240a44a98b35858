package io.codecbind.spring.internal.databinder;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.ObjectModel;
import io.codecbind.internal.spi.TextBinder;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.binding.Signatures;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.validation.DataBinder;

/**
 * One place in an input, with its path in Java's names and on the wire.
 *
 * @param property the field that it is, or is an element of
 * @param field null unless it is a field itself
 * @param supplied what the record that is being replaced has here; null if there is none
 */
record BinderPlace(
    InputBinder input,
    String path,
    String wirePath,
    BeanProperty property,
    ResolvableType type,
    @Nullable FieldModel field,
    @Nullable DefaultSupplier supplied,
    Reach reach)
    implements TextBinder {
  /**
   * How Spring would get to a place.
   *
   * @param constructed through constructors alone
   * @param grown by creating an object or an element
   * @param forbidden through a place that is disallowed, or to one
   * @param opaque whether it stands for any place inside the path
   */
  record Reach(boolean constructed, boolean grown, boolean forbidden, boolean opaque) {}

  static BinderPlace root(InputBinder input, TypeUse type) {
    BeanProperty parameter =
        new BeanProperty(
            "", Signatures.resolvable(type), type.annotations(), true, DefaultSupplier.NULL);
    DefaultSupplier supplied =
        input.supplied() == null ? null : DefaultSupplier.of(input.supplied());
    return new BinderPlace(
        input,
        "",
        "",
        parameter,
        parameter.type(),
        null,
        supplied,
        new Reach(true, false, false, false));
  }

  @Override
  public BinderPlace field(ObjectModel owner, FieldModel member) {
    BeanProperty next = BeanProperty.of(owner, member);
    String java = path.isEmpty() ? next.name() : path + "." + next.name();
    String wire = path.isEmpty() ? member.name() : wirePath + "." + member.name();
    Object holder = suppliedContent();
    return new BinderPlace(
        input,
        java,
        wire,
        next,
        next.type(),
        member,
        owner.type().raw().isInstance(holder)
            ? DefaultSupplier.of(member.get(requireNonNull(holder)))
            : null,
        new Reach(
            member.tag() != null || (reach.constructed && next.constructed()),
            grows(),
            forbids(java, wire),
            false));
  }

  @Override
  public BinderPlace element(@Nullable String key) {
    String index = key == null ? "" : "[" + key + "]";
    ResolvableType element = BeanProperty.element(type);
    return new BinderPlace(
        input,
        path + index,
        wirePath + index,
        property,
        element,
        null,
        key == null ? null : suppliedElement(key),
        new Reach(
            reach.constructed,
            key == null ? reach.grown : grows(),
            forbids(path + index, wirePath + index),
            false));
  }

  @Override
  public BinderPlace inside() {
    return new BinderPlace(
        input,
        path,
        wirePath,
        property,
        type,
        null,
        null,
        new Reach(false, grows(), reach.forbidden, true));
  }

  /** Whether the sender may set it. */
  boolean allowed() {
    FieldFilter filter = input.filter();
    if (input.disabled()) {
      return false;
    } else if (filter == null
        || (reach.constructed
            && (input.supplied() == null || (field != null && field.tag() != null)))) {
      return true;
    }
    return !reach.forbidden && (reach.opaque ? filter.allowsAllInside(path) : filter.allows(path));
  }

  /** A field that the sender may not set cannot be demanded, unless a constraint does so. */
  @Override
  public @Nullable DefaultSupplier withheld() {
    FieldFilter filter = input.filter();
    if (field == null
        || allowed()
        || (filter != null
            && !input.disabled()
            && !reach.forbidden
            && filter.allowsSomeInside(path))) {
      return null;
    } else if (supplied != null) {
      return supplied;
    }
    return field.model().isOmittable() || field.model().rejectsNull() ? null : property.empty();
  }

  @Override
  public @Nullable Conversion conversion(Class<?> target) {
    boolean declared = type.hasGenerics() && target.isAssignableFrom(type.toClass());
    return input.conversion(
        new TypeDescriptor(
            declared ? type : ResolvableType.forClass(target),
            target,
            property.annotations().toArray(Annotation[]::new)),
        path.isEmpty() ? null : path);
  }

  @Override
  public int maxIndex() {
    int limit = input.spring().getAutoGrowCollectionLimit();
    return limit == DataBinder.DEFAULT_AUTO_GROW_COLLECTION_LIMIT ? Integer.MAX_VALUE : limit - 1;
  }

  @Override
  public boolean strict() {
    return !input.spring().isIgnoreUnknownFields();
  }

  private boolean grows() {
    return reach.grown
        || (!reach.constructed && (field == null || field.model().defaultValue() == null));
  }

  /**
   * Spring cannot set the parts of a set or a record, and a codec can, so what is disallowed covers
   * its parts.
   */
  private boolean forbids(String java, String wire) {
    FieldFilter filter = input.filter();
    return reach.forbidden || (filter != null && (filter.forbids(java) || filter.forbids(wire)));
  }

  private @Nullable Object suppliedContent() {
    Object value = supplied == null ? null : supplied.get();
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }

  private @Nullable DefaultSupplier suppliedElement(String key) {
    Object container = suppliedContent();
    if (container instanceof List<?> list
        && key.matches("\\d{1,9}")
        && Integer.parseInt(key) < list.size()) {
      return DefaultSupplier.of(list.get(Integer.parseInt(key)));
    }
    return container instanceof Map<?, ?> map
        ? map.entrySet().stream()
            .filter(entry -> key.equals(String.valueOf(entry.getKey())))
            .findFirst()
            .map(entry -> DefaultSupplier.of(entry.getValue()))
            .orElse(null)
        : null;
  }
}
