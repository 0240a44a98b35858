package io.codecbind.internal.service;

import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.model.ChildNodes;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.Unlinked.Deferred;
import io.codecbind.internal.model.Unlinked.Derived;
import io.codecbind.internal.model.Unlinked.Lazy;
import io.codecbind.internal.model.Unlinked.RecordSpec;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the Java types in a codec that is not linked, as there are no beans ahead of time. */
final class DescribedTypes {

  /** A lazy codec that is made anew at every level is a mistake, which start-up reports. */
  private static final int MAX_NODES = 2_000;

  private final List<TypeUse> found = new ArrayList<>();
  private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Engine engine;

  private DescribedTypes(Engine engine) {
    this.engine = engine;
  }

  static List<TypeUse> of(Node codec, Engine engine) {
    DescribedTypes types = new DescribedTypes(engine);
    types.visit(codec);
    return types.found;
  }

  private void visit(Node node) {
    if (visited.size() > MAX_NODES
        || !visited.add(node instanceof Lazy lazy ? lazy.identity() : node)) {
      return;
    }
    if (node instanceof Derived derived) {
      found.add(derived.type());
    } else if (node instanceof Deferred deferred) {
      build(deferred);
    }
    Optional.ofNullable(namedClass(node)).map(TypeUse::of).ifPresent(found::add);
    parts(node).forEach(this::visit);
  }

  private void build(Deferred struct) {
    try {
      visit(
          struct
              .build()
              .apply(
                  TypeUse.of(struct.type()),
                  part -> {
                    visit(part);
                    return engine.program(part).node();
                  }));
    } catch (InvalidDeclarationException needsBeans) {
      // Its parts so far are noted, and those of a bean's codec are found from that bean.
    }
  }

  private static @Nullable Class<?> namedClass(Node node) {
    if (node instanceof RecordSpec spec) {
      return spec.type();
    } else if (node instanceof Branded branded) {
      return branded.type();
    } else if (node instanceof Bridged bridged) {
      return bridged.type();
    } else if (node instanceof Deferred deferred) {
      return deferred.type();
    }
    return node instanceof Choice choice ? choice.enumType() : null;
  }

  private static Collection<Node> parts(Node node) {
    if (node instanceof Lazy lazy) {
      return List.of(lazy.supplier().get());
    }
    return node instanceof RecordSpec spec
        ? spec.overrides().values()
        : node instanceof Struct ? List.of() : ChildNodes.of(node);
  }
}
