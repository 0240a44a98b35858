package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.spi.TypeUse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a node is being linked.
 *
 * @param groups the validation groups in force; none means the default group
 * @param mode what becomes of the standard constraints in the current declaration
 * @param format the date pattern of the current declaration
 * @param owner the type whose codec this is, while only wrappers lie between
 * @param origin where the owner's codec came from
 * @param tag the tag that the record under these wrappers must carry
 * @param lens what the current declaration does to the record under these containers
 * @param constrained whether only what is constrained is required
 */
record LinkContext(
    List<Class<?>> groups,
    Constraints.Mode mode,
    @Nullable JsonFormat format,
    @Nullable TypeUse owner,
    Origin origin,
    @Nullable TypeTag tag,
    PropertyOverrides lens,
    boolean constrained) {

  /** The sources of a type's codec, in the order in which they are asked. */
  enum Origin {
    PROVIDED,
    DECLARED,
    DERIVED
  }

  static LinkContext of(List<Class<?>> groups, boolean constrained) {
    return new LinkContext(
        groups,
        Constraints.Mode.ENFORCED,
        null,
        null,
        Origin.DERIVED,
        null,
        PropertyOverrides.NONE,
        constrained);
  }

  /** The site of a part of the current value. */
  LinkContext part() {
    return new LinkContext(groups, mode, format, null, origin, null, lens, constrained);
  }

  LinkContext declaring(Constraints.Mode partMode, @Nullable JsonFormat partFormat) {
    return new LinkContext(
        groups, partMode, partFormat, null, origin, null, PropertyOverrides.NONE, constrained);
  }

  /** The site of a part to which the current declaration's format and lens do not apply. */
  LinkContext nested() {
    return declaring(mode, null);
  }

  /** The site inside the bean that a declaration holds. */
  LinkContext converting(TypeUse use) {
    return new LinkContext(
        Constraints.converted(groups, use), mode, format, owner, origin, tag, lens, constrained);
  }

  LinkContext through(PropertyOverrides other) {
    return new LinkContext(groups, mode, format, owner, origin, tag, other, constrained);
  }

  LinkContext ownedBy(TypeUse type, Origin source) {
    return new LinkContext(
        groups, Constraints.Mode.ENFORCED, null, type, source, tag, lens, constrained);
  }

  LinkContext tagged(TypeTag variant) {
    return new LinkContext(groups, mode, null, null, origin, variant, lens, constrained);
  }

  LinkContext requiring(boolean onlyConstrained) {
    return new LinkContext(groups, mode, format, owner, origin, tag, lens, onlyConstrained);
  }

  boolean owns(Class<?> type) {
    return owner != null && owner.raw() == type;
  }
}
