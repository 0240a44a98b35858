package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.EmbeddedJson;
import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.TextFormat;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.Keyed;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Quoted;
import io.codecbind.internal.read.ChoiceLookup;
import io.codecbind.internal.read.NumberParser;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.ReaderCompiler;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Compiles descriptions into readers of JSON. */
public final class JsonReaders extends ReaderCompiler<JsonInput> {

  private final Limits limits;
  private final Function<Node, Reader<Object>> patches;
  private final boolean ignoreCase;
  private final Function<Object, JsonParser> tokens;

  /**
   * Takes whether keys match in any case, a source of any Java value's tokens, and the makers of
   * patches.
   */
  public JsonReaders(
      Limits limits,
      boolean ignoreCase,
      Function<Object, JsonParser> tokens,
      Function<Node, Reader<Object>> patches) {
    this.patches = patches;
    this.limits = limits;
    this.ignoreCase = ignoreCase;
    this.tokens = tokens;
  }

  @Override
  public Reader<JsonInput> visitText(Text node) {
    return (in, faults) ->
        in.token == JsonToken.VALUE_STRING ? in.text() : in.mismatch("string", faults);
  }

  @Override
  public Reader<JsonInput> visitBool(Bool node) {
    return (in, faults) ->
        in.token.isBoolean()
            ? (Object) (in.token == JsonToken.VALUE_TRUE)
            : in.mismatch("boolean", faults);
  }

  @Override
  public Reader<JsonInput> visitNumeric(Numeric node) {
    return new NumberReader(new NumberParser(node.kind(), limits.maxNumberDigits()));
  }

  @Override
  public Reader<JsonInput> visitFormatted(Formatted node) {
    TextFormat format = node.format();
    return (in, faults) ->
        in.token == JsonToken.VALUE_STRING
            ? format.read(in.text(), faults)
            : in.mismatch("string", faults);
  }

  @Override
  public Reader<JsonInput> visitChoice(Choice node) {
    ChoiceLookup choices = new ChoiceLookup(node);
    String expected = NodeTraits.typeName(node);
    Set<JsonType> types =
        EnumSet.copyOf(
            Stream.concat(
                    NodeTraits.jsonTypes(node).stream(),
                    node.aliases().keySet().stream().map(JsonType::ofScalar))
                .map(JsonType::broad)
                .toList());
    return (in, faults) ->
        types.contains(in.type())
            ? choices.find(requireNonNull(in.scalar()), faults)
            : in.mismatch(expected, faults);
  }

  @Override
  public Reader<JsonInput> visitAnyJson(AnyJson node) {
    return new AnyReader(node.tree(), limits);
  }

  @Override
  public Reader<JsonInput> visitBridged(Bridged node) {
    return bridged(requireNonNull(node.bridge()), false);
  }

  @Override
  public Reader<JsonInput> visitSequence(Sequence node) {
    return new ArrayReader(
        InvalidDeclarationException.within("[]", () -> compile(node.element())),
        FaultDecorator.of(node.element()),
        node.type());
  }

  @Override
  public Reader<JsonInput> visitTuple(Tuple node) {
    return new TupleReader(
        node.elements().stream().map(this::compile).toList(),
        node.elements().stream().map(FaultDecorator::of).toList());
  }

  @Override
  public Reader<JsonInput> visitDictionary(Dictionary node) {
    return new MapReader(
        node,
        compile(node.key()),
        InvalidDeclarationException.within(".*", () -> compile(node.value())));
  }

  @Override
  public Reader<JsonInput> visitStruct(Struct node) {
    return new StructReader(node, this);
  }

  @Override
  public Reader<JsonInput> visitUnion(Union node) {
    return new UnionReader(node, this);
  }

  @Override
  public Reader<JsonInput> visitTagged(Tagged node) {
    return new TaggedReader(node, this);
  }

