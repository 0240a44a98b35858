package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Dto;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import tools.jackson.databind.DeserializationFeature;

/** Decides what may be left out or null where only constrained fields are required. */
record RequiredFields(Linker linker, CodecLookup codecs) {

  /** Those that Jackson's and the JDK's usual choices of a collection are among. */
  private static final List<Class<?>> HOLDING_NULL =
      List.of(ArrayList.class, LinkedList.class, LinkedHashSet.class, LinkedHashMap.class);

  /**
   * The site of a type's fields. A marked type chooses for itself, and any other follows the one
   * that holds it.
   */
  LinkContext inside(Class<?> type, LinkContext site) {
    if (KotlinTypes.isKotlin(type) && !type.isInterface()) {
      // Its types say what may be null.
      return site.requiring(false);
    } else if (DtoDescriptor.ofPlatform(type) || !codecs.isMarked(type)) {
      return site;
    }
    return site.requiring(
        CodecLookup.marks(type)
            .map(Dto::required)
            .filter(choice -> choice != Dto.Required.DEFAULT)
            .findFirst()
            .map(choice -> choice == Dto.Required.CONSTRAINED)
            .orElse(
                linker.style.constrained()
                    || (codecs.asksForSpring(type) && !linker.bridging.hasOwnCodec(type))));
  }

  /** Whether a container's element may be null, though it is not marked so. */
  boolean waivesElement(Class<?> container, TypeUse element, LinkContext site) {
    return site.constrained()
        && !element.raw().isPrimitive()
        && !element.isNonNull()
        && (container.isArray() || HOLDING_NULL.stream().anyMatch(container::isAssignableFrom))
        && !rejectsNull(element, site);
  }

  /**
   * Whether a field may go without a value, though it is not marked so. Takes whether a constructor
   * needs it.
   */
  boolean waivesField(TypeUse use, boolean constructed, LinkContext site) {
    return site.constrained()
        && !ContainerLinker.isJsonNullable(use.raw())
        && !SchemaAnnotations.demands(use.annotations())
        && !(constructed && isNeededByConstructor(use))
        && !rejectsNull(use, site);
  }

  /** Whether the key of such a field must be there all the same, if only with null. */
  boolean demandsKey(TypeUse use, boolean constructed) {
    JsonProperty property = use.annotation(JsonProperty.class);
    return (property != null && property.required())
        || (constructed
            && !linker.style.parameters()
            && linker.mappers.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES));
  }

  /** Whether the mapper takes null for a primitive's zero. */
  boolean zeroesNulls() {
    return !linker.style.parameters()
        && !linker.mappers.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
  }

  private boolean isNeededByConstructor(TypeUse use) {
    if (linker.style.parameters()) {
      return use.raw().isPrimitive();
    }
    return (use.raw().isPrimitive()
        ? !zeroesNulls()
        : linker.mappers.isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES));
  }

  private boolean rejectsNull(TypeUse use, LinkContext site) {
    return !use.raw().isPrimitive()
        && NodeTraits.rejectsNull(
            linker.constraints.apply(new Text(), use, site.groups(), Constraints.Mode.SHOWN));
  }
}
