package io.codecbind.spring.internal.databinder;

import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Path;
import io.codecbind.internal.model.Fallback;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.Values;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.spring.internal.binding.Input;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a fault lies, as Spring names it.
 *
 * @param node what a codec reads there; null if none is known
 * @param omitted what the field holds if nothing sets it
 */
record JavaPlace(List<Object> path, @Nullable Node node, Fallback omitted) {

  static JavaPlace of(Fault fault, Input input) {
    List<Object> wire = fault.segments().stream().skip(input.name() == null ? 0 : 1).toList();
    JavaPlace place =
        new JavaPlace(List.of(), input.decoded() ? input.codec().node() : null, Fallback.NULL);
    for (Object segment : wire) {
      place = place.enter(segment, fault.owners());
    }
    List<Object> known = input.decoded() ? null : fault.javaPath();
    return known == null ? place : new JavaPlace(known, null, Fallback.NULL);
  }

  /** The compiled constraints that a Validator would find broken if the field had no value. */
  List<Rule.Breach> breachesIfEmpty() {
    List<Rule> rules =
        node == null
            ? List.of()
            : Traits.spine(node).stream()
                .takeWhile(
                    part ->
                        !(part instanceof Branded
                            || part instanceof Converted
                            || part instanceof Optionally
                            || part instanceof Piped))
                .flatMap(
                    part ->
                        part instanceof Checked checked ? checked.rules().stream() : Stream.empty())
                .toList();
    Object value = rules.stream().allMatch(Rule::acceptsNull) ? omitted.get() : null;
    return rules.stream()
        .filter(rule -> !rule.holds(value))
        .map(rule -> new Rule.Breach(rule, value))
        .toList();
  }

  private JavaPlace enter(Object segment, List<Class<?>> owners) {
    Node core = node == null ? null : Traits.core(node);
    if (core instanceof Patched patch) {
      return new JavaPlace(path, patch.target(), omitted).enter(segment, owners);
    }
    if (core instanceof Dictionary map) {
      return under(new Path.Key(segment.toString()), map.value(), Fallback.NULL);
    }
    if (core instanceof Sequence list) {
      return under(segment, list.element(), Fallback.NULL);
    }
    return structs(core)
        .sorted(Comparator.comparing(struct -> !owners.contains(struct.type().raw())))
        .flatMap(struct -> Stream.ofNullable(field(struct, segment.toString())))
        .findFirst()
        .orElseGet(
            () ->
                under(
                    segment instanceof Integer ? segment : segment.toString(),
                    null,
                    Fallback.NULL));
  }

  private @Nullable JavaPlace field(Struct owner, String name) {
    for (Field field : owner.fields()) {
      if (field.names().contains(name)) {
        BeanProperty property = BeanProperty.of(owner, field);
        JavaPlace inside = under(property.name(), field.node(), property.empty());
        return field.inlined() == null ? inside : inside.enter(name, List.of());
      }
    }
    return null;
  }

  private JavaPlace under(Object segment, @Nullable Node part, Fallback empty) {
    return new JavaPlace(Stream.concat(path.stream(), Stream.of(segment)).toList(), part, empty);
  }

  private static Stream<Struct> structs(@Nullable Node core) {
    if (core instanceof Union || core instanceof Tagged) {
      return Values.options(core).stream().map(Traits::core).flatMap(JavaPlace::structs);
    }
    return core instanceof Struct struct ? Stream.of(struct) : Stream.empty();
  }
}
