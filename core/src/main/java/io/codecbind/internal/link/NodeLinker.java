package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.Node.Sequence;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Node.Tagged;
import io.codecbind.internal.model.Node.Tuple;
import io.codecbind.internal.model.Node.Union;
import io.codecbind.internal.model.NodeValues;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.Unlinked;
import io.codecbind.internal.model.Unlinked.Deferred;
import io.codecbind.internal.model.Unlinked.Derived;
import io.codecbind.internal.model.Unlinked.Lazy;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.UnlinkedVisitor;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Links the parts of a description that an author has written with combinators. */
record NodeLinker(Linker linker, LinkContext site)
    implements NodeVisitor.ByFamily<Node>, UnlinkedVisitor<Node> {

  @Override
  public Node visitLeaf(Node node) {
    return node;
  }

  @Override
  public Node visitBridged(Bridged node) {
    TypeUse type = TypeUse.of(node.type());
    return linker.bridging.validated(
        new Bridged(type.raw(), linker.mappers.bridge(type, linker.style.view(), null)),
        type,
        site.part());
  }

  @Override
  public Node visitSequence(Sequence node) {
    return new Sequence(
        InvalidDeclarationException.within("[]", () -> part(node.element())), node.type());
  }

  @Override
  public Node visitTuple(Tuple node) {
    return new Tuple(
        node.elements().stream()
            .map(element -> InvalidDeclarationException.within("[]", () -> part(element)))
            .toList());
  }

  @Override
  public Node visitDictionary(Dictionary node) {
    return new Dictionary(
        part(node.key()), InvalidDeclarationException.within(".*", () -> part(node.value())));
  }

  @Override
  public Node visitStruct(Struct node) {
    return node;
  }

  /** A tagged union does not come here, since it has a method of its own. */
  @Override
  public Node visitAnyUnion(Node node) {
    return new Union(NodeValues.options(node).stream().map(this::part).toList());
  }

  @Override
  public Node visitTagged(Tagged node) {
    Map<String, Node> variants = new LinkedHashMap<>();
    node.variants()
        .forEach(
            (tag, variant) ->
                variants.put(
                    tag,
                    linker.link(variant, site.part().tagged(new TypeTag(node.property(), tag)))));
    return new Tagged(node.property(), variants);
  }

  @Override
  public Node visitPatched(Patched node) {
    return linker.bridging.patch(part(node.target()), node.wrap(), site.part());
  }

  @Override
  public Node visitWrapper(Wrapper node) {
    if (node instanceof Piped piped) {
      return new Piped(part(piped.inner()), linker.link(piped.next(), site));
    }
    return node instanceof Ref ? node : node.withInner(linker.link(node.inner(), site));
  }

  @Override
  public Node visitUnlinked(Unlinked node) {
    return node.accept((UnlinkedVisitor<Node>) this);
  }

  @Override
  public Node visitDerived(Derived node) {
    return site.owns(node.type().raw())
        ? linker.resolve(requireNonNull(site.owner()), site, site.origin())
        : linker.declarations.element(node.type(), site);
  }

  @Override
  public Node visitLazy(Lazy node) {
    return linker.lazy(node, site);
  }

  @Override
  public Node visitDeferred(Deferred node) {
    TypeUse type = typeOf(node.type());
    Supplier<Node> build = () -> node.build().apply(type, this::part);
    return site.owner() == null && node.type().isRecord()
        ? linker.share(type, node, site, build)
        : build.get();
  }

  @Override
  public Node visitRecordSpec(RecordSpec node) {
    TypeUse type = typeOf(node.type());
    String obstacle =
        DtoDescriptor.possible(node.type()) ? new ClassLinker(linker, type, site).obstacle() : null;
    if (obstacle != null && !obstacle.equals(ClassLinker.NOT_PLAIN_DATA)) {
      LinkLog.warn(
          type,
          "its codec names its fields, and so cannot leave it to Jackson although "
              + obstacle
              + ". Mark it @Dto instead, or use Codecs.jackson");
    }
    LinkContext inside = linker.requirements.inside(node.type(), site);
    return site.owner() != null
        ? StructLinker.link(linker, node, type, inside)
        : linker.share(type, node, inside, () -> StructLinker.link(linker, node, type, inside));
  }

  private Node part(Node node) {
    return linker.link(node, site.part());
  }

  /** A type's own codec is linked with the type arguments of the place where the type is used. */
  private TypeUse typeOf(Class<?> raw) {
    return site.owns(raw) ? requireNonNull(site.owner()) : TypeUse.of(raw);
  }
}
