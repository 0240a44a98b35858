package io.codecbind.spring.internal.databinder;

import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.read.text.TextBinder;
import java.lang.annotation.Annotation;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.validation.DataBinder;

/**
 * One place in an input, with its path in Java's names and on the wire.
 *
 * @param property the field that it is, or is an element of
 * @param field null unless it is a field itself
 * @param topLevel whether it is one of the input's own fields
 * @param constructed whether Spring would reach it through constructors alone
 * @param grown whether Spring would have to create an object or an element to reach it
 * @param opaque whether it stands for any place inside the path
 */
record BinderPlace(
    InputBinder input,
    String path,
    String wirePath,
    BeanProperty property,
    ResolvableType type,
    @Nullable Field field,
    boolean topLevel,
    boolean constructed,
    boolean grown,
    boolean opaque)
    implements TextBinder {
  static BinderPlace root(InputBinder input, TypeUse type) {
    BeanProperty parameter =
        new BeanProperty(
            "", BeanProperty.resolvable(type), type.annotations(), true, Fallback.NULL);
    return new BinderPlace(
        input, "", "", parameter, parameter.type(), null, false, true, false, false);
  }

  @Override
  public BinderPlace field(Struct owner, Field member) {
    BeanProperty next = BeanProperty.of(owner, member);
    boolean top = path.isEmpty();
    return new BinderPlace(
        input,
        top ? next.name() : path + "." + next.name(),
        top ? member.name() : wirePath + "." + member.name(),
        next,
        next.type(),
        member,
        top,
        member.tag() != null || (constructed && next.constructed()),
        grows(),
        false);
  }

  @Override
  public BinderPlace element(@Nullable String key) {
    String index = key == null ? "" : "[" + key + "]";
    ResolvableType element =
        type.isArray()
            ? type.getComponentType()
            : type.getGeneric(Map.class.isAssignableFrom(type.toClass()) ? 1 : 0);
    return new BinderPlace(
        input,
        path + index,
        wirePath + index,
        property,
        element,
        null,
        false,
        constructed,
        key == null ? grown : grows(),
        false);
  }

  @Override
  public BinderPlace inside() {
    return new BinderPlace(
        input, path, wirePath, property, type, null, false, false, grows(), true);
  }

  private boolean grows() {
    return grown || (!constructed && (field == null || Traits.defaulted(field.node()) == null));
  }

  /** Whether the sender may set it. */
  boolean allowed() {
    FieldFilter filter = input.filter();
    if (input.disabled()) {
      return false;
    } else if (filter == null || (constructed && input.supplied() == null)) {
      return true;
    }
    return opaque ? filter.allowsAllInside(path) : filter.allows(path) && !filter.forbids(wirePath);
  }

  /** A field that the sender may not set cannot be demanded, unless a constraint does so. */
  @Override
  public @Nullable Fallback withheld() {
    FieldFilter filter = input.filter();
    if (field == null
        || allowed()
        || (filter != null && !input.disabled() && filter.allowsSomeInside(path))) {
      return null;
    }
    Object supplied = input.supplied();
    if (supplied != null && topLevel) {
      return Fallback.of(field.getter().apply(supplied));
    }
    return Traits.omittable(field.node()) || Traits.rejectsNull(field.node())
        ? null
        : property.empty();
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
}
