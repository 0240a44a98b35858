package io.codecbind.internal.reflect;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.model.Field.Direction;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which way each of a class's properties travels. Where Jackson finds any, it shows no more
 * than Jackson.
 */
final class PropertyVisibility {

  private final boolean buildable;

  /**
   * Whether Jackson would find a field, in which case an accessor such as {@code name()} is none.
   */
  private final boolean beanFields;

  /** Whether Jackson would find anything, in which case a field that is not public stays hidden. */
  private final boolean beanAtAll;

  PropertyVisibility(List<PropertyMembers> properties, boolean buildable) {
    this.buildable = buildable;
    this.beanFields =
        properties.stream().anyMatch(property -> property.conventional() && !property.computed());
    this.beanAtAll =
        properties.stream().anyMatch(property -> property.conventional() && !isCheck(property));
  }

  /** Null if it does not travel. */
  @Nullable Direction direction(PropertyMembers property) {
    if (isCheck(property)) {
      return null;
    }
    boolean shown =
        property.conventional()
            || (!beanFields && property.fluent())
            || (!beanAtAll && property.exposed());
    // As in Jackson, @JsonIgnore beside @JsonProperty takes away only the accessor that it is on.
    boolean split = split(property);
    boolean written = shown && !(split && ignored(property.getters));
    boolean read;
    if (property.parameter != null) {
      read = true;
    } else if (property.setters.isEmpty()) {
      read = shown && property.field != null && (!property.isFinal() || !buildable);
    } else {
      Method setter = property.setters.get(0);
      read =
          !(split && ignored(property.setters))
              && (shown
                  || Modifier.isPublic(setter.getModifiers())
                  || PropertyMembers.named(setter));
    }
    return read ? (written ? Direction.BOTH : Direction.IN) : (written ? Direction.OUT : null);
  }

  /**
   * Those of all its members. A combination that could be misread is a {@link
   * InvalidDeclarationException}.
   */
  static List<Annotation> annotations(PropertyMembers property, @Nullable Direction direction) {
    List<Annotation> annotations = new ArrayList<>(Annotations.of(property.places()));
    boolean ignored = Annotations.find(annotations, JsonIgnore.class) != null;
    long names =
        annotations.stream()
            .map(each -> each instanceof JsonProperty named ? named.value() : "")
            .filter(name -> !name.isEmpty())
            .distinct()
            .count();
    if (direction == null && !ignored && annotations.stream().anyMatch(Annotations::isConstraint)) {
      throw new InvalidDeclarationException(
          property.name
              + " has a constraint, but neither a getter nor a setter. Add one, or @JsonProperty");
    } else if (names > 1) {
      throw new InvalidDeclarationException(
          property.name + " has several @JsonProperty names. Keep one, and add a @JsonAlias");
    } else if (split(property) && property.field != null && ignored(List.of(property.field))) {
      throw new InvalidDeclarationException(
          property.name
              + " has @JsonIgnore on its field and @JsonProperty elsewhere. Say which way it travels with @JsonProperty(access = …) alone");
    } else if (split(property) && direction != Direction.BOTH) {
      annotations.removeIf(JsonIgnore.class::isInstance);
    }
    return List.copyOf(annotations);
  }

  /** A getter such as {@code @AssertTrue isConsistent()} is no part of the value. */
  private static boolean isCheck(PropertyMembers property) {
    return property.computed()
        && Annotations.of(property.getters).stream().anyMatch(Annotations::isConstraint);
  }

  private static boolean split(PropertyMembers property) {
    return property.places().stream()
        .anyMatch(place -> PropertyMembers.named(place) && !ignored(List.of(place)));
  }

  private static boolean ignored(List<? extends AnnotatedElement> members) {
    JsonIgnore ignore = Annotations.find(Annotations.of(members), JsonIgnore.class);
    return ignore != null && ignore.value();
  }
}
