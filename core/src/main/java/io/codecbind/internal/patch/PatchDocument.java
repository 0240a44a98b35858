package io.codecbind.internal.patch;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.AsyncRules;
import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.check.StoredValues;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.read.JsonSize;
import io.codecbind.internal.reflect.Accessors;
import io.codecbind.internal.reflect.LazyLoading;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.Outcome;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A patch as the JSON that was sent, plus the changes that code has added. Those are kept by
 * component, so that they are written under the names of whichever application sends them.
 */
public final class PatchDocument {
  /** The public type of patches, through which a writer gets to the document. */
  public interface Holder {
    PatchDocument document();
  }

  /**
   * What a patch has for a field that it names.
   *
   * @param part the patch of the field, if an object was sent that is merged into it
   * @param value else what the field's JSON decodes to
   */
  public record Sent(boolean cleared, @Nullable PatchDocument part, @Nullable Object value) {}

  /**
   * Writes one change for the field that it is to, given what the patch said of that field before.
   */
  @FunctionalInterface
  private interface Step {
    @Nullable Object json(Patcher field, @Nullable Object earlier);
  }

  private final Supplier<Patcher> source;
  private final @Nullable Node description;
  private final Object sent;
  private final Map<String, Step> steps;

  /** What was asked about the patch when it was read, so that applying it does not ask again. */
  private final @Nullable PendingChecks asked;

  private PatchDocument(
      Supplier<Patcher> source,
      @Nullable Node description,
      Object sent,
      Map<String, Step> steps,
      @Nullable PendingChecks asked) {
    this.asked = asked;
    this.source = source;
    this.description = description;
    this.sent = sent;
    this.steps = steps;
  }

  /**
   * Takes the target's description before linking, and its patcher under default settings, which
   * may change once its CODEC is set.
   */
  public static PatchDocument empty(Supplier<Patcher> source, Node description) {
    return new PatchDocument(source, description, Map.of(), Map.of(), null);
  }

  static PatchDocument sent(Patcher patcher, Object json) {
    return new PatchDocument(() -> patcher, null, json, Map.of(), PendingChecks.current());
  }

  /**
   * The JSON, for a patch that was built in code under the settings that {@code linker} applies.
   */
  public Object json(Function<Node, Patcher> linker) {
    return json(description == null ? source.get() : linker.apply(description));
  }

  public @Nullable Object applyTo(@Nullable Object value) {
    Patcher patcher = source.get();
    Object json = json(patcher);
    AsyncRules rules = patcher.asyncRules().get();
    Supplier<Outcome> merging = () -> merge(patcher, json, value);
    return valueOf(
        rules.isEmpty() ? merging.get() : rules.decodeBlocking(merging, asked),
        patcher,
        json,
        value);
  }

  public CompletableFuture<Object> applyToAsync(@Nullable Object value) {
    Patcher patcher = source.get();
    Object json = json(patcher);
    return patcher
        .asyncRules()
        .get()
        .decode(() -> merge(patcher, json, value), asked)
        .thenApply(outcome -> valueOf(outcome, patcher, json, value));
  }

  private Outcome merge(Patcher patcher, Object json, @Nullable Object value) {
    Faults faults =
        new Faults(patcher.limits().maxErrors(), patcher.limits().budget(() -> JsonSize.of(json)));
    try {
      Object merged =
          steps.isEmpty() || new PatchCheck(patcher, faults).accepts(patcher.target(), json)
              ? faults
                  .budget()
                  .lend(
                      () ->
                          new Merger(patcher, faults.budget())
                              .merge(patcher.target(), value, json, part -> false, faults))
              : FailedValue.PLAIN;
      FaultDecorator.of(patcher.target()).claim(faults, 0, null);
      return new Outcome(merged, faults);
    } catch (DecodeAbortedException abort) {
      return Outcome.of(abort.fault());
    }
  }

  private static @Nullable Object valueOf(
      Outcome outcome, Patcher patcher, Object json, @Nullable Object old) {
    if (!outcome.failed()) {
      return outcome.value();
    }
    Faults faults = outcome.faults();
    Faults own;
    try {
      own = SenderFaults.ofSender(faults, patcher, old, json);
    } catch (DecodeAbortedException abort) {
      own = Outcome.of(abort.fault()).faults();
    }
    boolean blamesCaller = patcher.fromRequest() && own.size() > 0;
    if (blamesCaller) {
      own.all().forEach(fault -> fault.source("body"));
    }
    throw patcher.failures().apply(own.size() > 0 ? own : faults, blamesCaller);
  }

