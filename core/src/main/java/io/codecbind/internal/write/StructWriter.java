package io.codecbind.internal.write;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.InstanceWriter;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.SerializedString;

/** Writes a struct's fields in the order of their declaration. */
final class StructWriter implements Writer {
  private final Part[] parts;
  private final @Nullable AdditionalProperties rest;
  private final @Nullable Writer others;
  private final @Nullable InstanceWriter presenter;
  private final List<Field> fields;

  /** An unwrapped field has no name. */
  private record Part(
      @Nullable SerializedString name,
      Mapping getter,
      Writer writer,
      @Nullable Omission omission) {}

  @FunctionalInterface
  private interface Omission {
    boolean omits(@Nullable Object value);
  }

  StructWriter(Struct struct, @Nullable InstanceWriter presenter, Writers compiler) {
    this.presenter = presenter;
    this.fields = struct.fields().stream().filter(Field::written).toList();
    this.rest =
        struct.rest() != null && requireNonNull(struct.rest()).written() ? struct.rest() : null;
    this.others = rest == null ? null : compiler.compile(rest.node());
    this.parts =
        DeclarationErrors.mapAll(fields, field -> part(field, compiler)).toArray(Part[]::new);
  }

  private static Part part(Field field, Writers compiler) {
    SerializedString name = new SerializedString(field.name());
    String tag = field.tag();
    if (tag != null) {
      return new Part(name, tag(field, tag), compiler.compile(new Text()), null);
    }
    Writer writer =
        InvalidDeclarationException.within(
            "." + field.component(), () -> compiler.compile(field.node()));
    return field.inlined() != null
        ? new Part(
            null,
            field.getter(),
            writer,
            value -> NodeValues.unwrapAll(field.node(), value) == null)
        : new Part(name, field.getter(), writer, omission(field));
  }

  /** A variant that has several tags keeps the one that it holds. */
  private static Mapping tag(Field field, String usual) {
    if (field.component() == null
        || !(NodeTraits.core(field.node()) instanceof Choice choice)
        || (choice.values().size() == 1 && choice.others() == null)) {
      return instance -> usual;
    }
    Map<Object, Object> tags = new HashMap<>();
    choice.values().forEach((tag, held) -> tags.put(held, tag));
    return instance -> {
      Object held = field.getter().apply(instance);
      return tags.getOrDefault(
          held, choice.others() != null && held instanceof String ? held : usual);
    };
  }

  private static @Nullable Omission omission(Field field) {
    Node node = field.node();
    boolean omitsEmpty = NodeTraits.omitsEmpty(node);
    return switch (field.inclusion()) {
      case ALWAYS, UNDECIDED -> {
        if (NodeTraits.core(node) instanceof AnyJson && !omitsEmpty) {
          // An unresolved type variable may stand for an Optional.
          yield value -> value instanceof Optional<?> optional && optional.isEmpty();
        }
        yield omitsEmpty ? value -> absent(node, value) : null;
      }
      case NON_NULL -> value -> value == null || (omitsEmpty && absent(node, value));
      case NON_EMPTY -> value -> empty(NodeValues.unwrapAll(node, value));
      case NON_DEFAULT -> {
        Defaulted defaulted = NodeTraits.defaulted(node);
        yield defaulted != null
            ? value -> Objects.deepEquals(value, defaulted.fallback().get())
            : value -> zero(NodeValues.unwrapAll(node, value));
      }
    };
  }

  /** Whether the value is, or converts back to, an empty {@code Optional}. */
  private static boolean absent(Node node, @Nullable Object value) {
    while (value != null && node instanceof Wrapper wrapper) {
      if (wrapper instanceof Optionally) {
        return ((Optional<?>) value).isEmpty();
      }
      value = NodeValues.unwrap(wrapper, value);
      node = wrapper.inner();
    }
    return value == null && !NodeTraits.takesNull(node);
  }

  private static boolean empty(@Nullable Object value) {
    if (value == null || value instanceof String) {
      return value == null || value.equals("");
    }
    return (value instanceof Collection<?>
            || value instanceof Map<?, ?>
            || value.getClass().isArray())
        && NodeValues.size(value) == 0;
  }

  private static boolean zero(@Nullable Object value) {
    return empty(value)
        || Objects.equals(value, false)
        || (value instanceof Number number && number.doubleValue() == 0);
  }

  @Override
  public void write(Object instance, JsonGenerator out, int depth) {
    Writer.checkDepth(depth);
    if (presenter != null && !presenter.plain(instance.getClass())) {
      present(presenter, instance, out, depth);
      return;
    }
    out.writeStartObject(instance);
    for (Part part : parts) {
      write(part, instance, out, depth);
    }
    finish(instance, out, depth);
  }

  private void present(InstanceWriter mapper, Object instance, JsonGenerator out, int depth) {
    if (mapper.replace(instance, out)) {
      return;
    }
    out.writeStartObject(instance);
    for (int i = 0; i < parts.length; i++) {
      Part part = parts[i];
      mapper.write(instance, fields.get(i), out, () -> write(part, instance, out, depth));
    }
    mapper.finish(instance, out);
    finish(instance, out, depth);
  }

  private static void write(Part part, Object instance, JsonGenerator out, int depth) {
    Object value = part.getter.apply(instance);
    if (value == DefaultSupplier.NOTHING || (part.omission != null && part.omission.omits(value))) {
      return;
    }
    if (part.name == null) {
      part.writer.writeNullable(value, out, depth + 1);
      return;
    }
    out.writeName(part.name);
    try {
      if (value != null && part.writer == Writers.SCALAR) {
        AnyWriter.writeScalar(value, out);
      } else {
        part.writer.writeNullable(value, out, depth + 1);
      }
    } catch (UnwritableValueException e) {
      throw e.under(part.name.getValue());
    }
  }

  private void finish(Object instance, JsonGenerator out, int depth) {
    if (rest != null && others != null) {
      ContainerWriters.writeEntries(rest.of(instance), Writers.SCALAR, others, out, depth);
    }
    out.writeEndObject();
  }
}
