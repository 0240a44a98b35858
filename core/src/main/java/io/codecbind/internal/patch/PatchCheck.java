package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.read.Alternatives;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.StructAssembler;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the faults of a patch that show without the value that it will be applied to. */
record PatchCheck(Patcher patcher, Faults faults) {

  boolean accepts(Node node, @Nullable Object json) {
    if (!Patcher.merges(node, json)) {
      return !(patcher.decode(node, json, faults) instanceof FailedValue);
    }
    int mark = faults.size();
    Map<String, @Nullable Object> object = Casts.unchecked(json);
    Node core = NodeTraits.core(node);
    faults.budget().spend((long) Patcher.COST_OF_A_KEY * object.size());
    if (core instanceof Tagged tagged && object.containsKey(tagged.property())) {
      Object tag = object.get(tagged.property());
      Node variant = tag instanceof String name ? tagged.variants().get(name) : null;
      if (variant != null) {
        return accepts(variant, json);
      }
      Fault unknown = Mismatches.notOneOf(tagged.variants().keySet(), tag);
      faults.add((tag == null ? Code.REQUIRED.fault() : unknown).under(tagged.property()));
      return false;
    } else if (core instanceof Tagged || core instanceof Union) {
      return anyOption(core, object);
    }
    for (Iterator<String> keys = object.keySet().iterator();
        keys.hasNext() && !faults.truncated(); ) {
      String key = keys.next();
      if (core instanceof Struct struct) {
        field(struct, key, object);
      } else if (core instanceof Dictionary map) {
        Path.Key step = FaultDecorator.of(map.key()).key(key);
        part(
            map.key(),
            step,
            () -> !(SentKeys.mapKey(map, key, patcher, faults) instanceof FailedValue));
        entry(map.value(), step, object.get(key));
      } else if (core instanceof Sequence list) {
        edit(list.element(), key, object.get(key));
      }
    }
    return faults.size() == mark && !faults.truncated();
  }

  /** The stored value will say which option is meant, but one of them must take the patch. */
  private boolean anyOption(Node union, Map<String, @Nullable Object> json) {
    List<Reader<Object>> options =
        NodeValues.options(union).stream()
            .filter(
                option -> NodeTraits.reads(option, JsonType.OBJECT) || Patcher.merges(option, json))
            .<Reader<Object>>map(
                option ->
                    (patch, trial) ->
                        new PatchCheck(patcher, trial).accepts(option, patch)
                            ? patch
                            : FailedValue.PLAIN)
            .toList();
    return !(Alternatives.firstAccepted(options, () -> json, faults).deliver(faults)
        instanceof FailedValue);
  }

  private void field(Struct struct, String key, Map<String, @Nullable Object> object) {
    Field field = struct.field(key);
    Object json = object.get(key);
    if (field == null && struct.rest() != null) {
      entry(requireNonNull(struct.rest()).node(), new Path.Key(key), json);
    } else if (field == null && struct.strict()) {
      faults.add(StructAssembler.unknown(key, struct));
    } else if (field != null && field.read() && field.inlined() != null) {
      if (key.equals(SentKeys.name(field, object))) {
        part(field.node(), null, () -> accepts(field.node(), SentKeys.value(field, object)));
      }
    } else if (field != null && field.read() && !key.equals(SentKeys.name(field, object))) {
      faults.add(Code.DUPLICATE_FIELD.fault().under(field.name()));
    } else if (field != null && field.read()) {
      part(
          field.node(),
          field.name(),
          () ->
              json == null
                  ? !(patcher.cleared(field.node(), faults) instanceof FailedValue)
                  : accepts(field.node(), json));
    }
  }

  private void entry(Node value, Path.Key key, @Nullable Object json) {
    part(value, key, () -> json == null || accepts(value, json));
  }

  private void edit(Node element, String key, @Nullable Object json) {
    if (!ListLayout.isKey(key)) {
      faults.add(ListLayout.badKey(key));
    } else if (json instanceof List<?> values) {
      for (Object value : values) {
        part(
            element,
            ListLayout.segment(key),
            () ->
                faults.truncated()
                    || !(patcher.decode(element, value, faults) instanceof FailedValue));
      }
    } else {
      part(element, ListLayout.segment(key), () -> accepts(element, json));
    }
  }

  private void part(Node node, @Nullable Object segment, BooleanSupplier check) {
    int mark = faults.size();
    if (!check.getAsBoolean()) {
      FaultDecorator.of(node).claim(faults, mark, segment);
    }
  }
}
