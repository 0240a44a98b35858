package io.codecbind.internal.write;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Bridge;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Branded;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Converted;
import io.codecbind.internal.model.Node.Delegated;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Enveloped;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Inlined;
import io.codecbind.internal.model.Node.Optionally;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Piped;
import io.codecbind.internal.model.Node.Presented;
import io.codecbind.internal.model.Node.Quoted;
import io.codecbind.internal.model.Node.Ref;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.Node.Wrapper;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compiles descriptions into writers. Writers do not validate; they refuse only what JSON cannot
 * hold.
 */
public final class Writers {
  /**
   * Writes a string, a number or a boolean as it is. A struct calls the method directly instead.
   */
  static final Writer SCALAR = (value, out, depth) -> AnyWriter.writeScalar(value, out);

  private final IdentityHashMap<Ref, Writer> shared = new IdentityHashMap<>();
  private final AnyWriter any;

  public Writers(AnyWriter any) {
    this.any = any;
  }

  public Writer compile(Node node) {
    if (node instanceof Ref ref) {
      return shared(ref);
    } else if (node instanceof Piped piped) {
      return piped(piped);
    } else if (node instanceof Delegated other && other.writes()) {
      return bridged(other.bridge());
    } else if (node instanceof Quoted) {
      return (value, out, depth) -> out.writeString(String.valueOf(Values.unwrapAll(node, value)));
    } else if (node instanceof Presented presented && presented.inner() instanceof Struct struct) {
      return new StructWriter(struct, presented.presenter(), this);
    } else if (node instanceof Inlined inlined) {
      Writer inner = compile(inlined.inner());
      return (value, out, depth) -> inner.write(value, new InliningGenerator(out), depth);
    } else if (node instanceof Enveloped envelope) {
      Writer inner = compile(envelope.inner());
      return (value, out, depth) ->
          Containers.writeObject(Map.of(envelope.names().get(0), value), SCALAR, inner, out, depth);
    } else if (node instanceof Converted converted && converted.from() == null) {
      throw new Mistake(
          "a codec made with map(to) only decodes, so it cannot be written. Use transform(to, from)");
    } else if (node instanceof Optionally || node instanceof Branded || node instanceof Converted) {
      Wrapper wrapper = (Wrapper) node;
      Writer inner = compile(wrapper.inner());
      Mapping unwrap =
          node instanceof Branded brand ? brand.unwrap() : value -> Values.unwrap(wrapper, value);
      if (inner == SCALAR && node instanceof Branded brand && brand.rule() != null) {
        return (value, out, depth) ->
            AnyWriter.writeScalar(requireNonNull(unwrap.apply(value)), out);
      }
      return (value, out, depth) -> inner.writeNullable(unwrap.apply(value), out, depth);
    } else if (node instanceof Wrapper wrapper) {
      return compile(wrapper.inner());
    }
    return Traits.scalar(node) && !(node instanceof Union) ? scalar(node) : container(node);
  }

  private static Writer bridged(Bridge bridge) {
    return (value, out, depth) -> bridge.write(value, out);
  }

  private static Writer scalar(Node node) {
    if (node instanceof Formatted formatted) {
      Function<Object, String> print = formatted.format().print();
      return (value, out, depth) -> out.writeString(print.apply(value));
    } else if (node instanceof Choice choice) {
      Map<Object, Object> wire = new HashMap<>();
      choice.values().forEach((sent, value) -> wire.put(value, sent));
      return (value, out, depth) -> AnyWriter.writeScalar(wire.getOrDefault(value, value), out);
    }
    return SCALAR;
  }

  private Writer container(Node node) {
    if (node instanceof Struct struct) {
      return new StructWriter(struct, null, this);
    } else if (node instanceof Sequence sequence) {
      Writer element = Mistake.within("[]", () -> compile(sequence.element()));
      return (value, out, depth) -> {
        if (!any.wroteOwnForm(value, out)) {
          Containers.writeArray(Values.elements(value), index -> element, out, depth);
        }
      };
    } else if (node instanceof Tuple tuple) {
      List<Writer> elements =
          tuple.elements().stream()
              .map(element -> Mistake.within("[]", () -> compile(element)))
              .toList();
      return (value, out, depth) -> {
        if (Values.size(value) != elements.size()) {
          throw new Unwritable("the tuple needs " + elements.size() + " elements");
        }
        Containers.writeArray(Values.elements(value), elements::get, out, depth);
      };
    } else if (node instanceof Dictionary map) {
      Writer keys = compile(map.key());
      Writer values = Mistake.within(".*", () -> compile(map.value()));
      return (value, out, depth) -> {
        if (!any.wroteOwnForm(value, out)) {
          Containers.writeObject((Map<?, ?>) value, keys, values, out, depth);
        }
      };
    } else if (node instanceof Union || node instanceof Tagged) {
      return union(node);
    } else if (node instanceof Bridged bridged) {
      return bridged(requireNonNull(bridged.bridge()));
    } else if (node instanceof AnyJson || node instanceof Patched) {
      return any;
    }
    throw Node.unexpected(node);
  }

  private Writer union(Node union) {
    List<Node> options = new ArrayList<>(Values.options(union));
    List<Writer> writers = options.stream().map(this::compile).toList();
    List<@Nullable Class<?>> types = new ArrayList<>();
    for (Node option : options) {
      Class<?> type = Traits.javaType(option);
      types.add(
          type != null
                  && (type.isRecord()
                      || (Traits.core(option) instanceof Struct struct && !struct.loose()))
              ? type
              : null);
    }
    return (value, out, depth) -> {
      int chosen = types.indexOf(value.getClass());
      if (chosen < 0) {
        chosen = options.indexOf(Values.option(union, value));
      }
      if (chosen < 0) {
        throw new Unwritable("no option of the union holds a " + value.getClass().getSimpleName());
      }
      writers.get(chosen).write(value, out, depth);
    };
  }

  /** Unless the near side changes the value's type, the far side alone decides the wire form. */
  private Writer piped(Piped piped) {
    Writer next = compile(piped.next());
    if (Traits.spine(piped.inner()).stream().noneMatch(Converted.class::isInstance)) {
      return next;
    }
    Writer inner = compile(piped.inner());
    boolean scalar = Traits.scalar(piped.next()) && !(Traits.core(piped.next()) instanceof Choice);
    return (value, out, depth) ->
        inner.writeNullable(
            scalar ? Values.unwrap(piped, value) : any.plain(next, value), out, depth);
  }

  private Writer shared(Ref ref) {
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