  /** Null if the patch does not name the field. */
  public @Nullable Sent get(Serializable accessor) {
    Patcher patcher = source.get();
    Field field = field(patcher, component(accessor));
    Map<String, @Nullable Object> object = Casts.unchecked(json(patcher));
    String name = field.read() ? SentKeys.name(field, object) : null;
    Object json = SentKeys.value(field, object);
    if (name == null || json == null) {
      return name == null ? null : new Sent(true, null, null);
    } else if (Patcher.merges(field.node(), json)) {
      return new Sent(false, sent(patcher.of(field.node()), json), null);
    }
    Faults faults = new Faults(patcher.limits().maxErrors());
    Object value = PendingChecks.skipping(() -> patcher.decode(field.node(), json, faults));
    if (value instanceof FailedValue) {
      FaultDecorator.of(field.node()).claim(faults, 0, field.name());
      throw patcher.failures().apply(faults, false);
    }
    return new Sent(false, null, value);
  }

  public PatchDocument set(Serializable accessor, @Nullable Object value) {
    return with(accessor, (field, earlier) -> replacing(field, field.target(), value));
  }

  public PatchDocument merge(Serializable accessor, PatchDocument part) {
    return with(
        accessor,
        (field, earlier) ->
            PatchComposition.of(field.target(), earlier, part.json(field), field.limits()));
  }

  public PatchDocument edit(Serializable accessor, Map<String, ? extends List<?>> edits) {
    Map<String, List<@Nullable Object>> copy = new TreeMap<>();
    edits.forEach((key, values) -> copy.put(key, new ArrayList<>(values)));
    return with(
        accessor,
        (field, earlier) -> {
          Node element = ((Sequence) NodeTraits.core(field.target())).element();
          Map<String, Object> json = new LinkedHashMap<>();
          copy.forEach(
              (key, values) ->
                  json.put(
                      key, values.stream().map(value -> field.wire().of(element, value)).toList()));
          return PatchComposition.of(field.target(), earlier, json, field.limits());
        });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PatchDocument that
        && json(source.get()).equals(that.json(that.source.get()));
  }

  @Override
  public int hashCode() {
    return json(source.get()).hashCode();
  }

  /** Holds no values, since they may be secrets. */
  @Override
  public String toString() {
    return "Patch<" + NodeTraits.name(source.get().target()) + ">";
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
          Object earlier = SentKeys.value(field, json);
          field.aliases().forEach(json::remove);
          put(field, step.json(using.of(field.node()), earlier), json);
        });
    return json;
  }

  /**
   * A record's JSON would be merged, so it must also say null for all that the new record leaves
   * out.
   */
  private static @Nullable Object replacing(Patcher using, Node node, @Nullable Object value) {
    Object content = NodeValues.unwrapAll(node, value);
    Node core = NodeTraits.core(node);
    if (content != null && core instanceof Tagged) {
      return replacing(using, requireNonNull(NodeValues.option(core, content)), content);
    }
    if (content == null
        || !(core instanceof Struct struct)
        || struct.rest() != null
        || !NodeTraits.mergeable(node)) {
      return using.wire().of(node, value);
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    for (Field field : struct.inputFields()) {
      Object part = StoredValues.field(struct, field, LazyLoading.target(content));
      put(
          field,
          part == DefaultSupplier.NOTHING ? null : replacing(using, field.node(), part),
          json);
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

  private PatchDocument with(Serializable accessor, Step step) {
    Map<String, Step> more = new LinkedHashMap<>(steps);
    more.merge(
        requireNonNull(field(source.get(), component(accessor)).component()),
        step,
        (first, second) -> (field, earlier) -> second.json(field, first.json(field, earlier)));
    return new PatchDocument(source, description, sent, more, asked);
  }

  private String component(Serializable accessor) {
    if (!(NodeTraits.core(source.get().target()) instanceof Struct struct) || struct.loose()) {
      throw new InvalidDeclarationException(
          "only the patch of a record has fields to name by accessor");
    }
    return Accessors.component(struct.type().raw(), accessor);
  }

  private static Field field(Patcher using, String component) {
    Field field = ((Struct) NodeTraits.core(using.target())).component(component);
    if (field == null) {
      throw new InvalidDeclarationException(component + " is ignored, so no patch holds it");
    }
    return field;
  }
}
