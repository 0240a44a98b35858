package io.codecbind.internal.model;

import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Documented;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.spi.CodecHandle;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.ObjectModel;
import io.codecbind.internal.spi.ValueModel;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Shows a node to other modules. */
public record NodeModel(Node node) implements ValueModel {
  public static Node node(ValueModel model) {
    return ((NodeModel) model).node;
  }

  /** A codec's description before it is linked. */
  public static Node node(CodecHandle codec) {
    return node(ValueModel.of(codec));
  }

  @Override
  public boolean isScalar() {
    return NodeTraits.scalar(node);
  }

  @Override
  public boolean isObject() {
    return NodeTraits.jsonTypes(node).equals(Set.of(JsonType.OBJECT));
  }

  @Override
  public boolean isValueType() {
    return NodeTraits.spine(node).stream().anyMatch(Branded.class::isInstance);
  }

  @Override
  public boolean isLeftToJackson() {
    return NodeTraits.core(node) instanceof Bridged;
  }

  @Override
  public boolean isOmittable() {
    return NodeTraits.omittable(node);
  }

  @Override
  public boolean rejectsNull() {
    return NodeTraits.rejectsNull(node);
  }

  @Override
  public boolean hasTypeId() {
    return NodeTraits.tagged(node);
  }

  @Override
  public boolean hasOwnSchema() {
    return NodeTraits.spine(node).stream()
        .anyMatch(part -> part instanceof Documented docs && docs.replace());
  }

  @Override
  public boolean hasOwnSteps() {
    return NodeTraits.spine(node).stream()
        .anyMatch(
            part ->
                part instanceof Checked
                    || part instanceof CrossChecked
                    || part instanceof Normalised
                    || part instanceof Converted
                    || part instanceof Piped);
  }

  @Override
  public @Nullable DefaultSupplier defaultValue() {
    Defaulted defaulted = NodeTraits.defaulted(node);
    return defaulted == null ? null : defaulted.fallback();
  }

  @Override
  public @Nullable Class<?> javaType() {
    return NodeTraits.javaType(node);
  }

  @Override
  public @Nullable Class<?> innermostType() {
    return NodeTraits.javaType(NodeTraits.core(node));
  }

  @Override
  public boolean fits(Object value) {
    return NodeValues.fits(node, value);
  }

  @Override
  public @Nullable ValueModel element() {
    return NodeTraits.core(node) instanceof Sequence list ? new NodeModel(list.element()) : null;
  }

  @Override
  public @Nullable ValueModel mapValue() {
    return NodeTraits.core(node) instanceof Dictionary map ? new NodeModel(map.value()) : null;
  }

  @Override
  public @Nullable ValueModel patchTarget() {
    return NodeTraits.core(node) instanceof Patched patch ? new NodeModel(patch.target()) : null;
  }

  @Override
  public @Nullable ObjectModel object() {
    return NodeTraits.core(node) instanceof Struct struct ? struct : null;
  }

  @Override
  public List<ObjectModel> objects() {
    Node core = NodeTraits.core(node);
    if (core instanceof Struct struct) {
      return List.of(struct);
    }
    return NodeValues.options(core).stream()
        .flatMap(option -> new NodeModel(option).objects().stream())
        .toList();
  }

  @Override
  public boolean holdsObject(Predicate<Class<?>> test) {
    return NodeTraits.anywhere(
        node, part -> part instanceof Struct struct && test.test(struct.type().raw()));
  }

  @Override
  public boolean holdsConversion() {
    return NodeTraits.anywhere(node, Converted.class::isInstance);
  }

  @Override
  public Set<String> fileFields() {
    return Uploads.names(node);
  }
}
