package io.codecbind.internal.patch;

import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.read.StructAssembler;
import io.codecbind.internal.reflect.LazyLoading;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Merges one object of a patch into a record, a class or a struct. */
final class StructMerger {
  private final Merger merger;
  private final Struct struct;
  private final PatchTarget target;
  private final Map<String, @Nullable Object> json;
  private final Predicate<Object> trusted;
  private final Faults faults;

  /** The new value of each part that was sent, by Java name or key. */
  private final Map<Object, @Nullable Object> sent = new HashMap<>();

  /**
   * The fields that keep some of their parts, and then pass through a setter or a constructor with
   * logic.
   */
  private final List<Field> mergedInPart = new ArrayList<>();

  StructMerger(
      Merger merger,
      Struct struct,
      @Nullable Object old,
      Map<String, @Nullable Object> json,
      Predicate<Object> trusted,
      Faults faults) {
    this.merger = merger;
    this.struct = struct;
    this.target = new PatchTarget(struct, old);
    this.json = json;
    this.trusted = trusted;
    this.faults = faults;
  }

  Object merge() {
    List<Field> fields = struct.inputFields();
    fields.forEach(this::announce);
    StructAssembler assembler =
        new StructAssembler(
            target.rebuilding(),
            fields.stream().map(field -> merger.patcher.readers().apply(field.node())).toList());
    @Nullable Object[] values = assembler.start();
    boolean valid = true;
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Object kept = target.value(field);
      int mark = faults.size();
      if (isSent(field)) {
        valid &= assembler.accept(values, i, changed(field, kept), mark, faults);
      } else if (kept != DefaultSupplier.NOTHING) {
        valid &=
            assembler.accept(
                values, i, merger.kept(field.node(), kept, isTrusted(field), faults), mark, faults);
      } else if (target.keepsUnseen(field)) {
        assembler.accept(values, i, null, mark, faults);
      }
    }
    AdditionalProperties rest = struct.rest();
    if (rest != null) {
      valid &= assembler.acceptRest(values, otherKeys(rest));
    }
    Object result = assembler.finish(values, valid, faults);
    if (!(result instanceof FailedValue)) {
      mergedInPart.forEach(
          field -> target.undoSecondRun(field, values[field.index()], result, merger.transforms));
    }
    return merger.noted(result, sent);
  }

  private void announce(Field field) {
    if (isSent(field)) {
      target.changes(field);
    } else if (trusted.test(String.valueOf(field.component()))
        || LazyLoading.isPending(target.value(field))) {
      target.trusts(field);
    }
  }

  private @Nullable Object changed(Field field, @Nullable Object kept) {
    Object part = SentKeys.value(field, json);
    boolean inPart =
        kept != null
            && kept != DefaultSupplier.NOTHING
            && Patcher.merges(field.node(), part)
            && target.hasLogic(field);
    Object value;
    if (part == null) {
      value = merger.patcher.cleared(field.node(), faults);
    } else if (inPart
        && !target.readsBack(field)
        && !Merger.namesAll(field.node(), kept, Casts.unchecked(part))) {
      value = faults.add(Code.INVALID_VALUE.fault("whole"));
    } else {
      boolean unchecked = isTrusted(field);
      value =
          merger.noting(
              inPart, () -> merger.merge(field.node(), kept, part, any -> unchecked, faults));
    }
    if (inPart) {
      mergedInPart.add(field);
    }
    sent.put(String.valueOf(field.component()), value);
    return value;
  }

  private Object otherKeys(AdditionalProperties rest) {
    Map<String, @Nullable Object> others = new LinkedHashMap<>(json);
    struct.fields().forEach(field -> field.names().forEach(others::remove));
    others.keySet().forEach(key -> sent.put(key, null));
    return merger.map(rest.asMap(), target.others(rest), others, trusted, faults);
  }

  private boolean isSent(Field field) {
    return SentKeys.name(field, json) != null;
  }

  private boolean isTrusted(Field field) {
    return field.tag() != null || trusted.test(String.valueOf(field.component()));
  }
}
