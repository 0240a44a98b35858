package io.codecbind.internal.model;

import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Branded;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Checked;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Converted;
import io.codecbind.internal.model.Node.CrossChecked;
import io.codecbind.internal.model.Node.Defaulted;
import io.codecbind.internal.model.Node.Deferred;
import io.codecbind.internal.model.Node.Derived;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Lazy;
import io.codecbind.internal.model.Node.Named;
import io.codecbind.internal.model.Node.Normalised;
import io.codecbind.internal.model.Node.NullOr;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Optionally;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Piped;
import io.codecbind.internal.model.Node.RecordSpec;
import io.codecbind.internal.model.Node.Ref;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.Node.Worded;
import io.codecbind.internal.model.Node.Wrapper;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a description as the chain of calls that makes it. */
public final class Chain {
  private Chain() {}

  public static String of(Node node) {
    if (node instanceof Ref ref) {
      return ref.type() == null ? "lazy(…)" : "of(" + ref.type() + ")";
    } else if (node instanceof Branded branded) {
      return branded.type().getSimpleName() + ".CODEC";
    } else if (node instanceof Optionally optional && optional.inner() instanceof NullOr nullable) {
      return of(nullable.inner()) + ".nullish()";
    } else if (node instanceof Wrapper wrapper) {
      return of(wrapper.inner()) + step(wrapper);
    }
    return start(node);
  }

  private static String start(Node node) {
    if (node instanceof Numeric numeric) {
      return switch (numeric.kind()) {
        case INT -> "integer()";
        case LONG -> "longInteger()";
        case DOUBLE -> "number()";
        case DECIMAL -> "decimal()";
        default -> "of(" + numeric.kind().type().getSimpleName() + ")";
      };
    } else if (node instanceof Formatted formatted) {
      String name = formatted.format().name();
      return name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1) + "()";
    } else if (node instanceof Choice choice) {
      return call(
          choice.values().size() == 1 ? "literal" : "enumeration", choice.values().keySet());
    } else if (node instanceof Sequence sequence) {
      return (sequence.unique() ? "set(" : "list(") + of(sequence.element()) + ")";
    } else if (node instanceof Dictionary map) {
      return call("map", List.of(map.key(), map.value()));
    } else if (node instanceof Tuple tuple) {
      return call("tuple", tuple.elements());
    } else if (node instanceof Union union) {
      return call("union", union.options());
    } else if (node instanceof Tagged tagged) {
      return "taggedUnion(" + tagged.property() + ", " + tagged.variants().keySet() + ")";
    } else if (node instanceof RecordSpec spec) {
      StringBuilder chain = new StringBuilder("record(" + spec.type().getSimpleName() + ")");
      spec.overrides().forEach((name, field) -> chain.append(call(".field", List.of(name, field))));
      spec.pairs()
          .forEach(
              pair -> chain.append(call(".crossValidate", List.of(pair.first(), pair.second()))));
      return chain + (spec.strict() ? ".strict()" : "");
    } else if (node instanceof Derived derived) {
      return "of(" + derived.type() + ")";
    } else if (node instanceof Bridged bridged) {
      return "jackson(" + bridged.type().getSimpleName() + ")";
    } else if (node instanceof Deferred deferred) {
      return deferred.chain();
    } else if (node instanceof Patched patch) {
      return "Patch.codec(" + of(patch.target()) + ")";
    } else if (node instanceof Lazy) {
      return "lazy(…)";
    }
    return node instanceof Text ? "string()" : node instanceof Bool ? "bool()" : "any()";
  }

  private static String step(Wrapper node) {
    if (node instanceof Defaulted defaulted) {
      return ".withDefault(" + defaulted.fallback().get() + ")";
    } else if (node instanceof Checked checked) {
      return checked.rules().stream().map(Chain::rule).collect(Collectors.joining());
    } else if (node instanceof Converted converted) {
      return converted.from() == null ? ".map(…)" : ".transform(…, …)";
    } else if (node instanceof Piped piped) {
      return ".pipe(" + of(piped.next()) + ")";
    } else if (node instanceof Named named) {
      return ".named(" + named.name() + ")";
    } else if (node instanceof NullOr) {
      return ".nullable()";
    } else if (node instanceof Optionally) {
      return ".optional()";
    } else if (node instanceof Normalised) {
      return ".transform(…)";
    } else if (node instanceof CrossChecked) {
      return ".crossValidate(…)";
    }
    return node instanceof Worded ? ".withMessage(…)" : "";
  }

  private static String rule(Rule rule) {
    if (rule.keywords().isEmpty() || rule.params().isEmpty()) {
      return ".refine(…)";
    }
    String keyword = rule.keywords().keySet().iterator().next();
    String method = keyword.replaceFirst("imum$", "").replaceFirst("Items$|Properties$", "Size");
    return "." + method + "(" + rule.params().values().iterator().next() + ")";
  }

  private static String call(String name, Collection<?> arguments) {
    return arguments.stream()
        .map(argument -> argument instanceof Node node ? of(node) : argument.toString())
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
