package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.check.StoredValues;
import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.read.ElementCollector;
import io.codecbind.internal.read.EntryCollector;
import io.codecbind.internal.read.WrapperReaders;
import io.codecbind.internal.reflect.LazyLoading;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Path;
import io.codecbind.internal.spi.WorkBudget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Applies a checked patch. Only what was sent is decoded; what is kept is verified as it is stored,
 * and the wrappers around a merged value then run.
 */
final class Merger {
  private static final Object NOTHING = DefaultSupplier.NOTHING;

  /** What a "*" may spend on each stored element, whatever the size of the patch. */
  private static final int ROOM_FOR_AN_ELEMENT = 512;

  final Patcher patcher;
  private final ListLayout layout;

  /** Runs a wrapper on a value which its inner node has already made. */
  private final WrapperReaders<Object> wrappers;

  final TransformRunner transforms;
  private final Set<Object> starred = Collections.newSetFromMap(new IdentityHashMap<>());

  /** How many transforms wait for the value that is being merged. */
  private int transforming;

  Merger(Patcher patcher, WorkBudget budget) {
    this.transforms = new TransformRunner(budget);
    this.patcher = patcher;
    this.wrappers = new WrapperReaders<>(patcher.readers()::apply, (merged, faults) -> merged);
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
    return node.accept(new Step(old, json, trusted, faults)).orElse(null);
  }

  /** Merges one object into one old value. What has no parts to keep is decoded whole. */
  private final class Step implements NodeVisitor.ByFamily<Optional<Object>> {
    private final @Nullable Object old;
    private final Map<String, @Nullable Object> json;
    private final Predicate<Object> trusted;
    private final Faults faults;

    Step(
        @Nullable Object old,
        Map<String, @Nullable Object> json,
        Predicate<Object> trusted,
        Faults faults) {
      this.old = old;
      this.json = json;
      this.trusted = trusted;
      this.faults = faults;
    }

    @Override
    public Optional<Object> visitLeaf(Node node) {
      return Optional.ofNullable(patcher.decode(node, json, faults));
    }

    @Override
    public Optional<Object> visitAnyJson(AnyJson node) {
      return Optional.ofNullable(
          node.tree()
              ? patcher.decode(node, plain(patcher.wire().of(node, old), json, faults), faults)
              : plain(old, json, faults));
    }

    @Override
    public Optional<Object> visitSequence(Sequence node) {
      return Optional.of(list(node, trusted.test(0)));
    }

    @Override
    public Optional<Object> visitTuple(Tuple node) {
      return Optional.ofNullable(patcher.decode(node, json, faults));
    }

    @Override
    public Optional<Object> visitDictionary(Dictionary node) {
      return Optional.of(
          map(node, old == null ? Map.of() : (Map<?, ?>) old, json, trusted, faults));
    }

    @Override
    public Optional<Object> visitStruct(Struct node) {
      return Optional.of(new StructMerger(Merger.this, node, old, json, trusted, faults).merge());
    }

    @Override
    public Optional<Object> visitAnyUnion(Node node) {
      return Optional.ofNullable(
          new UnionMerger(Merger.this, json, trusted, faults).merge(node, old));
    }

    @Override
    public Optional<Object> visitPatched(Patched node) {
      return Optional.ofNullable(patcher.decode(node, json, faults));
    }

    @Override
    public Optional<Object> visitWrapper(Wrapper node) {
      Object content = old == null ? null : StoredValues.unwrap(node, old);
      if (old != null
          && node instanceof Converted oneWay
          && oneWay.from() == null
          && !namesAll(node, null, json)) {
        return Optional.of(faults.add(Code.INVALID_VALUE.fault("whole")));
      }
      boolean transform =
          content != null && (StoredValues.isTransform(node) || node instanceof Converted);
      Mapping normaliser = transform && node instanceof Normalised step ? step.function() : null;
      Object again =
          normaliser == null ? null : transforms.attempt(normaliser, requireNonNull(content));
      Predicate<Object> unchecked =
          normaliser == null
              ? trusted
              : trusted.or(TransformRunner.changedBy(again, requireNonNull(content)));
      Object merged = noting(transform, () -> into(node.inner(), content, json, unchecked, faults));
      Wrapper last =
          transform ? once(node, requireNonNull(content), requireNonNull(old), again) : node;
      Object result =
          last.accept(wrappers).read(requireNonNullElse(merged, FailedValue.PLAIN), faults);
      if (transforming > 0
          && merged != null
          && result != null
          && !(result instanceof FailedValue)) {
        transforms.follow(node, merged, result);
      }
      return Optional.ofNullable(result);
    }

