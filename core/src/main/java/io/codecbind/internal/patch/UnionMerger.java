package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which option of a union a patch is for. A change of option starts from nothing, so no
 * value moves to a field with other rules.
 */
record UnionMerger(
    Merger merger, Map<String, @Nullable Object> json, Predicate<Object> trusted, Faults faults) {

  @Nullable Object merge(Node union, @Nullable Object old) {
    Node current = old == null ? null : NodeValues.option(union, old);
    if (union instanceof Tagged tagged) {
      Node variant =
          json.containsKey(tagged.property())
              ? tagged.variants().get(String.valueOf(json.get(tagged.property())))
              : current;
      return variant == null
          ? merger.patcher.decode(union, json, faults)
          : into(variant, current != null && isSame(variant, current) ? old : null, faults);
    } else if (current == null || !Patcher.merges(current, json)) {
      return merger.patcher.decode(union, json, faults);
    }
    List<Node> options = NodeValues.options(union);
    List<String> meant =
        json.keySet().stream()
            .filter(
                key ->
                    json.get(key) != null
                        && options.stream().anyMatch(option -> SentKeys.knows(option, key)))
            .toList();
    Faults first = null;
    for (Node option :
        Stream.concat(
                Stream.of(current),
                options.stream().filter(other -> !other.equals(current) && !meant.isEmpty()))
            .toList()) {
      if (meant.stream().allMatch(key -> SentKeys.knows(option, key))) {
        Faults trial = faults.trial();
        Object merged = into(option, option.equals(current) ? old : null, trial);
        if (!(merged instanceof FailedValue)) {
          return merged;
        }
        first = first == null ? trial : first;
        if (option.equals(current) && trial.all().stream().allMatch(SenderFaults::isStored)) {
          break;
        }
      }
    }
    return first != null ? faults.addAll(first) : faults.add(Code.INVALID_VALUE.fault("ambiguous"));
  }

  /** The patch could not be checked against this option before it was known. */
  private @Nullable Object into(Node option, @Nullable Object old, Faults found) {
    return new PatchCheck(merger.patcher, found).accepts(option, json)
        ? merger.merge(option, old, json, trusted, found)
        : FailedValue.PLAIN;
  }

  /** A class may have several names. */
  private static boolean isSame(Node variant, Node current) {
    return variant.equals(current)
        || (NodeTraits.core(variant) instanceof Struct one
            && NodeTraits.core(current) instanceof Struct other
            && !one.loose()
            && one.type().equals(other.type())
            && requireNonNull(one.tag()).component() == null
            && NodeTraits.spine(variant).stream().noneMatch(Converted.class::isInstance));
  }
}
