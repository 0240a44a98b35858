package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.Place;
import io.codecbind.internal.check.StoredValues;
import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.fault.Budget;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.fault.Path;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Converted;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Normalised;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Wrapper;
import io.codecbind.internal.model.Rest;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Values;
import io.codecbind.internal.read.Assembler;
import io.codecbind.internal.read.Elements;
import io.codecbind.internal.read.Entries;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.read.ReaderCompiler;
import io.codecbind.internal.reflect.LazyLoading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Applies a checked patch. Only what was sent is decoded; what is kept is verified as it is stored,
 * and the wrappers around a merged value then run.
 */
final class Merger {
  private static final Object NOTHING = Fallback.NOTHING;

  /** What a "*" may spend on each stored element, whatever the size of the patch. */
  private static final int ROOM_FOR_AN_ELEMENT = 512;

  private final Patcher patcher;
  private final ListLayout layout;
  private final Wrappers wrappers = new Wrappers();
  private final Transforms transforms;
  private final Set<Object> starred = Collections.newSetFromMap(new IdentityHashMap<>());

  /** How many transforms wait for the value that is being merged. */
  private int transforming;

  Merger(Patcher patcher, Budget budget) {
    this.transforms = new Transforms(budget);
    this.patcher = patcher;
    this.layout = new ListLayout(patcher.limits().maxIndexGap());
  }

  /**
   * @param trusted the parts of the old value, by Java name or key, that a transform has changed
   *     since they were checked
   */
  @Nullable Object merge(
      Node node,
      @Nullable Object old,
      @Nullable Object json,
      Predicate<Object> trusted,
      Faults faults) {
    if (!Patcher.merges(node, json)) {
      return patcher.decode(node, json, faults);
    }
    Map<String, @Nullable Object> object = Casts.unchecked(json);
    faults.budget().spend((long) Patcher.COST_OF_A_KEY * object.size());
    return into(node, old == NOTHING ? null : old, object, trusted, faults);
  }

  private @Nullable Object into(
      Node node,
      @Nullable Object stored,
      Map<String, @Nullable Object> json,
      Predicate<Object> trusted,
      Faults faults) {
    Object old = stored == null ? null : LazyLoading.target(stored);
    if (node instanceof Wrapper wrapper) {
      return wrapped(wrapper, old, json, trusted, faults);
    } else if (node instanceof Struct struct) {
      return struct(struct, old, json, trusted, faults);
    } else if (node instanceof Dictionary map) {
      return map(map, old == null ? Map.of() : (Map<?, ?>) old, json, trusted, faults);
    } else if (node instanceof Sequence list) {
      return list(list, old, json, trusted.test(0), faults);
    } else if (node instanceof AnyJson any) {
      return any.tree()
          ? patcher.decode(node, plain(patcher.wire().of(node, old), json, faults), faults)
          : plain(old, json, faults);
    }
    return new UnionMerger(this, patcher).merge(node, old, json, trusted, faults);
  }

  private @Nullable Object wrapped(
      Wrapper node,
      @Nullable Object old,
      Map<String, @Nullable Object> json,
      Predicate<Object> trusted,
      Faults faults) {
    Object content = old == null ? null : StoredValues.unwrap(node, old);
    if (old != null
        && node instanceof Converted oneWay
        && oneWay.from() == null
        && !namesAll(node, null, json)) {
      return faults.add(Code.INVALID_VALUE.fault("whole"));
    }
    boolean transform =
        content != null && (StoredValues.isTransform(node) || node instanceof Converted);
    transforming += transform ? 1 : 0;
    Object merged =
        into(
            node.inner(),
            content,
            json,
            transform && node instanceof Normalised step
                ? trusted.or(transforms.changedBy(step.function(), requireNonNull(content)))
                : trusted,
            faults);
    transforming -= transform ? 1 : 0;
    Object result =
        wrappers
            .of(transform ? once(node, requireNonNull(content), requireNonNull(old)) : node)
            .read(requireNonNullElse(merged, Failed.PLAIN), faults);
    if (transforming > 0 && merged != null && result != null && !(result instanceof Failed)) {
      transforms.follow(node, merged, result);
    }
    return result;
  }