  @Override
  public Reader<JsonInput> visitPatched(Patched node) {
    Node target = node.target();
    PatchReader any = PatchReader.of(target, limits, ignoreCase);
    Reader<Object> maker = patches.apply(target);
    boolean list = NodeTraits.core(target) instanceof Sequence;
    return (in, faults) -> {
      if (in.token != JsonToken.START_OBJECT && !(list && in.token == JsonToken.START_ARRAY)) {
        return in.mismatch("object", faults);
      }
      int mark = faults.size();
      Object json = requireNonNull(any.read(in, faults));
      // These faults are found before it is known which fields are secret.
      faults.since(mark).forEach(Fault::conceal);
      Object document =
          json instanceof FailedValue
              ? FailedValue.PLAIN
              : requireNonNull(maker.read(json, faults));
      return document instanceof FailedValue ? document : node.wrap().apply(document);
    };
  }

  @Override
  protected @Nullable Reader<JsonInput> syntactic(Wrapper node) {
    if (node instanceof Delegated other && other.reading() != Delegated.Reading.NEVER) {
      boolean needed = !other.reading().always() || NodeTraits.takesNull(other.inner());
      return new DelegatedReader(
          other,
          bridged(other.bridge(), other.reading() == Delegated.Reading.ALWAYS_OR_NULL),
          needed ? compile(other.inner()) : null);
    } else if (node instanceof NullOr
        && NodeTraits.core(node) instanceof Bridged bridged
        && requireNonNull(bridged.bridge()).unreadable() != null
        && NodeTraits.spine(node).stream().noneMatch(Delegated.class::isInstance)) {
      // As in Jackson, a type that nobody can build is no obstacle while it is not sent.
      return (in, faults) ->
          in.token == JsonToken.VALUE_NULL
              ? null
              : in.refuse(Code.INVALID_VALUE.fault("null"), faults);
    } else if (node instanceof Piped piped
        && piped.inner() instanceof Converted text
        && text.to() instanceof EmbeddedJson step) {
      return new EmbeddedReader(compile(text.inner()), step, compile(piped.next()));
    } else if (node instanceof Quoted) {
      return new QuotedReader(compile(node.inner()), NodeTraits.typeName(node));
    } else if (node instanceof Enveloped envelope) {
      return new EnvelopeReader(envelope, compile(node.inner()), FaultDecorator.of(node.inner()));
    }
    return node instanceof Keyed keyed
        ? new KeyedReader(
            keyed, NodeValues.options(NodeTraits.core(node)).stream().map(this::compile).toList())
        : null;
  }

  StructKeys keys(Collection<String> names) {
    return new StructKeys(names, ignoreCase);
  }

  @Override
  public Reader<Object> fromValue(Node node) {
    Reader<JsonInput> reader = compile(node);
    return new Reader<>() {
      @Override
      public @Nullable Object read(Object value, Faults faults) {
        if (value instanceof String text) {
          return reader.read(TapeInput.of(JsonToken.VALUE_STRING, text, limits), faults);
        }
        // A transform can make a NaN of valid text, and JSON has no token for one.
        return value instanceof Number number && !NumberKind.finite(number)
            ? faults.add(Code.INVALID_VALUE.fault())
            : reader.read(new StreamInput(tokens.apply(value), limits), faults);
      }

      @Override
      public @Nullable Object missing(Faults faults) {
        return reader.missing(faults);
      }
    };
  }

  ScalarFastPath shortcut(Node node) {
    return ScalarFastPath.of(node, limits);
  }

  @Override
  public boolean isNull(JsonInput input) {
    return input.token == JsonToken.VALUE_NULL;
  }

  @Override
  public @Nullable Object sent(JsonInput input) {
    return input.scalar();
  }

  private BridgeReader bridged(JacksonBridge bridge, boolean nullable) {
    String unreadable = bridge.unreadable();
    if (unreadable != null) {
      throw new InvalidDeclarationException(unreadable);
    }
    return new BridgeReader(bridge, new AnyReader(true, limits), nullable);
  }
}
