package io.codecbind.internal.spi;

import io.codecbind.schema.Dialect;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The schemas of one document. Describe everything first, and then finish, which names the
 * definitions.
 */
public interface SchemaDocument {
  /**
   * One parameter of a value that is read from named text. Its description includes the schema's
   * notes.
   */
  record Parameter(
      String name,
      boolean required,
      boolean list,
      boolean structured,
      @Nullable String description,
      Map<String, Object> schema) {}

  /** The finished schemas: {@code spell} turns what {@link #describe} gave into the dialect. */
  record Finished(
      UnaryOperator<Map<String, Object>> spell, Map<String, Map<String, Object>> definitions) {}

  Map<String, Object> describe(CompiledCodec codec, SchemaDirection flow);

  /** Describes input where null cannot be spelled, or means no more than leaving the value out. */
  Map<String, Object> describePresent(CompiledCodec codec);

  /** Describes input in place, rather than by a reference to its definition. */
  Map<String, Object> describeInPlace(CompiledCodec codec);

  /**
   * The parameters of a codec under a name, which is empty for a record that takes a whole source.
   *
   * @param loaded the types that the application makes from one text, such as an id
   */
  List<Parameter> parameters(String name, CompiledCodec codec, Predicate<Class<?>> loaded);

  /** Names the definitions that the roots reach, avoiding names that the document already has. */
  Finished finish(Collection<Map<String, Object>> roots, Set<String> taken, Dialect dialect);

  /** One schema, spelled out at the top, with the definitions that it needs. */
  Map<String, Object> standalone(Map<String, Object> described, Dialect dialect);
}
