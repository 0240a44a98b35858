package io.codecbind.internal.struct;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.model.Assembly;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Checked;
import io.codecbind.internal.model.Node.CrossChecked;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.PairCheck;
import io.codecbind.internal.model.Traits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checks of a record or struct, applied to another shape that took over some of its fields.
 *
 * @param source the linked description that they were declared on
 * @param keys the other shape's key for each source component that it has
 */
record Borrowed(Node source, Map<String, String> keys) {

  Struct struct() {
    return (Struct) Traits.core(source);
  }

  /** Follows a renaming; a key that maps to null is dropped. */
  Borrowed rekeyed(Map<String, String> renaming) {
    Map<String, String> next = new HashMap<>(keys);
    next.values().retainAll(renaming.keySet());
    next.replaceAll((component, key) -> requireNonNull(renaming.get(key)));
    return new Borrowed(source, next);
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
        .filter(
            component ->
                key.equals(keys.get(component)) && rules != null && rules.covers(component))
        .findFirst()
        .orElse(null);
  }

  List<Fault> checkComponent(String key, @Nullable Object value) {
    String component = validated(key);
    Object own = component == null ? Fallback.NOTHING : adapted(component, value);
    return component == null || own == Fallback.NOTHING
        ? List.of()
        : relocated(requireNonNull(struct().assembly().beanRules()).checkComponent(component, own));
  }

  /** Whether the source checks its whole value, and the other shape has all that this needs. */
  boolean checksWhole() {
    Assembly assembly = struct().assembly();
    boolean checks =
        Traits.spine(source).stream()
                .anyMatch(node -> node instanceof Checked || node instanceof CrossChecked)
            || (assembly.beanRules() != null && requireNonNull(assembly.beanRules()).coversWhole());
    return checks
        && struct().rest() == null
        && keys.size() + assembly.unread().size() >= assembly.arity() - (struct().loose() ? 2 : 1);
  }

  /**
   * Builds the source's value from the other shape's, and checks it; nothing to check if a part is
   * absent.
   */
  List<Fault> checkWhole(Struct shape, Object instance) {
    Assembly assembly = struct().assembly();
    @Nullable Object[] arguments = new Object[assembly.arity()];
    assembly.unread().forEach((position, fallback) -> arguments[position] = fallback.get());
    for (Map.Entry<String, String> key : keys.entrySet()) {
      Field field = requireNonNull(struct().component(key.getKey()));
      arguments[field.index()] =
          adapted(
              key.getKey(),
              requireNonNull(shape.component(key.getValue())).getter().apply(instance));
      if (arguments[field.index()] == Fallback.NOTHING && !Traits.sparse(field.node())) {
        return List.of();
      }
    }
    Object whole;
    try {
      whole = assembly.creator().create(arguments);
    } catch (RuntimeException e) {
      return List.of(Checks.refusal(e));
    }
    BeanRules rules = assembly.beanRules();
    List<Fault> faults =
        new ArrayList<>(rules != null && rules.coversWhole() ? rules.checkWhole(whole) : List.of());
    List<Node> spine = Traits.spine(source);
    for (int i = spine.size() - 1; i >= 0 && faults.isEmpty(); i--) {
      if (spine.get(i) instanceof Checked checked) {
        checked.rules().stream()
            .filter(rule -> !rule.holds(whole))
            .forEach(rule -> faults.add(rule.fault()));
      } else if (spine.get(i) instanceof CrossChecked cross) {
        faults.addAll(cross.check().apply(whole));
      }
    }
    return relocated(faults);
  }

  private boolean holds(PairCheck pair, Object first, Object second) {
    Object one = adapted(pair.first(), first);
    Object other = adapted(pair.second(), second);
    return one == null
        || other == null
        || one == Fallback.NOTHING
        || other == Fallback.NOTHING
        || pair.test().test(one, other);
  }

  /** The other shape may have put an {@code Optional} around a value, or taken one off. */
  private @Nullable Object adapted(String component, @Nullable Object value) {
    Node node = requireNonNull(struct().component(component)).node();
    if (value == Fallback.NOTHING) {
      return value;
    } else if (Traits.javaType(node) == Optional.class) {
      return value instanceof Optional<?> ? value : Optional.ofNullable(value);
    }
    Object content = value instanceof Optional<?> optional ? optional.orElse(null) : value;
    return content != null || Traits.takesNull(node) ? content : Fallback.NOTHING;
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
