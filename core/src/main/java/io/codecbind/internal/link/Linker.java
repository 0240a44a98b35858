package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.AnyJson;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Numeric;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.NodeVisitor;
import io.codecbind.internal.model.Unlinked.Derived;
import io.codecbind.internal.model.Unlinked.Lazy;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Enveloped;
import io.codecbind.internal.model.Wrapper.Quoted;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.reflect.BuiltInTypes;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a description under an application's settings: finds or derives the codecs of Java
 * types, names fields, and ties recursion into a graph. One linker serves one root.
 */
public final class Linker {
  /**
   * Far more than anyone writes; a generic record that wraps its own argument grows without end.
   */
  private static final int MAX_TYPE_DEPTH = 24;

  private static final int MAX_LAZY_DEPTH = 100;

  final WireStyle style;
  final Constraints constraints;
  final AnnotationLinker declarations = new AnnotationLinker(this);

  private final CodecLookup codecs;
  final MapperView mappers;
  final SubtypeResolver hierarchies;
  final BridgeLinker bridging = new BridgeLinker(this);
  final RequiredFields requirements;
  final PostponedErrors postponed = new PostponedErrors();
  private final Map<List<@Nullable Object>, Ref> refs = new HashMap<>();
  private final Map<List<@Nullable Object>, Ref> finished;
  final DefaultEvaluator evaluator;
  private int lazyDepth;
  private final long askedTooEarly = CodecLookup.askedTooEarly();
  private @Nullable Node unaudited;

  /**
   * Takes the types that earlier linkers with the same settings have finished, and adds to them.
   */
  public Linker(
      WireStyle style,
      CodecLookup codecs,
      Constraints constraints,
      MapperView mappers,
      DefaultEvaluator evaluator,
      Map<List<@Nullable Object>, Ref> finished) {
    this.finished = finished;
    this.evaluator = evaluator;
    this.style = style;
    this.codecs = codecs;
    this.mappers = mappers;
    this.hierarchies = new SubtypeResolver(mappers);
    this.constraints = constraints;
    this.requirements = new RequiredFields(this, codecs);
  }

  /** Links a codec that stands alone. */
  public Node root(Node node, List<Class<?>> groups) {
    return audited(() -> link(node, LinkContext.of(groups, style.constrained())));
  }

  /** Links a handler's parameter, whose annotations count as a field's do. */
  public Node parameter(
      TypeUse type, @Nullable Node codec, boolean optional, List<Class<?>> groups) {
    LinkContext site =
        LinkContext.of(groups, style.constrained())
            .declaring(Constraints.Mode.of(constraints.coverage(type, groups)), null);
    return audited(
        () -> {
          Node node = declarations.field(type, codec, optional, site, linked -> linked);
          String root = style.parameters() ? null : mappers.rootName(type.content());
          return root == null ? node : new Enveloped(node, List.of(root), true);
        });
  }

  /** Links a scalar type as a field with this annotation has it. */
  public Node formatted(Class<?> type, JsonFormat format) {
    LinkContext site = LinkContext.of(List.of(), false);
    return audited(
        () ->
            type(
                TypeUse.of(type),
                site.declaring(site.mode(), ScalarLinker.compiles(type, format) ? format : null)));
  }

  /** Links a type without those type ids that stand outside its object, which a mapper handles. */
  public Node untyped(TypeUse type) {
    SubtypeResolver.Ids ids = hierarchies.ids(type.raw());
    LinkContext site = LinkContext.of(List.of(), style.constrained());
    return audited(
        () ->
            declarations.element(
                type,
                ids == SubtypeResolver.Ids.NOWHERE
                        || (ids == SubtypeResolver.Ids.PROPERTY
                            && bridging.hasPlainVariants(type, site))
                    ? site
                    : site.tagged(TypeTag.NONE)));
  }

  /**
   * After a mistake, what was linked in spite of it, without the faulty fields; null if nothing
   * was.
   */
  public @Nullable Node remainder() {
    return unaudited;
  }

  /**
   * Whether each {@code CODEC} that was needed was there, so that linking again would give the
   * same.
   */
  public boolean isFinal() {
    return askedTooEarly == CodecLookup.askedTooEarly();
  }

  private Node audited(Supplier<Node> link) {
    Node root =
        postponed.reportedAfter(
            () -> {
              Node linked = link.get();
              unaudited = linked;
              return new GraphChecker(evaluator, new HashSet<>(refs.values()), postponed)
                  .declaration(linked);
            });
    refs.forEach(
        (key, ref) -> {
          if (key.get(0) instanceof TypeUse && isFinal()) {
            finished.putIfAbsent(key, ref);
          }
        });
    return root;
  }

  Node link(Node node, LinkContext site) {
    return !(node instanceof Ref)
            && site.owner() == null
            && NodeTraits.core(node) instanceof RecordSpec spec
            && node.equals(CodecLookup.declared(spec.type()))
        ? type(TypeUse.of(spec.type()), site)
        : node.accept((NodeVisitor<Node>) new NodeLinker(this, site));
  }

  /** The codec of a type, leaving aside the annotations on this use of it. */
  Node type(TypeUse use, LinkContext site) {
    Node node = exactType(use, site);
    return use.isBound() ? writtenByMapper(node, TypeUse.ANY) : node;
  }

  private Node writtenByMapper(Node node, TypeUse type) {
    return new Delegated(
        node, mappers.bridge(type, null, null), Delegated.Reading.NEVER, true, null, true);
  }

