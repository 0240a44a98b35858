package io.codecbind.internal.read.text;

import static io.codecbind.internal.read.Assembler.DROPPED;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.read.Assembler;
import io.codecbind.internal.read.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the parameters below one place as a struct's fields. */
final class RecordReader implements Reader<Param> {
  private final Map<String, Integer> exact;
  private final Map<String, Integer> folded = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> punctuated;
  private final List<Slot> slots;
  private final Assembler assembler;
  private final Struct struct;
  private final @Nullable Reader<Param> others;

  RecordReader(Struct struct, TextReaders compiler) {
    List<Field> fields = Assembler.inputFields(struct);
    this.exact = Assembler.keys(struct);
    folded.putAll(exact);
    this.punctuated =
        exact.keySet().stream()
            .filter(name -> name.contains(".") || name.contains("["))
            .sorted(Comparator.comparing(String::length).reversed())
            .toList();
    this.slots = fields.stream().map(field -> compiler.slot(field.node())).toList();
    this.assembler = new Assembler(struct, slots);
    this.struct = struct;
    this.others =
        struct.rest() == null ? null : compiler.compile(requireNonNull(struct.rest()).asMap());
  }

  @Override
  public Object read(Param param, Faults faults) {
    TextOptions options = param.session.options;
    Map<String, List<Entry>> children = param.children(entry -> step(entry, options.ignoreCase()));
    if (children == null || param.isNull) {
      return param.mismatch("object", faults);
    }
    boolean valid = true;
    List<@Nullable List<Entry>> sent = new ArrayList<>(Collections.nCopies(slots.size(), null));
    for (Map.Entry<String, List<Entry>> child : children.entrySet()) {
      Integer field = (options.ignoreCase() ? folded : exact).get(child.getKey());
      if (field == null && rejects(child.getValue(), param)) {
        faults.add(Assembler.unknown(child.getKey(), struct));
        valid = false;
      } else if (field != null && field != DROPPED) {
        List<Entry> earlier = sent.set(field, child.getValue());
        if (earlier != null) {
          child.getValue().addAll(0, earlier);
        }
      }
    }
    @Nullable Object[] values = assembler.start();
    for (int field = 0; field < slots.size() && !faults.truncated(); field++) {
      List<Entry> entries = sent.get(field);
      int mark = faults.size();
      Object value =
          entries == null
              ? slots.get(field).missing(faults)
              : slots.get(field).read(param.child(entries), faults);
      valid &= assembler.accept(values, field, value, mark, faults);
    }
    if (others != null) {
      Map<String, Integer> known = options.ignoreCase() ? folded : exact;
      List<Entry> unknown =
          param.entries.stream()
              .filter(
                  entry ->
                      !entry.ends() && !known.containsKey(step(entry, options.ignoreCase()).key()))
              .toList();
      valid &=
          assembler.acceptRest(
              values,
              requireNonNull(
                  others.read(new Param(param.session, unknown, param.depth, false), faults)));
    }
    return faults.truncated() ? Failed.PLAIN : assembler.finish(values, valid, faults);
  }

  private boolean rejects(List<Entry> unknown, Param param) {
    Predicate<String> spared = param.session.options.spared();
    return struct.strict() && spared != null && !unknown.stream().map(Entry::name).allMatch(spared);
  }

  private Entry.Step step(Entry entry, boolean ignoreCase) {
    for (String name : punctuated) {
      Entry.Step step = entry.step(name, ignoreCase);
      if (step != null) {
        return step;
      }
    }
    return entry.step();
  }
}
