package io.codecbind.internal.jackson;

import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.write.Containers;
import io.codecbind.internal.write.Writer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.TokenBuffer;

/** Writes a codec-backed value for a mapper. */
final class CodecSerializer extends ValueSerializer<Object> {
  private final Writer writer;
  private final Node core;

  CodecSerializer(Program program) {
    this.writer = program.writer();
    this.core = Traits.core(program.node());
  }

  @Override
  public void serialize(Object value, JsonGenerator out, SerializationContext context) {
    writer.write(value, out, out.streamWriteContext().getNestingDepth());
  }

  @Override
  public void serializeWithType(
      Object value, JsonGenerator out, SerializationContext context, TypeSerializer types) {
    if (core instanceof Tagged || (core instanceof Struct struct && struct.tag() != null)) {
      serialize(value, out, context);
      return;
    }
    // The type id is the mapper's own, from default typing or from the property that holds the
    // value.
    TokenBuffer buffer = context.bufferForValueConversion();
    writer.write(value, buffer, 0);
    JsonParser tokens = buffer.asParserOnFirstToken(ObjectReadContext.empty());
    boolean object = tokens.currentToken() == JsonToken.START_OBJECT;
    WritableTypeId id =
        types.writeTypePrefix(
            out,
            context,
            types.typeId(value, object ? JsonToken.START_OBJECT : JsonToken.VALUE_STRING));
    if (object) {
      while (tokens.nextToken() == JsonToken.PROPERTY_NAME) {
        out.copyCurrentStructure(tokens);
      }
    } else {
      out.copyCurrentStructure(tokens);
    }
    types.writeTypeSuffix(out, context, id);
  }

  /** Writes a value type as a map's key. */
  static final class Key extends ValueSerializer<Object> {
    private final Program program;

    Key(Program program) {
      this.program = program;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      out.writeName(Containers.keyText(value, program.writer()));
    }
  }
}
