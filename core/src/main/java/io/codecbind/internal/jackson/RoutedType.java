package io.codecbind.internal.jackson;

import io.codecbind.internal.check.StoredValues;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Delegated;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Ref;
import io.codecbind.internal.reflect.CodecLookup;
import io.codecbind.internal.spi.TypeUse;
import java.util.function.Predicate;
import java.util.stream.Stream;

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

  /** Whether the type's own codec makes something else of a value than was sent. */
  boolean transformsFields() {
    Node root = program.node();
    Stream<Node> fields =
        NodeTraits.core(root) instanceof Struct struct
            ? struct.fields().stream().map(Field::node)
            : Stream.empty();
    return (CodecLookup.declared(type.raw()) != null
            || program.engine().settings().codecs().provided(type.raw()) != null)
        && Stream.concat(
                NodeTraits.spine(root).stream(),
                fields.flatMap(
                    field ->
                        NodeTraits.spine(field).stream().takeWhile(part -> !(part instanceof Ref))))
            .anyMatch(
                part ->
                    part instanceof Converted
                        || part instanceof Piped
                        || StoredValues.isTransform(part));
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
