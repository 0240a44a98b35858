package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.Codecs;
import io.codecbind.Result;
import io.codecbind.internal.check.Place;
import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.fault.Path;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.JsonType;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Rest;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Values;
import io.codecbind.internal.read.Assembler;
import io.codecbind.internal.read.Elements;
import io.codecbind.internal.read.Entries;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.ReaderCompiler;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies a checked patch. Only what was sent is decoded; what is kept is verified as it is, and
 * the wrappers around a merged value then run as they do when decoding.
 */
final class Merger {
  private static final Object NOTHING = Fallback.NOTHING;

  private final Patcher patcher;
  private final ListLayout layout;
  private final Wrappers wrappers = new Wrappers();

  Merger(Patcher patcher) {
    this.patcher = patcher;
    this.layout = new ListLayout(patcher.limits().maxIndexGap());
  }

  @Nullable Object merge(Node node, @Nullable Object old, @Nullable Object json, Faults faults) {
    if (!Patcher.merges(node, json)) {
      return patcher.decode(node, json, faults);
    }
    Map<String, @Nullable Object> object = Casts.unchecked(json);
    Object content = old == NOTHING ? null : Values.unwrapAll(node, old);
    Node core = Traits.core(node);
    Object merged;
    if (core instanceof Struct struct) {
      merged = struct(struct, content == null ? null : struct, content, object, faults);
    } else if (core instanceof Dictionary map) {
      merged = map(map, content == null ? Map.of() : (Map<?, ?>) content, object, faults);
    } else if (core instanceof Sequence list) {
      merged =
          list(
              list,
              content == null ? List.of() : new ArrayList<>(Values.elements(content)),
              object,
              faults);
    } else if (core instanceof AnyJson) {
      merged = patcher.decode(core, plain(patcher.wire().of(core, content), object), faults);
    } else {
      merged = union(core, content, object, faults);
    }
    return wrappers.compile(node).read(requireNonNullElse(merged, Failed.PLAIN), faults);
  }

