package io.codecbind.internal.read.text;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.FaultDecorator;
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
import io.codecbind.internal.read.Alternatives;
import io.codecbind.internal.read.EntryCollector;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.ReaderCompiler;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.Outcome;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles descriptions into readers of named text. */
final class TextReaders extends ReaderCompiler<ParameterInput> {
  final Limits limits;
  private final Function<Node, Reader<Object>> valueReaders;

  TextReaders(Limits limits, Function<Node, Reader<Object>> valueReaders) {
    this.limits = limits;
    this.valueReaders = valueReaders;
  }

  ValueReader slot(Node node) {
    return new ValueReader(node, compile(node), this);
  }

  @Override
  public Reader<ParameterInput> visitText(Text node) {
    return ScalarReaders.text(node);
  }

  @Override
  public Reader<ParameterInput> visitBool(Bool node) {
    return ScalarReaders.bool(node);
  }

  @Override
  public Reader<ParameterInput> visitNumeric(Numeric node) {
    return ScalarReaders.number(node, limits);
  }

  @Override
  public Reader<ParameterInput> visitFormatted(Formatted node) {
    return ScalarReaders.formatted(node);
  }

  @Override
  public Reader<ParameterInput> visitChoice(Choice node) {
    return ScalarReaders.choice(node, limits);
  }

  @Override
  public Reader<ParameterInput> visitAnyJson(AnyJson node) {
    return untyped(node);
  }

  @Override
  public Reader<ParameterInput> visitBridged(Bridged node) {
    return untyped(node);
  }

  @Override
  public Reader<ParameterInput> visitSequence(Sequence node) {
    return new ListReader(node, this);
  }

  @Override
  public Reader<ParameterInput> visitTuple(Tuple node) {
    return new ListReader(node, this);
  }

  @Override
  public Reader<ParameterInput> visitDictionary(Dictionary node) {
    Reader<ParameterInput> keys = compile(node.key());
    FaultDecorator keyPlace = FaultDecorator.of(node.key());
    ValueReader values = slot(node.value());
    Function<ParameterEntry, ParameterEntry.Step> split =
        NodeTraits.scalar(node.value()) ? ParameterEntry::dottedStep : ParameterEntry::step;
    return (param, faults) -> {
      Map<String, List<ParameterEntry>> children = param.children(split);
      if (children == null || param.isNull) {
        return param.mismatch("object", faults);
      }
      EntryCollector entries = new EntryCollector(keyPlace);
      for (Map.Entry<String, List<ParameterEntry>> child : children.entrySet()) {
        ParameterInput value = param.element(child.getKey(), child.getValue());
        if (!values.leftEmpty(value)) {
          int mark = faults.size();
          Object key = keys.read(param.holding(child.getKey()), faults);
          entries.checkKey(child.getKey(), key, mark, faults);
          mark = faults.size();
          if (!entries.put(
              child.getKey(), key, values.read(value, faults), values.place, mark, faults)) {
            return FailedValue.PLAIN;
          }
        }
      }
      return entries.finish();
    };
  }

  @Override
  public Reader<ParameterInput> visitStruct(Struct node) {
    return new RecordReader(node, this);
  }

  @Override
  public Reader<ParameterInput> visitUnion(Union node) {
    List<Reader<ParameterInput>> options = node.options().stream().map(this::compile).toList();
    return (param, faults) -> {
      // Nested unions would otherwise try each place once for every path that leads to it.
      List<Object> place = List.of(options, param.entries, param.isNull);
      Outcome outcome = param.session.attempts.get(place);
      if (outcome == null) {
        outcome = Alternatives.firstAccepted(options, () -> param, faults);
        param.session.attempts.put(place, outcome);
      }
      return outcome.deliver(faults);
    };
  }

  @Override
  public Reader<ParameterInput> visitTagged(Tagged node) {
    String property = node.property();
    ValueReader tags = slot(node.tags());
    Map<Object, Reader<ParameterInput>> variants = new HashMap<>();
    node.variants().forEach((tag, variant) -> variants.put(tag, compile(variant)));
    return (param, faults) -> {
      boolean ignoreCase = param.session.options.ignoreCase();
      Map<String, List<ParameterEntry>> children =
          param.children(
              entry -> requireNonNullElse(entry.step(property, ignoreCase), entry.step()));
      if (children == null || param.isNull) {
        return param.mismatch("object", faults);
      }
      int mark = faults.size();
      List<ParameterEntry> sent = children.get(property);
      Reader<ParameterInput> variant =
          variants.get(
              sent == null ? tags.missing(faults) : tags.read(param.child(sent, null), faults));
      tags.place.claim(faults, mark, property);
      return variant == null ? FailedValue.PLAIN : variant.read(param, faults);
    };
  }

  @Override
  public Reader<ParameterInput> visitPatched(Patched node) {
    throw new InvalidDeclarationException("a Patch is JSON, so it must come from a body or a part");
  }

  @Override
  public Reader<Object> fromValue(Node node) {
    return valueReaders.apply(node);
  }

  @Override
  public boolean isNull(ParameterInput input) {
    return input.isNull;
  }

  @Override
  public @Nullable Object sent(ParameterInput input) {
    return input.only();
  }

  private Reader<ParameterInput> untyped(Node node) {
    Reader<Object> reader = fromValue(node);
    return (param, faults) -> {
      Object plain = param.isNull ? null : plain(param, faults);
      return plain == null || plain instanceof FailedValue ? plain : reader.read(plain, faults);
    };
  }

  /** With no type to go by, text stays text: a string, a list of them, or a map of such values. */
  private static Object plain(ParameterInput param, Faults faults) {
    if (!param.nested()) {
      String text = param.only();
      return text != null
          ? text
          : param.entries.stream().flatMap(entry -> entry.values().stream()).toList();
    }
    Map<String, List<ParameterEntry>> children = param.children(ParameterEntry::step);
    if (children == null) {
      return faults.add(Code.DUPLICATE_FIELD.fault());
    }
    Map<String, Object> values = new LinkedHashMap<>();
    children.forEach((key, entries) -> values.put(key, plain(param.child(entries, null), faults)));
    return values.containsValue(FailedValue.PLAIN) ? FailedValue.PLAIN : values;
  }
}
