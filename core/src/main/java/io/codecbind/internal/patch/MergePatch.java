package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;

import io.codecbind.Accessor;
import io.codecbind.internal.Access;
import io.codecbind.internal.check.Place;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Values;
import io.codecbind.internal.read.Assembler;
import io.codecbind.internal.reflect.Accessors;
import io.codecbind.patch.Change;
import io.codecbind.patch.Patch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A patch as the JSON that was sent, plus the changes that code has added. Those are kept by
 * component, so that they are written under the names of whichever application sends them.
 */
public final class MergePatch<T> implements Patch<T> {
  /** Writes one change for the field that it is to. */
  @FunctionalInterface
  private interface Step {
    @Nullable Object json(Patcher field);
  }

  private final Patcher patcher;
  private final @Nullable Node description;
  private final Object sent;
  private final Map<String, Step> steps;

  private MergePatch(
      Patcher patcher, @Nullable Node description, Object sent, Map<String, Step> steps) {
    this.patcher = patcher;
    this.description = description;
    this.sent = sent;
    this.steps = steps;
  }

  /** Takes the target's description before linking, beside the patcher of its default settings. */
  public static <T> Patch<T> empty(Patcher patcher, Node description) {
    return new MergePatch<>(patcher, description, Map.of(), Map.of());
  }

  static <T> Patch<T> sent(Patcher patcher, Object json) {
    return new MergePatch<>(patcher, null, json, Map.of());
  }

  /**
   * The JSON, for a patch that was built in code under the settings that {@code linker} applies.
   */
  public Object json(Function<Node, Patcher> linker) {
    return json(description == null ? patcher : linker.apply(description));
  }

  @Override
  public T applyTo(T value) {
    Faults faults = new Faults(patcher.limits().maxErrors());
    Object json = json(patcher);
    Object merged =
        steps.isEmpty() || new PatchCheck(patcher, faults).accepts(patcher.target(), json)
            ? new Merger(patcher).merge(patcher.target(), value, json, faults)
            : Failed.PLAIN;
    if (merged instanceof Failed) {
      Place.of(patcher.target()).claim(faults, 0, null);
      faults.all().stream()
          .filter(fault -> patcher.fromRequest())
          .forEach(fault -> fault.source("body"));
      throw Access.API.exception(faults, patcher.reporter(), patcher.fromRequest());
    }
    return Casts.unchecked(merged);
  }

  @Override
  public <V extends @Nullable Object> Change<V> get(Accessor<T, V> accessor) {
    Field field = field(patcher, component(accessor));
    Map<String, @Nullable Object> object = Casts.unchecked(json(patcher));
    String name = field.read() ? Merger.sentName(field, object) : null;
    Object json = Merger.sentValue(field, object);
    if (name == null || json == null) {
      return name == null ? new Change.Omitted<>() : new Change.Cleared<>();
    } else if (Patcher.merges(field.node(), json)) {
      return new Change.Merged<>(sent(patcher.of(field.node()), json));
    }
    Faults faults = new Faults(patcher.limits().maxErrors());
    Object value = patcher.decode(field.node(), json, faults);
    if (value instanceof Failed) {
      Place.of(field.node()).claim(faults, 0, field.name());
      throw Access.API.exception(faults, patcher.reporter(), false);
    }
    return new Change.Replaced<>(Casts.<V>unchecked(value));
  }

  @Override
  public <V extends @Nullable Object> Patch<T> set(Accessor<T, V> accessor, V value) {
    return with(accessor, field -> replacing(field, field.target(), value));
  }

  @Override
  public <V> Patch<T> merge(Accessor<T, V> accessor, Patch<V> part) {
    return with(accessor, ((MergePatch<V>) part)::json);
  }

  @Override
  public <E> Patch<T> edit(
      Accessor<T, ? extends Collection<E>> accessor,
      Map<String, ? extends List<? extends E>> edits) {
    Map<String, List<E>> copy = new TreeMap<>();
    edits.forEach((key, values) -> copy.put(key, new ArrayList<>(values)));
    return with(
        accessor,
        field -> {
          Node element = ((Sequence) Traits.core(field.target())).element();
          Map<String, Object> json = new LinkedHashMap<>();
          copy.forEach(
              (key, values) ->
                  json.put(
                      key, values.stream().map(value -> field.wire().of(element, value)).toList()));
          return json;
        });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MergePatch<?> that && json(patcher).equals(that.json(that.patcher));
  }

  @Override
  public int hashCode() {
    return json(patcher).hashCode();
  }

  /** Holds no values, since they may be secrets. */
  @Override
  public String toString() {
    return "Patch<" + Traits.name(patcher.target()) + ">";
  }

  private Object json(Patcher using) {
    if (steps.isEmpty()) {
      return sent;
    }
    Map<String, @Nullable Object> json =
        new LinkedHashMap<>(Casts.<Map<String, Object>>unchecked(sent));
    steps.forEach(
        (component, step) -> {
          Field field = field(using, component);
          field.aliases().forEach(json::remove);
          put(field, step.json(using.of(field.node())), json);
        });
    return json;
  }

  /**
   * A record's JSON would be merged, so it must also say null for all that the new record leaves
   * out.
   */
  private static @Nullable Object replacing(Patcher using, Node node, @Nullable Object value) {
    Object content = Values.unwrapAll(node, value);
    Node core = Traits.core(node);
    if (content != null && core instanceof Tagged) {
      return replacing(using, requireNonNull(Values.option(core, content)), content);
    }
    if (content == null
        || !(core instanceof Struct struct)
        || struct.rest() != null
        || !Traits.mergeable(node)) {
      return using.wire().of(node, value);
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    for (Field field : Assembler.inputFields(struct)) {
      Object part = field.getter().apply(content);
      put(field, part == Fallback.NOTHING ? null : replacing(using, field.node(), part), json);
    }
    return json;
  }

  private static void put(Field field, @Nullable Object value, Map<String, @Nullable Object> json) {
    if (field.inlined() == null) {
      json.put(field.name(), value);
    } else if (value instanceof Map<?, ?> keys) {
      keys.forEach((key, part) -> json.put((String) key, part));
    } else {
      field.names().forEach(key -> json.put(key, null));
    }
  }

  private Patch<T> with(Accessor<T, ?> accessor, Step step) {
    Map<String, Step> more = new LinkedHashMap<>(steps);
    more.put(requireNonNull(field(patcher, component(accessor)).component()), step);
    return new MergePatch<>(patcher, description, sent, more);
  }

  private String component(Accessor<T, ?> accessor) {
    if (!(Traits.core(patcher.target()) instanceof Struct struct) || struct.loose()) {
      throw new Mistake("only the patch of a record has fields to name by accessor");
    }
    return Accessors.component(struct.type().raw(), accessor);
  }

  private static Field field(Patcher using, String component) {
    Field field = ((Struct) Traits.core(using.target())).component(component);
    if (field == null) {
      throw new Mistake(component + " is ignored, so no patch holds it");
    }
    return field;
  }
}