  /**
   * Takes the struct that describes the old value, which for a union's other variant is another.
   */
  private Object struct(
      Struct struct,
      @Nullable Struct before,
      @Nullable Object old,
      Map<String, @Nullable Object> json,
      Faults faults) {
    List<Field> fields = Assembler.inputFields(struct);
    Previous previous = new Previous(struct, before, old);
    Assembler assembler =
        new Assembler(
            previous.rebuilding(),
            fields.stream().map(field -> patcher.readers().apply(field.node())).toList());
    @Nullable Object[] values = assembler.start();
    boolean valid = true;
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Object kept = previous.value(field);
      String name = sentName(field, json);
      int mark = faults.size();
      if (name != null) {
        previous.changed(field);
        valid &=
            assembler.accept(
                values,
                i,
                sentValue(field, json) == null
                    ? patcher.cleared(field.node(), faults)
                    : merge(field.node(), kept, sentValue(field, json), faults),
                mark,
                faults);
      } else if (kept != NOTHING) {
        valid &=
            assembler.accept(
                values,
                i,
                field.tag() != null ? kept : verified(field.node(), kept, faults),
                mark,
                faults);
      } else if (previous.keepsUnseen(field)) {
        assembler.accept(values, i, null, mark, faults);
      }
    }
    Rest rest = struct.rest();
    if (rest != null) {
      Map<String, @Nullable Object> others = new LinkedHashMap<>(json);
      struct.fields().forEach(field -> field.names().forEach(others::remove));
      valid &=
          assembler.acceptRest(values, map(rest.asMap(), previous.others(rest), others, faults));
    }
    return assembler.finish(values, valid, faults);
  }

  private Object map(
      Dictionary map, Map<?, ?> old, Map<String, @Nullable Object> json, Faults faults) {
    Map<Object, String> sent = Entries.newMap();
    json.keySet()
        .forEach(
            name ->
                sent.merge(
                    requireNonNull(key(map, name, patcher, faults)),
                    name,
                    (first, second) -> {
                      faults.add(Code.DUPLICATE_FIELD.fault().under(new Path.Key(second)));
                      return first;
                    }));
    Place place = Place.of(map.value());
    Entries entries = new Entries();
    boolean valid = sent.size() == json.size() && !sent.containsKey(Failed.PLAIN);
    for (Object key :
        Stream.concat(
                old.keySet().stream(),
                sent.keySet().stream().filter(added -> !old.containsKey(added)))
            .toList()) {
      String name = sent.get(key);
      if ((name == null || json.get(name) != null) && !faults.truncated()) {
        String shown = name != null ? name : String.valueOf(Values.unwrapAll(map.key(), key));
        int mark = faults.size();
        entries.checkKey(shown, key, place, mark, faults);
        entries.put(
            shown,
            key,
            name == null
                ? verified(map.value(), old.get(key), faults)
                : merge(map.value(), old.get(key), json.get(name), faults),
            place,
            mark,
            faults);
      }
    }
    return valid ? entries.finish() : Failed.PLAIN;
  }

  private Object list(
      Sequence list, List<?> old, Map<String, @Nullable Object> json, Faults faults) {
    int start = faults.size();
    List<ListLayout.Slot> slots = layout.of(old.size(), json, faults);
    if (faults.size() > start || faults.truncated()) {
      return Failed.PLAIN;
    }
    Node element = list.element();
    Place place = Place.of(element);
    Elements elements = new Elements(list.type());
    for (ListLayout.Slot slot : slots) {
      Object before = slot.original() < 0 ? null : old.get(slot.original());
      int mark = faults.size();
      Object value;
      if (!slot.sent() && slot.original() >= 0) {
        value = verified(element, before, faults);
      } else {
        value =
            slot.whole()
                ? patcher.decode(element, slot.value(), faults)
                : merge(element, before, slot.value(), faults);
      }
      if (!elements.add(value, place, mark, faults)) {
        return Failed.PLAIN;
      }
    }
    return elements.finish();
  }

  private @Nullable Object union(
      Node union, @Nullable Object old, Map<String, @Nullable Object> json, Faults faults) {
    Node current = old == null ? null : Values.option(union, old);
    if (union instanceof Tagged tagged) {
      Node variant =
          json.containsKey(tagged.property())
              ? tagged.variants().get(String.valueOf(json.get(tagged.property())))
              : current;
      if (variant == null) {
        return patcher.decode(union, json, faults);
      } else if (current == null || variant.equals(current)) {
        return merge(variant, old, json, faults);
      }
      return wrappers
          .compile(variant)
          .read(
              struct(
                  (Struct) Traits.core(variant),
                  (Struct) Traits.core(current),
                  Values.unwrapAll(current, old),
                  json,
                  faults),
              faults);
    }
    Faults trial = faults.trial();
    Object merged =
        current != null && Patcher.merges(current, json)
            ? merge(current, old, json, trial)
            : Failed.PLAIN;
    if (!(merged instanceof Failed)) {
      return merged;
    }
    Object replaced = patcher.decode(union, json, trial.size() > 0 ? faults.trial() : faults);
    return replaced instanceof Failed ? faults.addAll(trial) : replaced;
  }

  /** A kept value is the server's data, so it is never echoed. */
  private @Nullable Object verified(Node node, @Nullable Object value, Faults faults) {
    Faults found = Verifier.verifyKept(node, value, patcher.limits());
    found.all().forEach(Fault::conceal);
    return found.size() == 0 ? value : faults.addAll(found);
  }

  /** RFC 7396 on JSON of no declared shape. */
  private static @Nullable Object plain(@Nullable Object old, @Nullable Object json) {
    if (!(json instanceof Map<?, ?> changes)) {
      return json;
    }
    Map<Object, @Nullable Object> merged =
        new LinkedHashMap<>(old instanceof Map<?, ?> before ? before : Map.of());
    changes.forEach((key, change) -> merged.compute(key, (same, before) -> plain(before, change)));
    return merged;
  }

  static @Nullable String sentName(Field field, Map<String, ?> json) {
    return field.names().stream().filter(json::containsKey).findFirst().orElse(null);
  }

  /** What was sent for a field. That is an object of its keys for an unwrapped one. */
  static @Nullable Object sentValue(Field field, Map<String, @Nullable Object> json) {
    if (field.inlined() == null) {
      return json.get(requireNonNullElse(sentName(field, json), field.name()));
    }
    Map<String, @Nullable Object> own = new LinkedHashMap<>(json);
    own.keySet().retainAll(field.names());
    return own;
  }

  /** A key is read as the scalar that its text spells. */
  static @Nullable Object key(Dictionary map, String name, Patcher patcher, Faults faults) {
    if (Traits.reads(map.key(), JsonType.STRING)) {
      return patcher.decode(map.key(), name, faults);
    }
    Result<Object> spelled = Codecs.any().decode(name);
    return patcher.decode(
        map.key(),
        spelled.isValid() && name.equals(name.strip()) && !(spelled.value() instanceof String)
            ? spelled.value()
            : name,
        faults);
  }

  /** Runs a node's wrappers on a value that its core has already made. */
  private final class Wrappers extends ReaderCompiler<Object> {
    @Override
    protected Reader<Object> core(Node node) {
      return (merged, faults) -> merged;
    }

    @Override
    protected Reader<Object> fromValue(Node node) {
      return patcher.readers().apply(node);
    }

    @Override
    protected boolean isNull(Object input) {
      return false;
    }

    @Override
    protected @Nullable Object sent(Object input) {
      return null;
    }
  }
}
