package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.check.StoredValues;
import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.read.ElementCollector;
import io.codecbind.internal.reflect.DeepEquality;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Faults;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Merges two values of one node, neither of which is null. Where both have a value that has no
 * parts, one of them wins.
 */
public record ValueMerger(Object first, Object last, boolean firstWins)
    implements NodeVisitor.ByFamily<Object> {

  /** Null, and a key that a struct does not have, give way to the other value. */
  public static @Nullable Object merge(
      Node node, @Nullable Object first, @Nullable Object last, boolean firstWins) {
    if (first == null || first == DefaultSupplier.NOTHING) {
      return last == DefaultSupplier.NOTHING ? first : last;
    }
    return last == null || last == DefaultSupplier.NOTHING
        ? first
        : node.accept(new ValueMerger(first, last, firstWins));
  }

  @Override
  public Object visitLeaf(Node node) {
    return winner();
  }

  @Override
  public Object visitSequence(Sequence node) {
    Collection<@Nullable Object> all = node.unique() ? new LinkedHashSet<>() : new ArrayList<>();
    all.addAll(NodeValues.elements(first));
    all.addAll(NodeValues.elements(last));
    ElementCollector elements = new ElementCollector(node.type());
    FaultDecorator place = FaultDecorator.of(node.element());
    Faults none = new Faults(0);
    all.forEach(element -> elements.add(element, place, 0, none));
    return elements.finish();
  }

  @Override
  public Object visitTuple(Tuple node) {
    List<@Nullable Object> merged = new ArrayList<>();
    for (Node element : node.elements()) {
      merged.add(
          merge(
              element,
              ((List<?>) first).get(merged.size()),
              ((List<?>) last).get(merged.size()),
              firstWins));
    }
    return Collections.unmodifiableList(merged);
  }

  @Override
  public Object visitDictionary(Dictionary node) {
    return entries(node.value(), (Map<?, ?>) first, (Map<?, ?>) last);
  }

  @Override
  public Object visitStruct(Struct node) {
    PatchTarget target = new PatchTarget(node, winner());
    @Nullable Object[] values = new Object[node.assembly().arity()];
    for (Field field : node.inputFields()) {
      Object merged =
          merge(
              field.node(),
              StoredValues.field(node, field, first),
              StoredValues.field(node, field, last),
              firstWins);
      values[field.index()] = merged;
      if (!DeepEquality.interchangeable(merged, target.value(field))) {
        target.changes(field);
      }
    }
    AdditionalProperties rest = node.rest();
    if (rest != null) {
      values[rest.index()] =
          entries(rest.node(), StoredValues.others(rest, first), StoredValues.others(rest, last));
    }
    Instantiation assembly = target.rebuilding().assembly();
    assembly.unread().forEach((position, fallback) -> values[position] = fallback.get());
    return assembly.creator().create(values);
  }

  @Override
  public Object visitAnyUnion(Node node) {
    Node option = NodeValues.option(node, first);
    return option != null && option.equals(NodeValues.option(node, last))
        ? option.accept(this)
        : winner();
  }

  @Override
  public Object visitPatched(Patched node) {
    return winner();
  }

  @Override
  public Object visitWrapper(Wrapper node) {
    if (node instanceof Optionally) {
      return Optional.ofNullable(
          merge(
              node.inner(),
              NodeValues.unwrap(node, first),
              NodeValues.unwrap(node, last),
              firstWins));
    } else if (node instanceof Branded || node instanceof Converted || node instanceof Piped) {
      return winner();
    }
    Object merged = node.inner().accept(this);
    // This step gives a collection its declared class. An application's own transform has run
    // already.
    return node instanceof Normalised step && !StoredValues.isTransform(step)
        ? requireNonNull(step.function().apply(merged))
        : merged;
  }

  private Object winner() {
    return firstWins ? first : last;
  }

  private Object entries(Node value, Map<?, ?> earlier, Map<?, ?> later) {
    Map<Object, @Nullable Object> merged = new LinkedHashMap<>(earlier);
    later.forEach(
        (key, entry) -> merged.put(key, merge(value, earlier.get(key), entry, firstWins)));
    return Collections.unmodifiableMap(merged);
  }
}
