package io.codecbind.internal.jackson;

import io.codecbind.DecodeException;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.mapper.TypeView;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.internal.report.CodecInputException;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.WorkBudget;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadCapability;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.NameTransformer;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Reads a codec-backed value for a mapper. A failure is Jackson's usual exception, caused by ours.
 */
final class CodecDeserializer extends ValueDeserializer<Object> {
  private final RoutedType routed;
  private final JavaType type;
  private final PropertyView view;

  private final @Nullable BeanProperty holder;

  CodecDeserializer(RoutedType routed, JavaType type) {
    this(routed, type, PropertyView.WHOLE, null);
  }

  private CodecDeserializer(
      RoutedType routed, JavaType type, PropertyView view, @Nullable BeanProperty holder) {
    this.holder = holder;
    this.routed = routed;
    this.type = type;
    this.view = view;
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    return new CodecDeserializer(routed, type, view.of(property, false), property);
  }

  @Override
  public ValueDeserializer<Object> unwrappingDeserializer(
      DeserializationContext context, NameTransformer names) {
    return NodeTraits.scalar(routed.program().node())
        ? this
        : new CodecDeserializer(routed, type, view.unwrapped(names), holder);
  }

  @Override
  public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
    Program program = routed.program().viewing(context.getActiveView());
    if (!program.asyncRules().isEmpty() && PendingChecks.current() == null) {
      return context.reportBadDefinition(type, PendingChecks.cannotWait().getMessage());
    }
    boolean textOnly = context.isEnabled(StreamReadCapability.UNTYPED_SCALARS);
    if (parser.hasToken(JsonToken.VALUE_STRING) && textOnly && NodeTraits.scalar(program.node())) {
      // A format such as XML has only text where codecs expect numbers.
      return valueOf(program.readText(parser.getString()), program, parser, type);
    }
    boolean open =
        parser.hasToken(JsonToken.PROPERTY_NAME) || parser.hasToken(JsonToken.END_OBJECT);
    boolean reshaped =
        open || (parser.hasToken(JsonToken.START_OBJECT) && !view.equals(PropertyView.WHOLE));
    JsonParser tokens;
    try {
      tokens = reshaped ? reshaped(program, parser, context) : parser;
    } catch (StreamReadException e) {
      throw JsonDocuments.unquoted(e, parser);
    }
    return valueOf(
        program.engine().mappers().isJson()
            ? program.json().read(tokens, budget(program, context))
            : program.readOtherFormat(tokens),
        program,
        parser,
        type);
  }

  /**
   * Has Jackson lay the sent keys over an object, and then applies the codec's rules. A fault that
   * the object had before is not the sender's.
   */
  @Override
  public @Nullable Object deserialize(
      JsonParser parser, DeserializationContext context, Object stored) {
    Program program = routed.program().viewing(context.getActiveView());
    if (program.engine().mappers().of(routed.type()).builder() != null) {
      return context.reportBadDefinition(
          type, routed.type() + " has a builder, so Jackson cannot update it. Use a Patch");
    } else if (!supportsUpdate(context.getConfig())) {
      return super.deserialize(parser, context, stored);
    } else if (routed.transformsFields()) {
      return context.reportBadDefinition(
          type,
          "Jackson would update " + routed.type() + " without its codec's transforms. Use a Patch");
    }
    Function<Fault, String> identity = fault -> fault + " " + fault.value();
    Set<String> known =
        program.verify(stored).faults().all().stream().map(identity).collect(Collectors.toSet());
    ValueDeserializer<Object> stock =
        Casts.unchecked(
            context.handleSecondaryContextualization(
                program.engine().mappers().of(routed.type()).resolvedDeserializer(), holder, type));
    Object updated = stock.deserialize(parser, context, stored);
    List<Fault> found =
        program.verify(updated).faults().all().stream()
            .filter(fault -> !known.contains(identity.apply(fault)))
            .toList();
    return valueOf(
        found.isEmpty() ? Outcome.valid(updated) : Outcome.of(found), program, parser, type);
  }

  @Override
  public Boolean supportsUpdate(DeserializationConfig config) {
    TypeView stock = routed.program().engine().mappers().of(routed.type());
    return NodeTraits.jsonTypes(routed.program().node()).equals(Set.of(JsonType.OBJECT))
        && stock.readsBean()
        && stock.builder() == null;
  }

  @Override
  public @Nullable Object deserializeWithType(
      JsonParser parser, DeserializationContext context, TypeDeserializer types) {
    return NodeTraits.tagged(routed.program().node())
        ? deserialize(parser, context)
        : types.deserializeTypedFromAny(parser, context);
  }

  boolean isScalar() {
    return NodeTraits.scalar(routed.program().node());
  }

  @Override
  public boolean isCachable() {
    return true;
  }

  /**
   * The object as the codec expects it: with its own keys, and with the start and the tag that
   * Jackson may have taken.
   */
  private JsonParser reshaped(Program program, JsonParser parser, DeserializationContext context) {
    Struct struct = NodeTraits.core(program.node()) instanceof Struct own ? own : null;
    Field tag = struct == null || parser.hasToken(JsonToken.START_OBJECT) ? null : struct.tag();
    NameTransformer unwrapping = view.unwrapping();
    TokenBuffer buffer = context.bufferForInputBuffering(parser);
    buffer.writeStartObject();
    if (tag != null) {
      buffer.writeStringProperty(tag.name(), tag.tag());
    }
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      parser.nextToken();
    }
    for (; parser.hasToken(JsonToken.PROPERTY_NAME); parser.skipChildren().nextToken()) {
      String key =
          unwrapping == null ? parser.currentName() : unwrapping.reverse(parser.currentName());
      parser.nextToken();
      boolean holders =
          key == null
              || (unwrapping != null
                  && struct != null
                  && struct.fields().stream().noneMatch(field -> field.names().contains(key)));
      if (!holders && view.shows(key) && (tag == null || !tag.name().equals(key))) {
        buffer.writeName(key);
        buffer.copyCurrentStructure(parser);
      }
    }
    buffer.writeEndObject();
    return buffer.asParserOnFirstToken(context);
  }

  /** One budget serves all that a mapper reads in one call, and grows as it reads on. */
  private static WorkBudget budget(Program program, DeserializationContext context) {
    if (context.getAttribute(WorkBudget.class) instanceof WorkBudget shared) {
      return shared;
    }
    JsonParser document = context.getParser();
    WorkBudget budget =
        program
            .engine()
            .settings()
            .limits()
            .budget(
                () ->
                    document == null
                        ? -1
                        : Math.max(
                            document.currentLocation().getByteOffset(),
                            document.currentLocation().getCharOffset()));
    context.setAttribute(WorkBudget.class, budget);
    return budget;
  }

  static @Nullable Object valueOf(
      Outcome outcome, Program program, JsonParser parser, JavaType type) {
    if (outcome.failed()) {
      DecodeException cause = program.engine().settings().exception(outcome.faults(), false);
      throw new CodecInputException(parser, type, cause.getMessage(), outcome.faults().all())
          .withCause(cause);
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
          NodeTraits.reads(program.node(), JsonType.STRING)
              ? program.readValue(key)
              : program.readText(key);
      return valueOf(outcome, program, context.getParser(), type);
    }
  }
}
