package io.codecbind.internal.read.json;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.read.EntryCollector;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Reads a patch as maps, lists and scalars, and skips what no codec will look at. A value may be
 * meant for several nodes, since the stored value can decide which option of a union is patched.
 */
final class PatchReader implements Reader<JsonInput> {
  private static final FaultDecorator ANY = new FaultDecorator("any", false);

  private final Family family;
  private final boolean opaque;
  private final boolean strict;

  /** The declared keys, each with its own spelling and the nodes that read its value. */
  private final Map<String, Part> declared;

  private final @Nullable Part otherKeys;
  private final @Nullable Part elements;

  /**
   * The readers of one patch's parts, which are made on first use as they may contain themselves.
   */
  private record Family(
      Limits limits, boolean ignoreCase, AnyReader any, Map<Set<Node>, PatchReader> readers) {
    PatchReader reader(Set<Node> nodes) {
      return readers.computeIfAbsent(nodes, absent -> new PatchReader(nodes, this));
    }
  }

  private final class Part {
    private final String name;
    private final Set<Node> nodes = new HashSet<>();
    private volatile @Nullable PatchReader reader;

    Part(String name) {
      this.name = name;
    }

    PatchReader reader() {
      PatchReader made = reader;
      if (made == null) {
        made = family.reader(nodes);
        reader = made;
      }
      return made;
    }
  }

  static PatchReader of(Node target, Limits limits, boolean ignoreCase) {
    return new Family(limits, ignoreCase, new AnyReader(false, limits), new ConcurrentHashMap<>())
        .reader(Set.of(target));
  }

  private PatchReader(Set<Node> nodes, Family family) {
    this.family = family;
    this.declared =
        family.ignoreCase ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new HashMap<>();
    List<Node> options = nodes.stream().flatMap(NodeTraits::alternatives).toList();
    this.opaque =
        options.stream()
            .anyMatch(
                node ->
                    NodeTraits.core(node) instanceof AnyJson
                        || !(NodeTraits.mergeable(node) || NodeTraits.scalar(node))
                        || NodeTraits.spine(node).stream().anyMatch(Delegated.class::isInstance));
    Part others = new Part("");
    Part items = new Part("");
    boolean refuses = false;
    for (Node option : options) {
      Node core = NodeTraits.core(option);
      if (core instanceof Struct struct) {
        declare(struct);
        refuses |= struct.strict();
        Optional.ofNullable(struct.rest()).ifPresent(rest -> others.nodes.add(rest.node()));
      } else if (core instanceof Dictionary map) {
        others.nodes.add(map.value());
      } else if (core instanceof Sequence list) {
        // An edit's value is an element, or an array of them.
        others.nodes.addAll(List.of(list.element(), list));
        items.nodes.add(list.element());
      }
    }
    declared.values().forEach(part -> part.nodes.addAll(others.nodes));
    this.strict = refuses;
    this.otherKeys = others.nodes.isEmpty() ? null : others;
    this.elements = items.nodes.isEmpty() ? null : items;
  }

  private void declare(Struct struct) {
    for (Field field : struct.fields()) {
      Struct inlined = field.inlined();
      if (inlined != null) {
        declare(inlined);
      } else {
        field
            .names()
            .forEach(
                name ->
                    declared
                        .computeIfAbsent(name, Part::new)
                        .nodes
                        .addAll(field.read() ? List.of(field.node()) : List.of()));
      }
    }
  }

  @Override
  public @Nullable Object read(JsonInput in, Faults faults) {
    if (opaque || !in.token.isStructStart()) {
      return family.any.read(in, faults);
    } else if (in.token == JsonToken.START_OBJECT) {
      return object(in, faults);
    } else if (elements != null) {
      return new ArrayReader(elements.reader(), ANY, List.class).read(in, faults);
    }
    // What is left is enough to report the wrong type.
    in.skip();
    return List.of();
  }

  private Object object(JsonInput in, Faults faults) {
    in.enter();
    EntryCollector entries = new EntryCollector(ANY);
    int toReport = strict ? family.limits.maxErrors() : -1;
    while (in.next() != JsonToken.END_OBJECT) {
      Part own = declared.get(in.text());
      Part part = own != null ? own : otherKeys;
      String key = own != null && otherKeys == null ? own.name : in.text();
      in.next();
      if (part == null) {
        in.skip();
        if (toReport-- < 0) {
          continue;
        }
      }
      int mark = faults.size();
      entries.checkKey(key, key, mark, faults);
      mark = faults.size();
      boolean proceeds =
          entries.put(
              key, key, part == null ? null : part.reader().read(in, faults), ANY, mark, faults);
      if (!proceeds) {
        return FailedValue.PLAIN;
      }
    }
    in.leave();
    return entries.finish();
  }
}
