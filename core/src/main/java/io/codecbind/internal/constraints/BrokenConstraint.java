package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.fault.Path;
import io.codecbind.internal.fault.Scope;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Rule;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A fault as a Validator would have reported it, for code that expects a Validator's violations.
 */
public record BrokenConstraint(
    ConstraintDescriptor<?> getConstraintDescriptor,
    String getMessage,
    @Nullable Object getInvalidValue,
    jakarta.validation.Path getPropertyPath)
    implements ConstraintViolation<Object> {

  /**
   * The violation of a compiled constraint; null for a rule that stands for none. With {@code
   * withheld}, it does not show the value.
   */
  public static @Nullable BrokenConstraint of(
      Rule.Breach breach, List<Object> path, boolean withheld, Locale locale) {
    if (!(breach.rule().message() instanceof ConstraintWording wording)) {
      return null;
    }
    Object value = breach.value();
    return new BrokenConstraint(
        new InterpolationContexts.Descriptor(wording.constraint()),
        wording.byValidator(withheld ? Scope.MASK : Violations.content(value), locale),
        withheld ? null : value,
        new Steps(path));
  }

  /**
   * A Validator's own violation at another path. Takes the message to use if the value is withheld,
   * or else null.
   */
  public static BrokenConstraint of(
      ConstraintViolation<?> violation, List<Object> path, @Nullable String masked) {
    return new BrokenConstraint(
        violation.getConstraintDescriptor(),
        masked != null && !violation.getMessageTemplate().startsWith("{jakarta.")
            ? masked
            : violation.getMessage(),
        masked != null ? null : violation.getInvalidValue(),
        new Steps(path));
  }

  @Override
  public String getMessageTemplate() {
    return getConstraintDescriptor.getMessageTemplate();
  }

  @Override
  public @Nullable Object getRootBean() {
    return null;
  }

  @Override
  public Class<Object> getRootBeanClass() {
    return Object.class;
  }

  @Override
  public @Nullable Object getLeafBean() {
    return null;
  }

  @Override
  public Object @Nullable [] getExecutableParameters() {
    return null;
  }

  @Override
  public @Nullable Object getExecutableReturnValue() {
    return null;
  }

  @Override
  public <U> U unwrap(Class<U> type) {
    return type.cast(this);
  }

  @Override
  public String toString() {
    return getPropertyPath + ": " + getMessage;
  }

  private record Steps(List<Object> segments) implements jakarta.validation.Path {
    /** As in a Validator's path, an index or a key belongs to the node that follows it. */
    @Override
    public Iterator<Node> iterator() {
      List<Node> nodes = new ArrayList<>();
      Object position = null;
      for (Object segment : segments) {
        if (segment instanceof String name) {
          nodes.add(new Step(name, ElementKind.PROPERTY, position));
        }
        position = segment instanceof String ? null : segment;
      }
      if (position != null || nodes.isEmpty()) {
        nodes.add(
            new Step(
                null,
                position == null ? ElementKind.BEAN : ElementKind.CONTAINER_ELEMENT,
                position));
      }
      return nodes.iterator();
    }

    @Override
    public String toString() {
      return Path.ofBean(segments);
    }
  }

  private record Step(@Nullable String getName, ElementKind getKind, @Nullable Object position)
      implements jakarta.validation.Path.Node {
    @Override
    public boolean isInIterable() {
      return position != null;
    }

    @Override
    public @Nullable Integer getIndex() {
      return position instanceof Integer index ? index : null;
    }

    @Override
    public @Nullable Object getKey() {
      return position instanceof Path.Key key ? key.text() : null;
    }

    @Override
    public <T extends jakarta.validation.Path.Node> T as(Class<T> type) {
      return type.cast(this);
    }

    @Override
    public String toString() {
      return requireNonNullElse(getName, "");
    }
  }
}
