package io.codecbind.internal.jackson;

import io.codecbind.DecodeException;
import io.codecbind.internal.Access;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.read.Outcome;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Reads a codec-backed value for a mapper. A failure is Jackson's usual exception, caused by ours.
 */
final class CodecDeserializer extends ValueDeserializer<Object> {
  private final Program program;
  private final JavaType type;
  private final Node core;

  CodecDeserializer(Program program, JavaType type) {
    this.program = program;
    this.type = type;
    this.core = Traits.core(program.node());
  }

  @Override
  public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
    boolean open =
        parser.hasToken(JsonToken.PROPERTY_NAME) || parser.hasToken(JsonToken.END_OBJECT);
    return valueOf(
        program.json().read(open ? reopened(parser, context) : parser), program, parser, type);
  }

  @Override
  public @Nullable Object deserializeWithType(
      JsonParser parser, DeserializationContext context, TypeDeserializer types) {
    boolean ownTag =
        core instanceof Tagged || (core instanceof Struct struct && struct.tag() != null);
    return ownTag ? deserialize(parser, context) : types.deserializeTypedFromAny(parser, context);
  }

  @Override
  public boolean isCachable() {
    return true;
  }

  /** Puts an object together again after Jackson has taken its start and its type id. */
  private JsonParser reopened(JsonParser parser, DeserializationContext context) {
    Field tag = core instanceof Struct struct ? struct.tag() : null;
    TokenBuffer buffer = context.bufferForInputBuffering(parser);
    buffer.writeStartObject();
    if (tag != null) {
      buffer.writeStringProperty(tag.name(), tag.tag());
    }
    for (; parser.hasToken(JsonToken.PROPERTY_NAME); parser.nextToken()) {
      if (tag != null && tag.name().equals(parser.currentName())) {
        parser.nextToken();
        parser.skipChildren();
      } else {
        buffer.copyCurrentStructure(parser);
      }
    }
    buffer.writeEndObject();
    return buffer.asParserOnFirstToken(context);
  }

  private static @Nullable Object valueOf(
      Outcome outcome, Program program, JsonParser parser, JavaType type) {
    if (outcome.failed()) {
      DecodeException cause =
          Access.API.exception(outcome.faults(), program.engine().settings().reporter(), false);
      throw MismatchedInputException.from(parser, type, cause.getMessage()).withCause(cause);
    }
    return outcome.value();
  }

  /** Reads a value type from a map's key. */
  static final class Key extends KeyDeserializer {
    private final Program program;
    private final JavaType type;

    Key(Program program, JavaType type) {
      this.program = program;
      this.type = type;
    }

    @Override
    public @Nullable Object deserializeKey(String key, DeserializationContext context) {
      Outcome outcome =
          Traits.reads(program.node(), JsonType.STRING)
              ? program.readValue(key)
              : program.readText(key);
      return valueOf(outcome, program, context.getParser(), type);
    }
  }
}
