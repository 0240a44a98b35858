package io.codecbind.internal.read.text;

import static io.codecbind.internal.read.StructAssembler.DROPPED;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.StructAssembler;
import io.codecbind.internal.reflect.InitialValue;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.TextOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the parameters below one place as a struct's fields. */
final class RecordReader implements Reader<ParameterInput> {
  private final FieldNames names;
  private final List<Field> fields;
  private final List<ValueReader> slots;
  private final StructAssembler assembler;
  private final Struct struct;
  private final @Nullable Reader<ParameterInput> others;

  RecordReader(Struct struct, TextReaders compiler) {
    this.fields = struct.inputFields();
    this.names = new FieldNames(struct);
    this.slots = fields.stream().map(field -> compiler.slot(field.node())).toList();
    this.assembler = new StructAssembler(struct, slots);
    this.struct = struct;
    this.others =
        struct.rest() == null ? null : compiler.compile(requireNonNull(struct.rest()).asMap());
  }

  @Override
  public Object read(ParameterInput param, Faults faults) {
    TextOptions options = param.session.options;
    Map<String, List<ParameterEntry>> children =
        param.children(entry -> names.step(entry, options.ignoreCase()));
    if (children == null || param.isNull) {
      return param.mismatch("object", faults);
    }
    boolean valid = true;
    List<@Nullable List<ParameterEntry>> sent =
        new ArrayList<>(Collections.nCopies(slots.size(), null));
    for (Map.Entry<String, List<ParameterEntry>> child : children.entrySet()) {
      Integer field = names.position(child.getKey(), options.ignoreCase());
      if (field == null && rejects(child.getValue(), param)) {
        faults.add(StructAssembler.unknown(child.getKey(), struct));
        valid = false;
      } else if (field != null && field != DROPPED) {
        List<ParameterEntry> earlier = sent.set(field, child.getValue());
        if (earlier != null) {
          child.getValue().addAll(0, earlier);
        }
      }
    }
    @Nullable Object[] values = assembler.start();
    for (int field = 0; field < slots.size() && !faults.truncated(); field++) {
      List<ParameterEntry> entries = sent.get(field);
      int mark = faults.size();
      DefaultSupplier withheld =
          entries != null || param.binder == null
              ? null
              : param.binder.field(struct, fields.get(field)).withheld();
      Object value =
          entries != null
              ? sent(field, param.field(struct, fields.get(field), entries), faults)
              : withheld != null
                  ? kept(field, withheld, param, faults)
                  : slots.get(field).missing(faults);
      // What is not sent is left out, so that a class keeps its own value for it.
      if (value != null || entries != null || withheld != null) {
        valid &= assembler.accept(values, field, value, mark, faults);
      }
    }
    if (others != null) {
      boolean ignoreCase = options.ignoreCase();
      List<ParameterEntry> unknown =
          param.entries.stream()
              .filter(
                  entry ->
                      !entry.ends()
                          && names.position(names.step(entry, ignoreCase).key(), ignoreCase)
                              == null)
              .toList();
      valid &=
          assembler.acceptRest(
              values,
              requireNonNull(
                  others.read(
                      new ParameterInput(param.session, unknown, param.depth, false, param.binder),
                      faults)));
    }
    return faults.truncated() ? FailedValue.PLAIN : assembler.finish(values, valid, faults);
  }

  /** As in Spring, a blank input clears the initial value of a constrained class's field. */
  private @Nullable Object sent(int field, ParameterInput value, Faults faults) {
    ValueReader slot = slots.get(field);
    Node node = fields.get(field).node();
    Defaulted own =
        struct.assembly().constrained() && slot.leftEmpty(value) && !value.marked()
            ? NodeTraits.defaulted(node)
            : null;
    return own != null && own.fallback() instanceof InitialValue && NodeTraits.scalar(node)
        ? slot.none(value, faults)
        : slot.read(value, faults);
  }

  private boolean rejects(List<ParameterEntry> unknown, ParameterInput param) {
    Predicate<String> ignored = param.session.options.ignored();
    boolean strict =
        struct.strict() || (struct.rest() == null && param.binder != null && param.binder.strict());
    return strict
        && ignored != null
        && !unknown.stream().map(ParameterEntry::name).allMatch(ignored);
  }

  private @Nullable Object kept(
      int field, DefaultSupplier withheld, ParameterInput param, Faults faults) {
    Object value = withheld.get();
    Faults broken =
        value == null
            ? faults.trial()
            : Verifier.verifyKept(fields.get(field).node(), value, param.session.limits);
    return broken.size() == 0 ? value : faults.addAll(broken);
  }
}