    private Object list(Sequence list, boolean unchecked) {
      List<?> stored = old == null ? List.of() : new ArrayList<>(NodeValues.elements(old));
      if (json.containsKey("*") && starred.add(old)) {
        faults.budget().earn((long) ROOM_FOR_AN_ELEMENT * stored.size());
      }
      int start = faults.size();
      List<ListLayout.Slot> slots = layout.of(stored.size(), json, faults);
      if (faults.size() > start || faults.truncated()) {
        return FailedValue.PLAIN;
      }
      Node element = list.element();
      FaultDecorator place = FaultDecorator.of(element);
      ElementCollector elements = new ElementCollector(list.type());
      Map<Object, @Nullable Object> sent = new HashMap<>();
      for (ListLayout.Slot slot : slots) {
        Object before = slot.original() < 0 ? null : stored.get(slot.original());
        int mark = faults.size();
        Object value;
        if (!slot.sent() && slot.original() >= 0) {
          value = kept(element, before, unchecked, faults);
        } else {
          value =
              slot.whole()
                  ? patcher.decode(element, slot.value(), faults)
                  : merge(element, before, slot.value(), any -> unchecked, faults);
          if (transforming > 0) {
            sent.put(elements.count(), slot.whole() ? null : before);
          }
        }
        if (!elements.add(value, place, mark, faults)) {
          return FailedValue.PLAIN;
        }
      }
      return noted(elements.finish(), sent);
    }
  }

  /** The same transform, leaving alone what it has already acted on. */
  private Wrapper once(Wrapper transform, Object content, Object old, @Nullable Object again) {
    return new Normalised(
        transform.inner(),
        transform instanceof Converted step
            ? merged -> transforms.converted(step.to(), merged, content, old)
            : merged ->
                transforms.normalised(((Normalised) transform).function(), merged, old, again));
  }

  static boolean namesAll(Node node, @Nullable Object old, Map<String, ?> json) {
    if (NodeTraits.core(node) instanceof Dictionary && old instanceof Map<?, ?> entries) {
      return entries.keySet().stream().allMatch(key -> json.containsKey(String.valueOf(key)));
    }
    return NodeTraits.core(node) instanceof Struct struct
        && struct.inputFields().stream().allMatch(field -> SentKeys.name(field, json) != null);
  }

  /** Does some merging, and notes what was sent if code is to run on the result. */
  @Nullable Object noting(boolean needed, Supplier<@Nullable Object> merging) {
    transforming += needed ? 1 : 0;
    Object merged = merging.get();
    transforming -= needed ? 1 : 0;
    return merged;
  }

  Object map(
      Dictionary map,
      Map<?, ?> old,
      Map<String, @Nullable Object> json,
      Predicate<Object> trusted,
      Faults faults) {
    FaultDecorator keys = FaultDecorator.of(map.key());
    Map<Object, String> sent =
        EntryCollector.index(
            json.keySet(),
            name -> SentKeys.mapKey(map, name, patcher, faults),
            name -> name,
            faults.budget());
    if (sent.containsKey(FailedValue.PLAIN)) {
      return FailedValue.PLAIN;
    } else if (sent.size() < json.size()) {
      Set<String> lost = new LinkedHashSet<>(json.keySet());
      sent.values().forEach(lost::remove);
      return faults.add(Code.DUPLICATE_FIELD.fault().under(keys.key(lost.iterator().next())));
    }
    FaultDecorator place = FaultDecorator.of(map.value());
    EntryCollector entries = new EntryCollector(keys);
    for (Object key :
        Stream.concat(
                old.keySet().stream(),
                sent.keySet().stream().filter(added -> !old.containsKey(added)))
            .toList()) {
      String name = sent.get(key);
      if ((name == null || json.get(name) != null) && !faults.truncated()) {
        String shown = name != null ? name : String.valueOf(NodeValues.unwrapAll(map.key(), key));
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

  Object noted(Object merged, Map<Object, @Nullable Object> sent) {
    if (transforming > 0 && !(merged instanceof FailedValue)) {
      transforms.merged(merged, sent);
    }
    return merged;
  }

  @Nullable Object kept(Node node, @Nullable Object value, boolean trusted, Faults faults) {
    if (trusted) {
      return value;
    }
    Faults found = Verifier.verifyStored(node, value, patcher.limits());
    found.all().forEach(SenderFaults::onStored);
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
          instanceof FailedValue) {
        faults.since(mark).forEach(fault -> fault.under(new Path.Key(change.getKey().toString())));
        return FailedValue.PLAIN;
      }
    }
    return Collections.unmodifiableMap(merged);
  }
}
