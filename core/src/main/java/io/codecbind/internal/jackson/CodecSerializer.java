package io.codecbind.internal.jackson;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.engine.Program;
import io.codecbind.internal.mapper.Filters;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.write.ContainerWriters;
import io.codecbind.internal.write.Writer;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.NameTransformer;
import tools.jackson.databind.util.TokenBuffer;

/** Writes a codec-backed value for a mapper. */
final class CodecSerializer extends ValueSerializer<Object> {
  private final RoutedType routed;
  private final Program program;
  private final Writer writer;
  private final PropertyView view;
  private final boolean whole;

  CodecSerializer(RoutedType routed) {
    this(routed, PropertyView.WHOLE);
  }

  private CodecSerializer(RoutedType routed, PropertyView view) {
    this.routed = routed;
    this.program = routed.program();
    this.writer = program.writer();
    this.view = view;
    this.whole =
        view.equals(PropertyView.WHOLE)
            || !NodeTraits.jsonTypes(program.node()).equals(Set.of(JsonType.OBJECT));
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext context, @Nullable BeanProperty property) {
    return new CodecSerializer(routed, view.of(property, true));
  }

  @Override
  public ValueSerializer<Object> unwrappingSerializer(NameTransformer names) {
    return new CodecSerializer(routed, view.unwrapped(names));
  }

  @Override
  public boolean isUnwrappingSerializer() {
    return !whole && view.unwrapping() != null;
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    if (whole) {
      writer(context).write(value, out, out.streamWriteContext().getNestingDepth());
    } else if (isUnwrappingSerializer()) {
      writeFields(value, out, context);
    } else {
      out.writeStartObject(value);
      writeFields(value, out, context);
      out.writeEndObject();
    }
  }

  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
    if (NodeTraits.tagged(program.node())) {
      serialize(value, out, context);
      return;
    }
    // The type id is the mapper's own, from default typing or from the property that holds the
    // value.
    boolean object = NodeTraits.jsonTypes(program.node()).equals(Set.of(JsonType.OBJECT));
    WritableTypeId id =
        types.writeTypePrefix(
            out,
            context,
            types.typeId(value, object ? JsonToken.START_OBJECT : JsonToken.VALUE_STRING));
    if (object) {
      writeFields(value, out, context);
    } else {
      writer(context).write(value, out, 0);
    }
    types.writeTypeSuffix(out, context, id);
  }

  private Writer writer(SerializationContext context) {
    Class<?> active = context.getActiveView();
    return active == null ? writer : routed.program().viewing(active).writer();
  }

  private void writeFields(Object value, JsonGenerator out, SerializationContext context) {
    TokenBuffer buffer = context.bufferForValueConversion();
    writer(context).write(value, buffer, 0);
    JsonParser tokens = buffer.asParserOnFirstToken(ObjectReadContext.empty());
    NameTransformer names = requireNonNullElse(view.unwrapping(), NameTransformer.NOP);
    for (String key; (key = tokens.nextName()) != null; tokens.skipChildren()) {
      tokens.nextToken();
      String name = names.transform(key);
      Runnable copy =
          () -> {
            out.writeName(name);
            out.copyCurrentStructure(tokens);
          };
      if (view.shows(key) && view.filter() == null) {
        copy.run();
      } else if (view.shows(key)) {
        filtered(key, value, copy, out, context);
      }
    }
  }

  /** A filter cannot be asked about a key that Jackson has no property for, so that is left out. */
  private void filtered(
      String key, Object value, Runnable copy, JsonGenerator out, SerializationContext context) {
    program.engine().mappers().of(routed.type()).writers().stream()
        .filter(property -> property.getName().equals(key))
        .findFirst()
        .ifPresent(
            property ->
                Filters.write(requireNonNull(view.filter()), value, property, copy, out, context));
  }

  /** Writes a value type as a map's key. */
  static final class Key extends ValueSerializer<Object> {
    private final Program program;

    Key(Program program) {
      this.program = program;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeName(ContainerWriters.keyText(value, program.writer()));
    }
  }
}
