package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.Path;
import jakarta.validation.ElementKind;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path of names, indices and keys, as Bean Validation spells one. */
record ViolationPath(List<Object> segments) implements jakarta.validation.Path {
  /** As in a Validator's path, an index or a key belongs to the node that follows it. */
  @Override
  public Iterator<jakarta.validation.Path.Node> iterator() {
    List<jakarta.validation.Path.Node> nodes = new ArrayList<>();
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
              null, position == null ? ElementKind.BEAN : ElementKind.CONTAINER_ELEMENT, position));
    }
    return nodes.iterator();
  }

  @Override
  public String toString() {
    return Path.ofBean(segments);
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
