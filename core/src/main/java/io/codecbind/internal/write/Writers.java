package io.codecbind.internal.write;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.JacksonBridge;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamWriteCapability;

/**
 * Compiles descriptions into writers. Writers do not validate; they refuse only what JSON cannot
 * hold.
 */
public final class Writers implements NodeVisitor.ByFamily<Writer> {
  /**
   * Writes a string, a number or a boolean as it is. A struct calls the method directly instead.
   */
  static final Writer SCALAR = (value, out, depth) -> AnyWriter.writeScalar(value, out);

  private final IdentityHashMap<Ref, Writer> shared = new IdentityHashMap<>();
  final AnyWriter any;

  public Writers(AnyWriter any) {
    this.any = any;
  }

  public Writer compile(Node node) {
    return node.accept(this);
  }

  @Override
  public Writer visitLeaf(Node node) {
    return SCALAR;
  }

  @Override
  public Writer visitFormatted(Formatted node) {
    Function<Object, String> print = node.format().print();
    return (value, out, depth) -> {
      if (value instanceof byte[] bytes
          && out.has(StreamWriteCapability.CAN_WRITE_BINARY_NATIVELY)) {
        out.writeBinary(bytes);
      } else {
        out.writeString(print.apply(value));
      }
    };
  }

  @Override
  public Writer visitChoice(Choice node) {
    Map<Object, Object> wire = new HashMap<>();
    node.values().forEach((sent, value) -> wire.put(value, sent));
    return (value, out, depth) -> AnyWriter.writeScalar(wire.getOrDefault(value, value), out);
  }

  @Override
  public Writer visitAnyJson(AnyJson node) {
    return any;
  }

  @Override
  public Writer visitBridged(Bridged node) {
    return bridged(requireNonNull(node.bridge()));
  }

  @Override
  public Writer visitSequence(Sequence node) {
    Writer element = InvalidDeclarationException.within("[]", () -> compile(node.element()));
    return (value, out, depth) -> {
      if (!any.wroteOwnForm(value, out)) {
        ContainerWriters.writeArray(NodeValues.elements(value), index -> element, out, depth);
      }
    };
  }

  @Override
  public Writer visitTuple(Tuple node) {
    List<Writer> elements =
        node.elements().stream()
            .map(element -> InvalidDeclarationException.within("[]", () -> compile(element)))
            .toList();
    return (value, out, depth) -> {
      if (NodeValues.size(value) != elements.size()) {
        throw new UnwritableValueException("the tuple needs " + elements.size() + " elements");
      }
      ContainerWriters.writeArray(NodeValues.elements(value), elements::get, out, depth);
    };
  }

  @Override
  public Writer visitDictionary(Dictionary node) {
    Writer keys = compile(node.key());
    Writer values = InvalidDeclarationException.within(".*", () -> compile(node.value()));
    return (value, out, depth) -> {
      if (!any.wroteOwnForm(value, out)) {
        ContainerWriters.writeObject((Map<?, ?>) value, keys, values, out, depth);
      }
    };
  }

  @Override
  public Writer visitStruct(Struct node) {
    return new StructWriter(node, null, this);
  }

  @Override
  public Writer visitAnyUnion(Node node) {
    List<Node> options = new ArrayList<>(NodeValues.options(node));
    List<Writer> writers = options.stream().map(this::compile).toList();
    List<@Nullable Class<?>> types = new ArrayList<>();
    for (Node option : options) {
      Class<?> type = NodeTraits.javaType(option);
      types.add(
          type != null
                  && (type.isRecord()
                      || (NodeTraits.core(option) instanceof Struct struct && !struct.loose()))
              ? type
              : null);
    }
    return (value, out, depth) -> {
      int chosen = types.indexOf(value.getClass());
      if (chosen < 0) {
        chosen = options.indexOf(NodeValues.option(node, value));
      }
      if (chosen < 0) {
        throw new UnwritableValueException(
            "no option of the union holds a " + value.getClass().getSimpleName());
      }
      writers.get(chosen).write(value, out, depth);
    };
  }

  @Override
  public Writer visitPatched(Patched node) {
    return any;
  }

  @Override
  public Writer visitWrapper(Wrapper node) {
    return node.accept(new WrapperWriters(this));
  }

  static Writer bridged(JacksonBridge bridge) {
    return (value, out, depth) -> bridge.write(value, out);
  }

  Writer shared(Ref ref) {
    Writer writer = shared.get(ref);
    if (writer == null) {
      AtomicReference<Writer> target = new AtomicReference<>();
      shared.put(ref, (value, out, depth) -> requireNonNull(target.get()).write(value, out, depth));
      writer = compile(ref.inner());
      target.set(writer);
      shared.put(ref, writer);
    }
    return writer;
  }
}
