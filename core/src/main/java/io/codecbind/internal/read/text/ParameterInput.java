package io.codecbind.internal.read.text;

import io.codecbind.internal.check.Mismatches;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TextBinder;
import io.codecbind.internal.spi.TextOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that lie at or below one place. Names are split only as far as the declared types
 * ask, so a dot can be part of a field's name or of a map's key.
 */
final class ParameterInput {
  /** What one decoding shares between all its places. */
  static final class Session {
    final TextOptions options;
    final Limits limits;
    final Map<List<Object>, Outcome> attempts = new HashMap<>();
    long skippedIndices;

    Session(TextOptions options, Limits limits) {
      this.options = options;
      this.limits = limits;
    }
  }

  final Session session;
  final List<ParameterEntry> entries;
  final int depth;

  /** Whether this stands for null, which only the text "null" can make it do. */
  final boolean isNull;

  /** Null where no data binder has a say. */
  final @Nullable TextBinder binder;

  ParameterInput(
      Session session,
      List<ParameterEntry> entries,
      int depth,
      boolean isNull,
      @Nullable TextBinder binder) {
    this.binder = binder;
    this.session = session;
    this.entries = entries;
    this.depth = depth;
    this.isNull = isNull;
  }

  ParameterInput field(Struct owner, Field field, List<ParameterEntry> childEntries) {
    return child(childEntries, binder == null ? null : binder.field(owner, field));
  }

  /** Takes an index or a map's key; null for one of a repeated parameter's values. */
  ParameterInput element(@Nullable Object key, List<ParameterEntry> childEntries) {
    return child(
        childEntries, binder == null ? null : binder.element(key == null ? null : key.toString()));
  }

  ParameterInput child(List<ParameterEntry> childEntries, @Nullable TextBinder childBinder) {
    if (depth >= session.limits.maxDepth()) {
      throw DecodeAbortedException.tooDeep(session.limits.maxDepth());
    }
    return new ParameterInput(session, childEntries, depth + 1, false, childBinder);
  }

  /** A place at the same depth that holds one text. */
  ParameterInput holding(String text) {
    return new ParameterInput(
        session, List.of(new ParameterEntry("_", 1, List.of(text))), depth, false, binder);
  }

  ParameterInput asNull() {
    return new ParameterInput(session, List.of(), depth, true, binder);
  }

  boolean coerce() {
    return session.options.coerce();
  }

  boolean nested() {
    for (ParameterEntry entry : entries) {
      if (!entry.endsAsList()) {
        return true;
      }
    }
    return false;
  }

  boolean blank() {
    for (ParameterEntry entry : entries) {
      for (String value : entry.values()) {
        if (!value.isBlank()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the place was named without a value, as an unticked box is by its marker. */
  boolean marked() {
    return entries.size() == 1 && entries.get(0).ends() && entries.get(0).values().isEmpty();
  }

  /** Whether there is such a name at or below this place. */
  boolean hasMarker() {
    return entries.stream().anyMatch(entry -> entry.values().isEmpty());
  }

  /** The texts for this very place. Blank ones count only if there is no other. */
  List<String> texts() {
    List<String> all =
        entries.stream()
            .filter(ParameterEntry::endsAsList)
            .flatMap(entry -> entry.values().stream())
            .toList();
    return all.size() < 2 ? all : all.stream().filter(text -> !text.isBlank()).toList();
  }

  /** The text, if exactly one was sent for this very place. */
  @Nullable String only() {
    ParameterEntry first = entries.size() == 1 ? entries.get(0) : null;
    return first != null && first.ends() && first.values().size() == 1
        ? first.values().get(0)
        : null;
  }

  /** The entries below this place by their next key. Blank text for the place itself is dropped. */
  @Nullable Map<String, List<ParameterEntry>> children(
      Function<ParameterEntry, ParameterEntry.Step> split) {
    Map<String, List<ParameterEntry>> children = new LinkedHashMap<>();
    for (ParameterEntry entry : entries) {
      if (!entry.ends()) {
        ParameterEntry.Step step = split.apply(entry);
        children.computeIfAbsent(step.key(), key -> new ArrayList<>(1)).add(step.rest());
      } else if (!entry.values().stream().allMatch(String::isBlank)) {
        return null;
      }
    }
    return children;
  }

  FailedValue mismatch(String expected, Faults faults) {
    if (isNull) {
      return faults.add(Code.REQUIRED.fault());
    }
    boolean text =
        entries.stream().anyMatch(ParameterEntry::ends) && (expected.equals("object") || !nested());
    return faults.add(
        Mismatches.type("", expected, text ? "string" : nested() ? "object" : "array", only()));
  }
}
