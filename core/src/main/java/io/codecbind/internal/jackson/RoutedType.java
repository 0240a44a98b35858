package io.codecbind.internal.jackson;

import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.spi.TypeUse;
import java.util.function.Predicate;

/** A codec-backed type that a mapper has met, and its program. */
record RoutedType(TypeUse type, Program program) {
  /**
   * A mapper keeps its deserializers, even those that it made before the type had set its {@code
   * CODEC}.
   */
  @Override
  public Program program() {
    return program.isLasting() ? program : program.relinked();
  }

  /** Whether the codec reads the type itself, rather than by the mapper that is asking. */
  boolean reads() {
    return byItself(other -> other.reading().always());
  }

  boolean writes() {
    return byItself(Delegated::writes);
  }

  /** A value type's content may be left to the mapper, while the type is not. */
  private boolean byItself(Predicate<Delegated> leftToMapper) {
    return NodeTraits.spine(program.node()).stream()
        .takeWhile(
            part ->
                !(part instanceof Branded || part instanceof Converted || part instanceof Piped))
        .noneMatch(
            part ->
                (part instanceof Bridged bridged && bridged.type() == type.raw())
                    || (part instanceof Delegated other && leftToMapper.test(other)));
  }
}
