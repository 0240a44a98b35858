package io.codecbind.internal.check;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Path;
import org.jspecify.annotations.Nullable;

/** What a container knows about one of its parts, and adds to that part's faults. */
public record FaultDecorator(String expected, boolean secret) {

  public static FaultDecorator of(Node node) {
    // A class's name means something to a client only where a schema has it.
    boolean unnamed =
        NodeTraits.core(node) instanceof Node.Bridged bridged
            && bridged.bridge() != null
            && requireNonNull(bridged.bridge()).conventionalType() == null
            && NodeTraits.spine(node).stream().noneMatch(Wrapper.Named.class::isInstance);
    return new FaultDecorator(unnamed ? "any" : NodeTraits.name(node), NodeTraits.secret(node));
  }

  /**
   * Completes the faults recorded since {@code mark}, and moves them under a segment if given one.
   */
  public void claim(Faults faults, int mark, @Nullable Object segment) {
    for (int i = mark; i < faults.size(); i++) {
      Fault fault = faults.all().get(i);
      if (fault.atRoot() && fault.expected() == null) {
        fault.expected(expected);
      }
      if (secret) {
        fault.concealKeys();
      }
      if (segment != null) {
        fault.under(segment);
      }
    }
  }

  /** The step of a path for a map's key that stands in this place. */
  public Path.Key key(String sent) {
    return secret ? Path.Key.MASKED : new Path.Key(sent);
  }
}
