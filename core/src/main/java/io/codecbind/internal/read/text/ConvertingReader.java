package io.codecbind.internal.read.text;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NumberKind;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.read.InputFormat;
import io.codecbind.internal.read.NumberParser;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.WrapperReaders;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.TextBinder;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a place with the application's converter, format or editor for one of the types there: the
 * declared one, or what a value type holds. The rules around that type still run.
 */
final class ConvertingReader {
  /** What the application has made of a text. */
  private record Given(String text, Object value) {}

  private final ValueReader slot;
  private final Node node;
  private final TextReaders compiler;
  private final boolean scalar;

  /** The nodes that stand for a Java type, the outermost first. */
  private final List<Node> typed;

  private final Map<Node, Reader<Given>> readers =
      Collections.synchronizedMap(new IdentityHashMap<>());

  ConvertingReader(ValueReader slot, Node node, TextReaders compiler) {
    this.slot = slot;
    this.node = node;
    this.compiler = compiler;
    this.scalar = NodeTraits.scalar(node);
    this.typed = NodeTraits.spine(node).stream().filter(part -> typeOf(part) != null).toList();
  }

  private static @Nullable Class<?> typeOf(Node part) {
    if (part instanceof Ref ref) {
      return ref.type() == null ? null : requireNonNull(ref.type()).boxed();
    } else if (part instanceof Union) {
      return NodeTraits.reads(part, JsonType.STRING) ? String.class : null;
    }
    return part instanceof Wrapper || part instanceof Choice ? null : NodeTraits.javaType(part);
  }

  /** Whether an object comes from one text here, as an entity does from its id. */
  boolean loads(TextBinder binder) {
    return !scalar
        && typed.stream()
            .anyMatch(
                part ->
                    part instanceof Ref && binder.conversion(requireNonNull(typeOf(part))) != null);
  }

  @Nullable Object read(ParameterInput param, TextBinder binder, Faults faults) {
    for (Node part : typed) {
      TextBinder.Conversion conversion = binder.conversion(requireNonNull(typeOf(part)));
      if (conversion == null || (scalar && !conversion.registered())) {
        continue;
      }
      List<String> texts = param.texts();
      boolean together =
          part instanceof Sequence
              && conversion.kind() == TextBinder.Kind.EDITOR
              && !texts.isEmpty();
      if ((texts.size() == 1 || together) && !param.nested()) {
        return convert(texts, part, conversion, param, faults);
      } else if (part instanceof Ref && conversion.registered()) {
        return param.nested()
            ? param.mismatch("string", faults)
            : faults.add(Code.DUPLICATE_FIELD.fault());
      }
    }
    return slot.readUnconverted(param, faults);
  }

  private @Nullable Object convert(
      List<String> texts,
      Node part,
      TextBinder.Conversion conversion,
      ParameterInput param,
      Faults faults) {
    String text = String.join(",", texts);
    Object value;
    try {
      value = conversion.convert().apply(texts.size() == 1 ? text : texts.toArray(String[]::new));
    } catch (IllegalArgumentException refused) {
      return refused(text, part, conversion.kind(), param, faults);
    }
    if (value == null) {
      return slot.none(param, faults);
    }
    Node core = NodeTraits.core(node);
    boolean transparent =
        scalar
            && !(core instanceof Union)
            && NodeTraits.spine(part).stream()
                .noneMatch(step -> step instanceof Converted || step instanceof Piped);
    Node target = transparent ? core : part;
    Object content = transparent ? requireNonNull(NodeValues.unwrapAll(part, value)) : value;
    return target instanceof Text || target instanceof Union
        ? slot.readUnconverted(param.holding(content.toString()), faults)
        : readers
            .computeIfAbsent(target, absent -> compile(node, target))
            .read(new Given(text, content), faults);
  }

  /**
   * A format for a time, and a converter for a number or an enum, is one more spelling. Any other
   * refusal is a verdict.
   */
  private @Nullable Object refused(
      String text, Node part, TextBinder.Kind kind, ParameterInput param, Faults faults) {
    Node core = NodeTraits.core(part);
    boolean plainType = part == core || requireNonNull(typeOf(part)).isEnum();
    boolean spelling =
        scalar
            && plainType
            && (kind == TextBinder.Kind.EDITOR
                ? core instanceof Formatted formatted && formatted.format().temporal()
                : !(core instanceof Text) && !(core instanceof Union));
    if (spelling || text.equals("null") || text.equals("undefined")) {
      Object value = slot.readUnconverted(param, faults);
      if (spelling || value instanceof FailedValue || NodeValues.unwrapAll(node, value) == null) {
        return value;
      }
    } else if (scalar && slot.readUnconverted(param, faults) instanceof FailedValue) {
      return FailedValue.PLAIN;
    }
    return faults.add(Code.INVALID_VALUE.fault().value(text));
  }

  /**
   * The wrappers from a node down to the target, around a reader that takes the converted value.
   */
  private Reader<Given> compile(Node from, Node target) {
    return from != target && from instanceof Wrapper wrapper
        ? wrapper.accept(new WrapperReaders<>(new Converting(), compile(wrapper.inner(), target)))
        : accepting(target);
  }

  private final class Converting implements InputFormat<Given> {
    @Override
    public Reader<Object> fromValue(Node next) {
      return compiler.fromValue(next);
    }

    @Override
    public Object sent(Given input) {
      return input.text;
    }
  }

  private Reader<Given> accepting(Node target) {
    if (target instanceof Numeric numeric) {
      NumberParser numbers = new NumberParser(numeric.kind(), compiler.limits.maxNumberDigits());
      return (in, faults) ->
          in.value instanceof Number number && NumberKind.finite(number)
              ? numbers.parse(number.toString(), faults)
              : faults.add(Code.INVALID_VALUE.fault().value(in.text));
    } else if (target instanceof Sequence list
        ? !NodeTraits.scalar(list.element())
        : target instanceof Ref && !scalar) {
      // An entity is the application's own data. Its faults are not the sender's.
      return (in, faults) -> in.value;
    }
    return (in, faults) -> {
      Faults found = Verifier.verify(target, in.value, compiler.limits);
      return found.size() == 0 ? in.value : faults.addAll(found);
    };
  }
}