  /** The same transform, leaving alone what it has already acted on. */
  private Wrapper once(Wrapper transform, Object content, Object old) {
    return new Normalised(
        transform.inner(),
        transform instanceof Converted step
            ? merged -> transforms.converted(step.to(), merged, content, old)
            : merged -> transforms.normalised(((Normalised) transform).function(), merged, old));
  }

  private static boolean namesAll(Node node, @Nullable Object old, Map<String, ?> json) {
    if (Traits.core(node) instanceof Dictionary && old instanceof Map<?, ?> entries) {
      return entries.keySet().stream().allMatch(key -> json.containsKey(String.valueOf(key)));
    }
    return Traits.core(node) instanceof Struct struct
        && Assembler.inputFields(struct).stream()
            .allMatch(field -> SentKeys.name(field, json) != null);
  }

  private Object struct(
      Struct struct,
      @Nullable Object old,
      Map<String, @Nullable Object> json,
      Predicate<Object> trusted,
      Faults faults) {
    List<Field> fields = Assembler.inputFields(struct);
    PatchTarget target = new PatchTarget(struct, old);
    for (Field field : fields) {
      if (SentKeys.name(field, json) != null) {
        target.changes(field);
      } else if (trusted.test(String.valueOf(field.component()))
          || LazyLoading.isPending(target.value(field))) {
        target.trusts(field);
      }
    }
    Assembler assembler =
        new Assembler(
            target.rebuilding(),
            fields.stream().map(field -> patcher.readers().apply(field.node())).toList());
    @Nullable Object[] values = assembler.start();
    Map<Object, @Nullable Object> sent = new HashMap<>();
    boolean valid = true;
    List<Field> mergedInPart = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Object kept = target.value(field);
      boolean unchecked = field.tag() != null || trusted.test(String.valueOf(field.component()));
      int mark = faults.size();
      if (SentKeys.name(field, json) != null) {
        Object part = SentKeys.value(field, json);
        boolean inPart =
            kept != null
                && kept != NOTHING
                && Patcher.merges(field.node(), part)
                && target.hasLogic(field);
        transforming += inPart ? 1 : 0;
        Object value =
            part == null
                ? patcher.cleared(field.node(), faults)
                : inPart
                        && !target.readsBack(field)
                        && !namesAll(field.node(), kept, Casts.unchecked(part))
                    ? faults.add(Code.INVALID_VALUE.fault("whole"))
                    : merge(field.node(), kept, part, any -> unchecked, faults);
        transforming -= inPart ? 1 : 0;
        if (inPart) {
          mergedInPart.add(field);
        }
        sent.put(String.valueOf(field.component()), value);
        valid &= assembler.accept(values, i, value, mark, faults);
      } else if (kept != NOTHING) {
        valid &=
            assembler.accept(values, i, kept(field.node(), kept, unchecked, faults), mark, faults);
      } else if (target.keepsUnseen(field)) {
        assembler.accept(values, i, null, mark, faults);
      }
    }
    Rest rest = struct.rest();
    if (rest != null) {
      Map<String, @Nullable Object> others = new LinkedHashMap<>(json);
      struct.fields().forEach(field -> field.names().forEach(others::remove));
      others.keySet().forEach(key -> sent.put(key, null));
      valid &=
          assembler.acceptRest(
              values, map(rest.asMap(), target.others(rest), others, trusted, faults));
    }
    Object result = assembler.finish(values, valid, faults);
    if (!(result instanceof Failed)) {
      mergedInPart.forEach(
          field -> target.undoSecondRun(field, values[field.index()], result, transforms));
    }
    return noted(result, sent);
  }

  private Object map(
      Dictionary map,
      Map<?, ?> old,
      Map<String, @Nullable Object> json,
      Predicate<Object> trusted,
      Faults faults) {
    Place keys = Place.of(map.key());
    Map<Object, String> sent =
        Entries.index(
            json.keySet(),
            name -> SentKeys.mapKey(map, name, patcher, faults),
            name -> name,
            faults.budget());
    if (sent.containsKey(Failed.PLAIN)) {
      return Failed.PLAIN;
    } else if (sent.size() < json.size()) {
      Set<String> lost = new LinkedHashSet<>(json.keySet());
      sent.values().forEach(lost::remove);
      return faults.add(Code.DUPLICATE_FIELD.fault().under(keys.key(lost.iterator().next())));
    }
    Place place = Place.of(map.value());
    Entries entries = new Entries(keys);
    for (Object key :
        Stream.concat(
                old.keySet().stream(),
                sent.keySet().stream().filter(added -> !old.containsKey(added)))
            .toList()) {
      String name = sent.get(key);
      if ((name == null || json.get(name) != null) && !faults.truncated()) {
        String shown = name != null ? name : String.valueOf(Values.unwrapAll(map.key(), key));
        boolean unchecked = trusted.test(key);
        int mark = faults.size();
        entries.checkKey(shown, key, mark, faults);
        entries.put(
            shown,
            key,
            name == null
                ? kept(map.value(), old.get(key), unchecked, faults)
                : merge(map.value(), old.get(key), json.get(name), any -> unchecked, faults),
            place,
            mark,
            faults);
      }
    }
    return noted(entries.finish(), Collections.unmodifiableMap(sent));
  }

  private Object list(
      Sequence list,
      @Nullable Object stored,
      Map<String, @Nullable Object> json,
      boolean trusted,
      Faults faults) {
    List<?> old = stored == null ? List.of() : new ArrayList<>(Values.elements(stored));
    if (json.containsKey("*") && starred.add(stored)) {
      faults.budget().earn((long) ROOM_FOR_AN_ELEMENT * old.size());
    }
    int start = faults.size();
    List<ListLayout.Slot> slots = layout.of(old.size(), json, faults);
    if (faults.size() > start || faults.truncated()) {
      return Failed.PLAIN;
    }
    Node element = list.element();
    Place place = Place.of(element);
    Elements elements = new Elements(list.type());
    Map<Object, @Nullable Object> sent = new HashMap<>();
    for (ListLayout.Slot slot : slots) {
      Object before = slot.original() < 0 ? null : old.get(slot.original());
      int mark = faults.size();
      Object value;
      if (!slot.sent() && slot.original() >= 0) {
        value = kept(element, before, trusted, faults);
      } else {
        value =
            slot.whole()
                ? patcher.decode(element, slot.value(), faults)
                : merge(element, before, slot.value(), any -> trusted, faults);
        if (transforming > 0) {
          sent.put(elements.count(), slot.whole() ? null : before);
        }
      }
      if (!elements.add(value, place, mark, faults)) {
        return Failed.PLAIN;
      }
    }
    return noted(elements.finish(), sent);
  }

  private Object noted(Object merged, Map<Object, @Nullable Object> sent) {
    if (transforming > 0 && !(merged instanceof Failed)) {
      transforms.merged(merged, sent);
    }
    return merged;
  }

  private @Nullable Object kept(Node node, @Nullable Object value, boolean trusted, Faults faults) {
    if (trusted) {
      return value;
    }
    Faults found = Verifier.verifyStored(node, value, patcher.limits());
    found.all().forEach(Blame::onStored);
    return found.size() == 0 ? value : faults.addAll(found);
  }

  /** RFC 7396 on JSON of no declared shape. */
  private @Nullable Object plain(@Nullable Object old, @Nullable Object json, Faults faults) {
    if (!(json instanceof Map<?, ?> changes)) {
      return json;
    }
    Object stored = old instanceof JsonNode ? patcher.wire().of(new AnyJson(true), old) : old;
    if (stored != null
        && !(stored instanceof Map<?, ?>)
        && patcher.wire().of(new AnyJson(false), stored) instanceof Map<?, ?>) {
      // Nothing describes this object, and its JSON may hide or mask a part of it.
      return faults.add(Code.INVALID_VALUE.fault("whole"));
    }
    Map<Object, @Nullable Object> merged =
        new LinkedHashMap<>(stored instanceof Map<?, ?> before ? before : Map.of());
    for (Map.Entry<?, ?> change : changes.entrySet()) {
      int mark = faults.size();
      if (merged.compute(change.getKey(), (key, before) -> plain(before, change.getValue(), faults))
          instanceof Failed) {
        faults.since(mark).forEach(fault -> fault.under(new Path.Key(change.getKey().toString())));
        return Failed.PLAIN;
      }
    }
    return Collections.unmodifiableMap(merged);
  }

  /** Runs a wrapper on a value that its inner node has already made. */
  private final class Wrappers extends ReaderCompiler<Object> {

    Reader<Object> of(Wrapper node) {
      return around(node, core(node));
    }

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
