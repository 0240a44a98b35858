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
record Site(
    List<Class<?>> groups,
    Constraints.Mode mode,
    @Nullable JsonFormat format,
    @Nullable TypeUse owner,
    Origin origin,
    @Nullable Tag tag,
    Lens lens,
    boolean constrained) {

  /** The sources of a type's codec, in the order in which they are asked. */
  enum Origin {
    PROVIDED,
    DECLARED,
    DERIVED
  }

  static Site of(List<Class<?>> groups, boolean constrained) {
    return new Site(
        groups,
        Constraints.Mode.ENFORCED,
        null,
        null,
        Origin.DERIVED,
        null,
        Lens.NONE,
        constrained);
  }

  /** The site of a part of the current value. */
  Site part() {
    return new Site(groups, mode, format, null, origin, null, lens, constrained);
  }

  Site declaring(
      List<Class<?>> partGroups, Constraints.Mode partMode, @Nullable JsonFormat partFormat) {
    return new Site(partGroups, partMode, partFormat, null, origin, null, Lens.NONE, constrained);
  }

  Site through(Lens other) {
    return new Site(groups, mode, format, owner, origin, tag, other, constrained);
  }

  Site ownedBy(TypeUse type, Origin source) {
    return new Site(groups, Constraints.Mode.ENFORCED, null, type, source, tag, lens, constrained);
  }

  Site tagged(Tag variant) {
    return new Site(groups, mode, null, null, origin, variant, lens, constrained);
  }

  Site requiring(boolean onlyConstrained) {
    return new Site(groups, mode, format, owner, origin, tag, lens, onlyConstrained);
  }

  boolean owns(Class<?> type) {
    return owner != null && owner.raw() == type;
  }
}
