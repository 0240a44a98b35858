package io.codecbind.internal.read.text;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.Place;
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
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.read.Alternatives;
import io.codecbind.internal.read.Entries;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.ReaderCompiler;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Failed;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Mistake;
import io.codecbind.internal.spi.Outcome;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles descriptions into readers of named text. */
final class TextReaders extends ReaderCompiler<Param> {
  private final Limits limits;
  private final Function<Node, Reader<Object>> valueReaders;

  TextReaders(Limits limits, Function<Node, Reader<Object>> valueReaders) {
    this.limits = limits;
    this.valueReaders = valueReaders;
  }

  Slot slot(Node node) {
    return new Slot(node, compile(node), limits, valueReaders);
  }

  @Override
  public Reader<Param> visitText(Text node) {
    return Scalars.text(node);
  }

  @Override
  public Reader<Param> visitBool(Bool node) {
    return Scalars.bool(node);
  }

  @Override
  public Reader<Param> visitNumeric(Numeric node) {
    return Scalars.number(node, limits);
  }

  @Override
  public Reader<Param> visitFormatted(Formatted node) {
    return Scalars.formatted(node);
  }

  @Override
  public Reader<Param> visitChoice(Choice node) {
    return Scalars.choice(node, limits);
  }

  @Override
  public Reader<Param> visitAnyJson(AnyJson node) {
    return untyped(node);
  }

  @Override
  public Reader<Param> visitBridged(Bridged node) {
    return untyped(node);
  }

  @Override
  public Reader<Param> visitSequence(Sequence node) {
    return new ListReader(node, this);
  }

  @Override
  public Reader<Param> visitTuple(Tuple node) {
    return new ListReader(node, this);
  }

  @Override
  public Reader<Param> visitDictionary(Dictionary node) {
    return map(node);
  }

  @Override
  public Reader<Param> visitStruct(Struct node) {
    return new RecordReader(node, this);
  }

  @Override
  public Reader<Param> visitUnion(Union node) {
    return union(node);
  }

  @Override
  public Reader<Param> visitTagged(Tagged node) {
    return tagged(node);
  }

  @Override
  public Reader<Param> visitPatched(Patched node) {
    throw new Mistake("a Patch is JSON, so it must come from a body or a part");
  }

  @Override
  public Reader<Object> fromValue(Node node) {
    return valueReaders.apply(node);
  }

  @Override
  public boolean isNull(Param input) {
    return input.isNull;
  }

  @Override
  public @Nullable Object sent(Param input) {
    return input.only();
  }

  private Reader<Param> untyped(Node node) {
    Reader<Object> reader = fromValue(node);
    return (param, faults) -> {
      Object plain = param.isNull ? null : plain(param, faults);
      return plain == null || plain instanceof Failed ? plain : reader.read(plain, faults);
    };
  }

  private Reader<Param> map(Dictionary map) {
    Reader<Param> keys = compile(map.key());
    Place keyPlace = Place.of(map.key());
    Slot values = slot(map.value());
    Function<Entry, Entry.Step> split =
        Traits.scalar(map.value()) ? Entry::dottedStep : Entry::step;
    return (param, faults) -> {
      Map<String, List<Entry>> children = param.children(split);
      if (children == null || param.isNull) {
        return param.mismatch("object", faults);
      }
      Entries entries = new Entries(keyPlace);
      for (Map.Entry<String, List<Entry>> child : children.entrySet()) {
        Param value = param.element(child.getKey(), child.getValue());
        if (!values.leftEmpty(value)) {
          int mark = faults.size();
          Object key = keys.read(param.holding(child.getKey()), faults);
          entries.checkKey(child.getKey(), key, mark, faults);
          mark = faults.size();
          if (!entries.put(
              child.getKey(), key, values.read(value, faults), values.place, mark, faults)) {
            return Failed.PLAIN;
          }
        }
      }
      return entries.finish();
    };
  }

  private Reader<Param> tagged(Tagged tagged) {
    String property = tagged.property();
    Slot tags = slot(tagged.tags());
    Map<Object, Reader<Param>> variants = new HashMap<>();
    tagged.variants().forEach((tag, variant) -> variants.put(tag, compile(variant)));
    return (param, faults) -> {
      boolean ignoreCase = param.session.options.ignoreCase();
      Map<String, List<Entry>> children =
          param.children(
              entry -> requireNonNullElse(entry.step(property, ignoreCase), entry.step()));
      if (children == null || param.isNull) {
        return param.mismatch("object", faults);
      }
      int mark = faults.size();
      List<Entry> sent = children.get(property);
      Reader<Param> variant =
          variants.get(
              sent == null ? tags.missing(faults) : tags.read(param.child(sent, null), faults));
      tags.place.claim(faults, mark, property);
      return variant == null ? Failed.PLAIN : variant.read(param, faults);
    };
  }

  private Reader<Param> union(Union union) {
    List<Reader<Param>> options = union.options().stream().map(this::compile).toList();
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

  /** With no type to go by, text stays text: a string, a list of them, or a map of such values. */
  private static Object plain(Param param, Faults faults) {
    if (!param.nested()) {
      String text = param.only();
      return text != null
          ? text
          : param.entries.stream().flatMap(entry -> entry.values().stream()).toList();
    }
    Map<String, List<Entry>> children = param.children(Entry::step);
    if (children == null) {
      return faults.add(Code.DUPLICATE_FIELD.fault());
    }
    Map<String, Object> values = new LinkedHashMap<>();
    children.forEach((key, entries) -> values.put(key, plain(param.child(entries, null), faults)));
    return values.containsValue(Failed.PLAIN) ? Failed.PLAIN : values;
  }
}
