package io.codecbind.internal.model;

import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bool;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Formatted;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Text;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.Unlinked.Deferred;
import io.codecbind.internal.model.Unlinked.Derived;
import io.codecbind.internal.model.Unlinked.Lazy;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.model.Wrapper.Defaulted;
import io.codecbind.internal.model.Wrapper.Named;
import io.codecbind.internal.model.Wrapper.Normalised;
import io.codecbind.internal.model.Wrapper.NullOr;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.model.Wrapper.Worded;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints a description as the chain of calls that makes it. */
public final class NodePrinter
    implements NodeVisitor<String>, WrapperVisitor<String>, UnlinkedVisitor<String> {
  private static final NodePrinter PRINTER = new NodePrinter();

  private NodePrinter() {}

  public static String of(Node node) {
    return node.accept(PRINTER);
  }

  @Override
  public String visitText(Text node) {
    return "string()";
  }

  @Override
  public String visitBool(Bool node) {
    return "bool()";
  }

  @Override
  public String visitNumeric(Numeric node) {
    return switch (node.kind()) {
      case INT -> "integer()";
      case LONG -> "longInteger()";
      case DOUBLE -> "number()";
      case DECIMAL -> "decimal()";
      default -> "of(" + node.kind().type().getSimpleName() + ")";
    };
  }

  @Override
  public String visitFormatted(Formatted node) {
    String name = node.format().name();
    return name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1) + "()";
  }

  @Override
  public String visitChoice(Choice node) {
    return call(node.values().size() == 1 ? "literal" : "enumeration", node.values().keySet());
  }

  @Override
  public String visitAnyJson(AnyJson node) {
    return "any()";
  }

  @Override
  public String visitBridged(Bridged node) {
    return "jackson(" + node.type().getSimpleName() + ")";
  }

  @Override
  public String visitSequence(Sequence node) {
    return call(node.unique() ? "set" : "list", List.of(node.element()));
  }

  @Override
  public String visitTuple(Tuple node) {
    return call("tuple", node.elements());
  }

  @Override
  public String visitDictionary(Dictionary node) {
    return call("map", List.of(node.key(), node.value()));
  }

  @Override
  public String visitStruct(Struct node) {
    return "of(" + node.type() + ")";
  }

  @Override
  public String visitUnion(Union node) {
    return call("union", node.options());
  }

  @Override
  public String visitTagged(Tagged node) {
    return call("taggedUnion", List.of(node.property(), node.variants().keySet()));
  }

  @Override
  public String visitPatched(Patched node) {
    return call("Patch.codec", List.of(node.target()));
  }

  @Override
  public String visitWrapper(Wrapper node) {
    return node.accept((WrapperVisitor<String>) this);
  }

  @Override
  public String visitUnlinked(Unlinked node) {
    return node.accept((UnlinkedVisitor<String>) this);
  }

  @Override
  public String visitDerived(Derived node) {
    return "of(" + node.type() + ")";
  }

  @Override
  public String visitLazy(Lazy node) {
    return "lazy(…)";
  }

  @Override
  public String visitDeferred(Deferred node) {
    return node.chain();
  }

  @Override
  public String visitRecordSpec(RecordSpec node) {
    StringBuilder chain = new StringBuilder("record(" + node.type().getSimpleName() + ")");
    node.overrides().forEach((name, field) -> chain.append(call(".field", List.of(name, field))));
    node.pairs()
        .forEach(
            pair -> chain.append(call(".crossValidate", List.of(pair.first(), pair.second()))));
    return chain + (node.strict() ? ".strict()" : "");
  }

  @Override
  public String visitNullOr(NullOr node) {
    return of(node.inner()) + ".nullable()";
  }

  @Override
  public String visitOptionally(Optionally node) {
    return node.inner() instanceof NullOr nullable
        ? of(nullable.inner()) + ".nullish()"
        : of(node.inner()) + ".optional()";
  }

  @Override
  public String visitDefaulted(Defaulted node) {
    return of(node.inner()) + ".withDefault(" + node.fallback().get() + ")";
  }

  @Override
  public String visitChecked(Checked node) {
    return of(node.inner())
        + node.rules().stream().map(NodePrinter::rule).collect(Collectors.joining());
  }

  @Override
  public String visitNormalised(Normalised node) {
    return of(node.inner()) + ".transform(…)";
  }

  @Override
  public String visitConverted(Converted node) {
    return of(node.inner()) + (node.from() == null ? ".map(…)" : ".transform(…, …)");
  }

  @Override
  public String visitBranded(Branded node) {
    return node.type().getSimpleName() + ".CODEC";
  }

  @Override
  public String visitPiped(Piped node) {
    return of(node.inner()) + ".pipe(" + of(node.next()) + ")";
  }

  @Override
  public String visitCrossChecked(CrossChecked node) {
    return of(node.inner()) + ".crossValidate(…)";
  }

  @Override
  public String visitInner(Wrapper node) {
    return of(node.inner());
  }

  @Override
  public String visitWorded(Worded node) {
    return of(node.inner()) + ".withMessage(…)";
  }

  @Override
  public String visitNamed(Named node) {
    return of(node.inner()) + ".named(" + node.name() + ")";
  }

  @Override
  public String visitRef(Ref node) {
    return node.type() == null ? "lazy(…)" : "of(" + node.type() + ")";
  }

  private static String rule(Rule rule) {
    if (rule.keywords().isEmpty() || rule.params().isEmpty()) {
      return ".refine(…)";
    }
    String keyword = rule.keywords().keySet().iterator().next();
    if (keyword.equals("pattern") && !rule.params().containsKey(keyword)) {
      return ".refine(…)";
    }
    String method = keyword.replaceFirst("imum$", "").replaceFirst("Items$|Properties$", "Size");
    return "." + method + "(" + rule.params().values().iterator().next() + ")";
  }

  private static String call(String name, Collection<?> arguments) {
    return arguments.stream()
        .map(argument -> argument instanceof Node node ? of(node) : argument.toString())
        .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