  private Node exactType(TypeUse use, LinkContext site) {
    TypeUse type = use.unannotated();
    if (type.depth() > MAX_TYPE_DEPTH) {
      throw new InvalidDeclarationException(
          type.raw().getSimpleName()
              + " refers to itself with ever deeper type arguments, so it has no finite description");
    }
    boolean provided = provided(type.boxed()) != null;
    JsonFormat format = site.format();
    if ((ScalarLinker.covers(type.raw())
            && (!provided || (format != null && !format.pattern().isEmpty())))
        || (!provided
            && (BuiltInTypes.covers(type.raw())
                || BuiltInTypes.isContainer(type.raw())
                || ContainerLinker.isJsonNullable(type.raw())))) {
      // A conversion on a container is meant for the beans in it.
      List<TypeUse> arguments =
          type.arguments().stream()
              .map(each -> each.annotated(Constraints.conversions(use)))
              .toList();
      Node node = derive(new TypeUse(type.raw(), arguments, List.of()), site, false);
      return site.lens().foreign() && type.raw() == Object.class
          ? bridging.validated(node, type, site)
          : node;
    }
    LinkContext inside = requirements.inside(type.raw(), site.converting(use));
    Node shared = share(type, type, inside, () -> bridging.typed(type, inside));
    if (site.lens().foreign()
        && !Modifier.isFinal(type.raw().getModifiers())
        && !(NodeTraits.core(shared) instanceof Bridged)) {
      // What Jackson reads may be of a subclass, with constraints of its own.
      return bridging.validated(shared, type, inside);
    }
    return format != null
            && format.shape() == JsonFormat.Shape.STRING
            && NodeTraits.core(shared) instanceof Numeric
        ? new Quoted(shared)
        : shared;
  }

  /** A provider that gives a type its derived codec only marks it. */
  @Nullable Node provided(Class<?> type) {
    Node codec = codecs.provided(type);
    return codec instanceof Derived derived
            && derived.type().raw() == type
            && !BuiltInTypes.covers(type)
        ? null
        : codec;
  }

  /** Asks the sources of a codec in turn, starting after the one that is asking. */
  Node resolve(TypeUse type, LinkContext site, LinkContext.@Nullable Origin asking) {
    Node provided = asking == null ? provided(type.boxed()) : null;
    if (provided != null) {
      return link(provided, site.ownedBy(type, LinkContext.Origin.PROVIDED));
    }
    Node declared =
        asking == null || asking == LinkContext.Origin.PROVIDED
            ? CodecLookup.declared(type.raw())
            : null;
    if (declared != null) {
      return link(declared, site.ownedBy(type, LinkContext.Origin.DECLARED));
    }
    return derive(type, site, asking != null);
  }

  /**
   * With {@code asked}, a type's own codec builds on this one, so the mapper cannot stand in for
   * it.
   */
  private Node derive(TypeUse type, LinkContext site, boolean asked) {
    Class<?> raw = type.raw();
    Node node = new ScalarLinker(mappers, style.parameters()).link(raw, site.format());
    node = node != null ? node : new ContainerLinker(this, type, site).link();
    if (node != null) {
      return node;
    } else if (raw.isEnum()) {
      return enumeration(type, site, asked);
    } else if (hierarchies.ids(raw) == SubtypeResolver.Ids.PROPERTY
        && hierarchies.isUnion(raw)
        && !TypeTag.NONE.equals(site.tag())
        && (site.tag() == null || !DtoDescriptor.possible(raw))) {
      return new UnionLinker(this, type, site).tagged();
    } else if (asked && DtoDescriptor.possible(raw)) {
      return StructLinker.link(this, RecordSpec.of(raw), type, site);
    }
    return site.lens().foreign() && !CodecLookup.hasOwnCodec(raw)
        ? bridging.bridged(type, site, "Jackson reads the property that holds it")
        : new ClassLinker(this, type, site).link();
  }

  private Node enumeration(TypeUse type, LinkContext site, boolean asked) {
    Choice choice = EnumLinker.choice(type.raw(), mappers);
    if (choice == null) {
      return asked
          ? EnumLinker.choice(type.raw())
          : bridging.bridged(type, site, "its constants do not travel as plain values");
    }
    return asked || !mappers.of(type).customSerializer() ? choice : writtenByMapper(choice, type);
  }

  Node lazy(Lazy lazy, LinkContext site) {
    if (++lazyDepth > MAX_LAZY_DEPTH) {
      throw new InvalidDeclarationException(
          "a lazy codec makes a new codec at every level. Keep the codec in a constant, and return that");
    }
    Node linked =
        share(
            null,
            lazy.identity(),
            site,
            () ->
                link(
                    lazy.supplier().get(),
                    site.tag() == null ? site.part() : site.tagged(requireNonNull(site.tag()))));
    lazyDepth--;
    return linked;
  }

  Ref share(@Nullable TypeUse type, Object identity, LinkContext site, Supplier<Node> link) {
    List<@Nullable Object> key =
        Arrays.asList(identity, site.groups(), site.tag(), site.lens(), site.constrained());
    Ref ref = refs.containsKey(key) ? refs.get(key) : finished.get(key);
    if (ref == null) {
      ref = new Ref(type, site.groups());
      refs.put(key, ref);
      try {
        Node target = link.get();
        ref.resolve(type == null ? target : declarations.ofType(type.raw(), target, site));
        GraphChecker.progressing(ref);
      } catch (InvalidDeclarationException mistake) {
        // Linking goes on, to find more mistakes. Other uses of this type add none.
        ref.resolve(new AnyJson(false));
        throw mistake;
      }
    }
    return ref;
  }
}
