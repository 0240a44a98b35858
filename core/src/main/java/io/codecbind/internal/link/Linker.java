package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Deferred;
import io.codecbind.internal.model.Node.Derived;
import io.codecbind.internal.model.Node.Dictionary;
import io.codecbind.internal.model.Node.Lazy;
import io.codecbind.internal.model.Node.NullOr;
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
import io.codecbind.internal.model.Node.Wrapper;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.reflect.Backing;
import io.codecbind.internal.reflect.Builtins;
import io.codecbind.internal.reflect.DtoShape;
import io.codecbind.internal.reflect.JacksonPaths;
import io.codecbind.patch.Patch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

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
  final Declarations declarations;

  private final Backing backing;
  private final Supplier<ObjectMapper> mapper;
  private final Map<List<@Nullable Object>, Ref> refs = new HashMap<>();
  private final Map<List<@Nullable Object>, Ref> finished;
  final Evaluator evaluator;
  private int lazyDepth;

  /**
   * Takes the types that earlier linkers with the same settings have finished, and adds to them.
   */
  public Linker(
      WireStyle style,
      Backing backing,
      Constraints constraints,
      Supplier<ObjectMapper> mapper,
      Evaluator evaluator,
      Map<List<@Nullable Object>, Ref> finished) {
    this.finished = finished;
    this.evaluator = evaluator;
    this.style = style;
    this.backing = backing;
    this.mapper = mapper;
    this.constraints = constraints;
    this.declarations = new Declarations(this, evaluator);
  }

  /** Links a codec that stands alone. */
  public Node root(Node node, List<Class<?>> groups) {
    return audited(link(node, Site.of(groups)));
  }

  /** Links a handler's parameter, whose annotations count as a field's do. */
  public Node parameter(
      TypeUse type, @Nullable Node codec, boolean optional, List<Class<?>> groups) {
    Site site = Site.of(groups).declaring(groups, constraints.coverage(type, groups).mode(), null);
    return audited(declarations.field(type, codec, optional, site));
  }

  private Node audited(Node root) {
    Audit.of(root, evaluator, new HashSet<>(refs.values()));
    refs.forEach(
        (key, ref) -> {
          if (key.get(0) instanceof TypeUse) {
            finished.putIfAbsent(key, ref);
          }
        });
    return root;
  }

  Node link(Node node, Site site) {
    if (node instanceof Ref) {
      return node;
    } else if (node instanceof Derived derived) {
      return site.owns(derived.type().raw())
          ? resolve(requireNonNull(site.owner()), site, site.origin())
          : declarations.element(derived.type(), site);
    } else if (site.owner() == null
        && Traits.core(node) instanceof RecordSpec spec
        && node.equals(Backing.declared(spec.type()))) {
      return type(TypeUse.of(spec.type()), site);
    } else if (node instanceof RecordSpec spec) {
      TypeUse type =
          site.owns(spec.type()) ? requireNonNull(site.owner()) : TypeUse.of(spec.type());
      return site.owner() != null
          ? Records.link(this, spec, type, site)
          : share(type, spec, site, () -> Records.link(this, spec, type, site));
    } else if (node instanceof Deferred deferred) {
      Supplier<Node> build = () -> deferred.build().apply(part -> link(part, site.part()));
      return site.owner() == null && deferred.type().isRecord()
          ? share(TypeUse.of(deferred.type()), deferred, site, build)
          : build.get();
    } else if (node instanceof Lazy lazy) {
      return lazy(lazy, site);
    } else if (node instanceof Piped piped) {
      return new Piped(link(piped.inner(), site.part()), link(piped.next(), site));
    } else if (node instanceof Wrapper wrapper) {
      return wrapper.withInner(link(wrapper.inner(), site));
    }
    return container(node, site.part());
  }

  private Node container(Node node, Site site) {
    if (node instanceof Sequence sequence) {
      return new Sequence(
          Mistake.within("[]", () -> link(sequence.element(), site)), sequence.type());
    } else if (node instanceof Dictionary map) {
      return new Dictionary(
          link(map.key(), site), Mistake.within(".*", () -> link(map.value(), site)));
    } else if (node instanceof Bridged bridged) {
      return constraints.apply(
          bridged, site.groups(), path -> JacksonPaths.of(path, bridged.type(), mapper.get()));
    } else if (node instanceof Patched patch) {
      return new Patched(link(patch.target(), site));
    } else if (node instanceof Tuple tuple) {
      return new Tuple(
          tuple.elements().stream()
              .map(element -> Mistake.within("[]", () -> link(element, site)))
              .toList());
    } else if (node instanceof Union union) {
      return new Union(union.options().stream().map(option -> link(option, site)).toList());
    } else if (node instanceof Tagged tagged) {
      Map<String, Node> variants = new LinkedHashMap<>();
      tagged
          .variants()
          .forEach(
              (tag, variant) ->
                  variants.put(tag, link(variant, site.tagged(new Tag(tagged.property(), tag)))));
      return new Tagged(tagged.property(), variants);
    }
    return node;
  }

  /** The codec of a type, leaving aside the annotations on this use of it. */
  Node type(TypeUse use, Site site) {
    TypeUse type = use.unannotated();
    if (type.depth() > MAX_TYPE_DEPTH) {
      throw new Mistake(
          type.raw().getSimpleName()
              + " refers to itself with ever deeper type arguments, so it has no finite description");
    }
    JsonFormat format = site.format();
    if (format != null && !format.pattern().isEmpty() && type.arguments().isEmpty()) {
      return Builtins.patterned(type.boxed(), format);
    }
    boolean shared = !Builtins.covers(type.raw()) || backing.provided(type.boxed()) != null;
    return shared ? share(type, type, site, () -> resolve(type, site, null)) : derive(type, site);
  }

  /** Asks the sources of a codec in turn, starting after the one that is asking. */
  private Node resolve(TypeUse type, Site site, Site.@Nullable Origin asking) {
    Node provided = asking == null ? backing.provided(type.boxed()) : null;
    if (provided != null) {
      return link(provided, site.ownedBy(type, Site.Origin.PROVIDED));
    }
    Node declared =
        asking == null || asking == Site.Origin.PROVIDED ? Backing.declared(type.raw()) : null;
    if (declared != null) {
      return link(declared, site.ownedBy(type, Site.Origin.DECLARED));
    }
    return derive(type, site);
  }

  private Node derive(TypeUse type, Site site) {
    Class<?> raw = type.raw();
    Node leaf = Builtins.leaf(type.boxed());
    if (leaf != null) {
      return leaf;
    } else if (raw == Optional.class) {
      return new Optionally(new NullOr(declarations.element(type.argument(0), site.part())));
    } else if (raw.isArray() || Builtins.isCollection(raw)) {
      return container(
          new Sequence(
              new Derived(type.argument(0)), raw.isArray() || raw == Set.class ? raw : List.class),
          site.part());
    } else if (raw == Map.class) {
      TypeUse key = type.argument(0);
      Node keys =
          key.raw() == Object.class
              ? new Text()
              : declarations.element(key, site.declaring(site.groups(), site.mode(), null));
      return new Dictionary(
          keys, Mistake.within(".*", () -> declarations.element(type.argument(1), site.part())));
    } else if (raw == Patch.class) {
      return new Patched(declarations.element(type.argument(0), site.part()));
    } else if (raw.isEnum()) {
      return Enums.choice(raw);
    } else if (raw.isRecord()) {
      return Records.link(this, RecordSpec.of(raw), type, site);
    } else if (SealedTypes.isUnion(raw) && (site.tag() == null || !DtoShape.possible(raw))) {
      return SealedTypes.link(this, type, site);
    }
    String obstacle = Classes.obstacle(raw);
    if (obstacle != null) {
      throw new Mistake("no codec for " + type + ". " + obstacle);
    }
    return Records.link(this, RecordSpec.of(raw), type, site);
  }

  private Node lazy(Lazy lazy, Site site) {
    if (++lazyDepth > MAX_LAZY_DEPTH) {
      throw new Mistake(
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

  private Ref share(@Nullable TypeUse type, Object identity, Site site, Supplier<Node> link) {
    List<@Nullable Object> key = Arrays.asList(identity, site.groups(), site.tag());
    Ref ref = refs.containsKey(key) ? refs.get(key) : finished.get(key);
    if (ref == null) {
      ref = new Ref(type, site.groups());
      refs.put(key, ref);
      Node target = link.get();
      ref.resolve(type == null ? target : declarations.ofType(type.raw(), target, site));
      Audit.progressing(ref);
    }
    return ref;
  }
}
