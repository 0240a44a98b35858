package io.codecbind.internal.read.text;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.ChildNodes;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.read.StructAssembler;
import io.codecbind.internal.spi.TextBinder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the places that a parameter's name leads to. It splits names as the readers do. In a union
 * there may be several.
 */
final class Destinations {
  /** Far more than a name within the depth limit takes, unless variants multiply its meanings. */
  private static final int MAX_VISITS = 4096;

  private final Map<Struct, FieldNames> names =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final int maxDepth;

  Destinations(int maxDepth) {
    this.maxDepth = maxDepth;
  }

  List<TextBinder> of(Node root, ParameterEntry entry, TextBinder binder) {
    Search search = new Search();
    search.visit(root, entry, binder, 0);
    return search.found;
  }

  private final class Search {
    final List<TextBinder> found = new ArrayList<>(1);
    private final IdentityHashMap<Node, Set<List<Object>>> visited = new IdentityHashMap<>(4);
    private int visits;

    void visit(Node node, ParameterEntry entry, TextBinder at, int depth) {
      Node core = NodeTraits.core(node);
      if (entry.endsAsList() && !(core instanceof Dictionary && !entry.ends())) {
        found.add(at);
      } else if (depth > maxDepth || ++visits > MAX_VISITS) {
        found.add(at.inside());
      } else if (core instanceof Union || core instanceof Tagged) {
        if (visited
            .computeIfAbsent(core, absent -> new HashSet<>())
            .add(List.of(entry.offset(), at.path()))) {
          NodeValues.options(core).forEach(option -> visit(option, entry, at, depth));
        }
      } else if (core instanceof Struct struct) {
        field(struct, entry, at, depth);
      } else if (core instanceof Dictionary map) {
        ParameterEntry.Step step =
            NodeTraits.scalar(map.value()) ? entry.dottedStep() : entry.step();
        visit(map.value(), step.rest(), at.element(step.key()), depth + 1);
      } else if (core instanceof Sequence || core instanceof Tuple) {
        ParameterEntry.Step step = entry.step();
        TextBinder element = at.element(step.key().replaceFirst("^0+(?=.)", ""));
        ChildNodes.of(core).forEach(part -> visit(part, step.rest(), element, depth + 1));
      } else {
        found.add(at.inside());
      }
    }

    private void field(Struct struct, ParameterEntry entry, TextBinder at, int depth) {
      FieldNames known = names.computeIfAbsent(struct, FieldNames::new);
      ParameterEntry.Step step = known.step(entry, false);
      Integer position = known.position(step.key(), false);
      if (position == null && struct.rest() != null) {
        visit(requireNonNull(struct.rest()).asMap(), entry, at, depth);
      } else if (position != null && position != StructAssembler.DROPPED) {
        Field field = struct.inputFields().get(position);
        visit(field.node(), step.rest(), at.field(struct, field), depth + 1);
      }
    }
  }
}
