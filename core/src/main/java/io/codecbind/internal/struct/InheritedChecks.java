package io.codecbind.internal.struct;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.model.AdditionalProperties;
import io.codecbind.internal.model.AsyncCheck;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checks of a record or struct, applied to another shape that took over some of its fields.
 *
 * @param source the linked description that they were declared on
 * @param keys the other shape's key for each source component that it has
 * @param replaced the components that have another codec there, and so not their own constraints
 */
record InheritedChecks(Node source, Map<String, String> keys, Set<String> replaced) {

  Struct struct() {
    return (Struct) NodeTraits.core(source);
  }

  /** Follows a renaming; a key that maps to null is dropped. */
  InheritedChecks rekeyed(Map<String, String> renaming) {
    Map<String, String> next = new HashMap<>(keys);
    next.values().retainAll(renaming.keySet());
    next.replaceAll((component, key) -> requireNonNull(renaming.get(key)));
    return new InheritedChecks(source, next, replaced);
  }

  /** Follows a key to another codec, whose values the checks must be able to take. */
  InheritedChecks replacing(String key, Node node) {
    Set<String> more = new HashSet<>(replaced);
    for (String component : keys.keySet()) {
      if (!key.equals(keys.get(component))) {
        continue;
      }
      more.add(component);
      boolean judged =
          checksWhole()
              || pairs().anyMatch(pair -> pair.first().equals(key) || pair.second().equals(key));
      if (judged
          && !JavaTypes.holds(
              JavaTypes.of(requireNonNull(struct().component(component)).node()),
              NodeTraits.javaType(node) == Optional.class ? Presence.required(node) : node)) {
        throw new InvalidDeclarationException(
            "a rule across fields needs "
                + key
                + " in its earlier type. Add the rule after extend(), or omit(\""
                + key
                + "\") first to drop it");
      }
    }
    return new InheritedChecks(source, keys, more);
  }

  Stream<PairCheck> pairs() {
    return struct().assembly().pairs().stream()
        .filter(pair -> keys.containsKey(pair.first()) && keys.containsKey(pair.second()))
        .map(
            pair ->
                new PairCheck(
                    requireNonNull(keys.get(pair.first())),
                    requireNonNull(keys.get(pair.second())),
                    (first, second) -> holds(pair, first, second),
                    pair.message()));
  }

  /**
   * The source's component whose constraints the Validator runs for a key; null if there is none.
   */
  @Nullable String validated(String key) {
    BeanRules rules = struct().assembly().beanRules();
    return keys.keySet().stream()
        .filter(component -> key.equals(keys.get(component)) && !replaced.contains(component))
        .filter(component -> rules != null && rules.covers(component))
        .findFirst()
        .orElse(null);
  }

  List<Fault> checkComponent(String key, @Nullable Object value) {
    String component = validated(key);
    Object own = component == null ? DefaultSupplier.NOTHING : adapted(component, value);
    return component == null || own == DefaultSupplier.NOTHING
        ? List.of()
        : relocated(requireNonNull(struct().assembly().beanRules()).checkComponent(component, own));
  }

  /** Whether the source checks its whole value, and the other shape has all that this needs. */
  boolean checksWhole() {
    Instantiation assembly = struct().assembly();
    boolean checks =
        NodeTraits.spine(source).stream()
                .anyMatch(node -> node instanceof Checked || node instanceof CrossChecked)
            || (assembly.beanRules() != null && requireNonNull(assembly.beanRules()).coversWhole());
    return checks
        && struct().fields().stream()
            .allMatch(
                field ->
                    !field.read()
                        || field.component() == null
                        || keys.containsKey(field.component()));
  }

  /**
   * Rules that pass, and show which of the source's checks on its whole value have to be waited
   * for.
   */
  Stream<Rule> markers() {
    List<Rule> markers = new ArrayList<>();
    for (Node node : NodeTraits.spine(source)) {
      for (Rule rule : node instanceof Checked checked ? checked.rules() : List.<Rule>of()) {
        AsyncCheck check = AsyncCheck.of(rule);
        if (check != null) {
          markers.add(Rule.of(rule.key(), new AsyncCheck.Marker(check)).worded(rule.message()));
        }
      }
    }
    return markers.stream();
  }

