package io.codecbind.internal.read.text;

import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.model.ChildNodes;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.read.ElementCollector;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.rules.AsciiSet;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads repeated, comma-separated or indexed parameters as a list, a set, an array or a tuple. */
final class ListReader implements Reader<ParameterInput> {
  private final List<ValueReader> slots;
  private final Class<?> type;
  private final boolean tuple;
  private final boolean splits;

  ListReader(Node node, TextReaders compiler) {
    List<Node> elements = ChildNodes.of(node);
    this.slots = elements.stream().map(compiler::slot).toList();
    this.type = node instanceof Sequence sequence ? sequence.type() : List.class;
    this.tuple = node instanceof Tuple;
    this.splits = elements.stream().allMatch(ListReader::splittable);
  }

  /** Whether a comma can only be a separator. In a decimal it might be the decimal mark. */
  private static boolean splittable(Node element) {
    Node core = NodeTraits.core(element);
    if (core instanceof Choice choice) {
      return choice.values().keySet().stream().noneMatch(wire -> wire.toString().contains(","));
    }
    return core instanceof Bool
        || (core instanceof Numeric numeric && numeric.kind().whole())
        || (core instanceof Formatted formatted && formatted.format().commaFree())
        || NodeTraits.spine(element).stream()
            .anyMatch(
                part ->
                    part instanceof Branded brand
                        && brand.rule() != null
                        && "uuid".equals(brand.rule().keywords().get("format")));
  }

  @Override
  public Object read(ParameterInput param, Faults faults) {
    NavigableMap<Long, List<ParameterEntry>> indexed = new TreeMap<>();
    List<ParameterInput> appended = new ArrayList<>();
    for (ParameterEntry entry : param.entries) {
      if (entry.endsAsList()) {
        entry.values().forEach(text -> append(text, param, appended));
        continue;
      }
      ParameterEntry.Step step = entry.step();
      String key = step.key();
      if (key.isEmpty() || AsciiSet.DIGIT.skip(key, 0) < key.length()) {
        return faults.add(Mismatches.type("", "array", "object", null));
      }
      long index = key.length() > 15 ? Integer.MAX_VALUE : Long.parseLong(key);
      indexed.computeIfAbsent(index, absent -> new ArrayList<>()).add(step.rest());
    }
    if (param.isNull) {
      return param.mismatch("array", faults);
    }
    while (!tuple
        && !indexed.isEmpty()
        && slots.get(0).leftEmpty(param.child(indexed.lastEntry().getValue(), null))) {
      indexed.remove(indexed.lastKey());
    }
    long length = indexed.isEmpty() ? 0 : indexed.lastKey() + 1;
    if (param.binder != null && length - 1 > param.binder.maxIndex()) {
      return faults.add(
          Code.TOO_LONG.fault("items").params(Map.of("max", param.binder.maxIndex() + 1)));
    }
    int maxGap = param.session.limits.maxIndexGap();
    if (param.session.skippedIndices + length - indexed.size() > maxGap) {
      return faults.add(Code.TOO_BIG.fault("index").params(Map.of("max", maxGap)));
    }
    param.session.skippedIndices += length - indexed.size();
    int size = (int) length + appended.size();
    if (tuple && size != slots.size()) {
      return faults.add(Mismatches.tupleSize(size, slots.size()));
    }
    ElementCollector elements = new ElementCollector(type);
    for (int i = 0; i < size; i++) {
      ValueReader slot = slots.get(tuple ? i : 0);
      List<ParameterEntry> entries = indexed.get((long) i);
      ParameterInput element =
          i >= length
              ? appended.get(i - (int) length)
              : entries == null ? null : param.element(i, entries);
      int mark = faults.size();
      if (!elements.add(
          element == null ? slot.skipped(param, i, faults) : slot.read(element, faults),
          slot.place,
          mark,
          faults)) {
        return FailedValue.PLAIN;
      }
    }
    return elements.finish();
  }

  private void append(String text, ParameterInput list, List<ParameterInput> appended) {
    boolean split =
        list.coerce()
            && text.contains(",")
            && (splits || slots.get(0).loads(list.element(null, List.of())));
    for (String piece : split ? text.split(",", -1) : new String[] {text}) {
      ParameterInput element =
          list.element(null, list.holding(split ? piece.strip() : piece).entries);
      if (tuple || !slots.get(0).leftEmpty(element)) {
        appended.add(element);
      }
    }
  }
}
