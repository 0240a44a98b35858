package io.codecbind.spring.internal.mappers;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadCapability;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.ObjectModel;
import io.codecbind.internal.spi.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a codec-backed value for a Jackson 2 mapper. A failure is Jackson's usual exception, caused
 * by ours.
 */
final class Jackson2Deserializer extends JsonDeserializer<Object>
    implements ContextualDeserializer {
  private final CompiledCodec program;
  private final Predicate<String> shown;

  Jackson2Deserializer(CompiledCodec program, Predicate<String> shown) {
    this.program = program;
    this.shown = shown;
  }

  @Override
  public JsonDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    return new Jackson2Deserializer(program, Jackson2Serializer.keys(property, false));
  }

  @Override
  public @Nullable Object deserialize(JsonParser in, DeserializationContext context)
      throws IOException {
    Outcome outcome =
        in.hasToken(JsonToken.VALUE_STRING)
                && context.isEnabled(StreamReadCapability.UNTYPED_SCALARS)
            ? program.readText(in.getText())
            : program.viewing(context.getActiveView()).read(json(in));
    if (outcome.failed()) {
      DecodeException cause = program.engine().exception(outcome.faults(), false);
      throw MismatchedInputException.from(in, Object.class, cause.getMessage()).withCause(cause);
    }
    return outcome.value();
  }

  @Override
  public @Nullable Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer types) throws IOException {
    return program.model().hasTypeId()
        ? deserialize(in, context)
        : types.deserializeTypedFromAny(in, context);
  }

  /** Jackson may already have taken the start of an object, and a variant's tag. */
  private String json(JsonParser in) throws IOException {
    StringWriter json = new StringWriter();
    try (JsonGenerator out = Jackson2Serializer.JSON.createGenerator(json)) {
      boolean open = in.hasToken(JsonToken.FIELD_NAME) || in.hasToken(JsonToken.END_OBJECT);
      if (open || in.isExpectedStartObjectToken()) {
        ObjectModel object = program.model().object();
        FieldModel tag = open && object != null ? object.tag() : null;
        out.writeStartObject();
        if (tag != null) {
          out.writeStringField(tag.name(), tag.tag());
        } else if (!open) {
          in.nextToken();
        }
        Jackson2Serializer.copyFields(
            in,
            out,
            tag == null ? shown : shown.and(key -> !key.equals(tag.name())),
            NameTransformer.NOP);
        out.writeEndObject();
      } else {
        Jackson2Serializer.copy(in, out);
      }
    } catch (JsonParseException quoting) {
      // Its message has the token that cannot be read, which may be a secret without its quotes.
      throw new JsonParseException(in, "Malformed JSON", quoting.getLocation());
    }
    return json.toString();
  }
}