  /**
   * Builds the source's value from the other shape's, and checks it as far as its parts are there.
   */
  List<Fault> checkWhole(Struct shape, Object instance) {
    Instantiation assembly = struct().assembly();
    @Nullable Object[] arguments = new Object[assembly.arity()];
    assembly.unread().forEach((position, fallback) -> arguments[position] = fallback.get());
    boolean partial = false;
    for (Map.Entry<String, String> key : keys.entrySet()) {
      Field field = requireNonNull(struct().component(key.getKey()));
      Object value =
          adapted(
              key.getKey(),
              requireNonNull(shape.component(key.getValue())).getter().apply(instance));
      partial |= value == DefaultSupplier.NOTHING && !NodeTraits.sparse(field.node());
      arguments[field.index()] =
          value == DefaultSupplier.NOTHING && !struct().loose() ? null : value;
    }
    AdditionalProperties rest = struct().rest();
    if (rest != null) {
      arguments[rest.index()] = others(shape, instance, rest);
    }
    if (!partial) {
      return relocated(broken(arguments, false));
    }
    List<Fault> faults = List.of();
    for (@Nullable Object[] completed : StandIns.completing(struct(), arguments)) {
      faults = PendingChecks.skipping(() -> broken(completed, true));
      if (faults.isEmpty()) {
        break;
      }
    }
    return relocated(faults);
  }

  /**
   * The entries that are other keys to the source, though the shape may have declared some of them
   * since.
   */
  private Map<Object, @Nullable Object> others(
      Struct shape, Object instance, AdditionalProperties rest) {
    Map<Object, @Nullable Object> others = new LinkedHashMap<>();
    shape.fields().stream()
        .filter(field -> field.component() != null && !keys.containsValue(field.component()))
        .forEach(
            field -> others.put(requireNonNull(field.component()), field.getter().apply(instance)));
    Optional.ofNullable(shape.rest()).ifPresent(own -> others.putAll(own.of(instance)));
    others
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue() == DefaultSupplier.NOTHING
                    || struct().component(entry.getKey().toString()) != null
                    || !NodeValues.fits(rest.node(), entry.getValue()));
    return others;
  }

  private List<Fault> broken(@Nullable Object[] arguments, boolean partial) {
    Object whole;
    try {
      whole = struct().assembly().creator().create(arguments);
    } catch (RuntimeException e) {
      return partial ? List.of() : List.of(Checks.refusal(e));
    }
    BeanRules rules = struct().assembly().beanRules();
    List<Fault> faults =
        new ArrayList<>(
            rules != null && rules.coversWhole()
                ? judged(() -> rules.checkWhole(whole), partial)
                : List.of());
    List<Node> spine = NodeTraits.spine(source);
    for (int i = spine.size() - 1; i >= 0 && faults.isEmpty(); i--) {
      if (spine.get(i) instanceof Checked checked) {
        for (Rule rule : checked.rules()) {
          faults.addAll(
              judged(() -> rule.holds(whole) ? List.of() : List.of(rule.fault()), partial));
        }
      } else if (spine.get(i) instanceof CrossChecked cross) {
        faults.addAll(judged(() -> cross.check().apply(whole), partial));
      }
    }
    return faults;
  }

  /** A check that reaches for a part which was left out has nothing to say. */
  private static List<Fault> judged(Supplier<List<Fault>> check, boolean partial) {
    try {
      return check.get();
    } catch (RuntimeException e) {
      // A Validator wraps what a constraint throws.
      Throwable cause = requireNonNullElse(e.getCause(), e);
      if (partial
          && (cause instanceof NullPointerException
              || cause instanceof NoSuchElementException
              || cause instanceof ArithmeticException)) {
        return List.of();
      }
      throw e;
    }
  }

  private boolean holds(PairCheck pair, Object first, Object second) {
    Object one = adapted(pair.first(), first);
    Object other = adapted(pair.second(), second);
    return one == null
        || other == null
        || one == DefaultSupplier.NOTHING
        || other == DefaultSupplier.NOTHING
        || pair.test().test(one, other);
  }

  /** The other shape may have put an {@code Optional} around a value, or taken one off. */
  private @Nullable Object adapted(String component, @Nullable Object value) {
    Node node = requireNonNull(struct().component(component)).node();
    if (value == DefaultSupplier.NOTHING) {
      return value;
    } else if (NodeTraits.javaType(node) == Optional.class) {
      return value instanceof Optional<?> ? value : Optional.ofNullable(value);
    }
    Object content = value instanceof Optional<?> optional ? optional.orElse(null) : value;
    return content != null || NodeTraits.takesNull(node) ? content : DefaultSupplier.NOTHING;
  }

  private List<Fault> relocated(List<Fault> faults) {
    for (Fault fault : faults) {
      List<Object> path = fault.segments();
      if (!path.isEmpty() && keys.containsKey(path.get(0).toString())) {
        path.set(0, keys.get(path.get(0).toString()));
      }
      fault.at(path);
    }
    return faults;
  }
}
