package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.DecodeException;
import io.codecbind.internal.check.AsyncRules;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.read.JsonSize;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.NullNode;

/**
 * What patches of one node need from the other interpreters.
 *
 * @param target the linked description of what is patched
 * @param readers decode a JSON value that is held as maps, lists and scalars
 * @param parser reads any JSON text
 * @param failures makes the exception of some faults, given whether they are the caller's
 * @param fromRequest whether a failure to apply is the caller's fault
 */
public record Patcher(
    Node target,
    Function<Node, Reader<Object>> readers,
    WireForms wire,
    Function<String, Outcome> parser,
    Supplier<AsyncRules> asyncRules,
    Limits limits,
    BiFunction<Faults, Boolean, DecodeException> failures,
    boolean fromRequest) {

  private static final int COST_OF_A_VALUE = 8;

  /** Going through one key of an object, to check or to merge it. */
  static final int COST_OF_A_KEY = 24;

  /** What a node writes for a value, as maps, lists and scalars. */
  @FunctionalInterface
  public interface WireForms {
    @Nullable Object of(Node node, @Nullable Object value);
  }

  public Patcher of(Node other) {
    return new Patcher(other, readers, wire, parser, asyncRules, limits, failures, fromRequest);
  }

  /** Makes a patch of JSON, once all that can be judged without the old value is valid. */
  public Object read(Object json, Faults faults) {
    return new PatchCheck(this, faults).accepts(target, json)
        ? PatchDocument.sent(this, json)
        : FailedValue.PLAIN;
  }

  @Nullable Object decode(Node node, @Nullable Object json, Faults faults) {
    // One value may be decoded many times, for each element that a "*" edits.
    faults.budget().spend(COST_OF_A_VALUE + 2 * JsonSize.of(json));
    return readers.apply(node).read(requireNonNullElse(json, NullNode.getInstance()), faults);
  }

  /** The value of a field for which null was sent. A default never steps in. */
  @Nullable Object cleared(Node node, Faults faults) {
    return !NodeTraits.takesNull(node) && NodeTraits.clearable(node)
        ? readers.apply(node).missing(faults)
        : decode(node, null, faults);
  }

  /** Whether JSON is merged into a node's old value, rather than decoded by itself. */
  static boolean merges(Node node, @Nullable Object json) {
    return json instanceof Map<?, ?> && NodeTraits.mergeable(node);
  }
}
