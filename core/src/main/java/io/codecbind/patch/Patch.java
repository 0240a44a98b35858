package io.codecbind.patch;

import io.codecbind.Accessor;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Node.Patched;
import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.model.PatchType;
import io.codecbind.internal.patch.PatchDocument;
import io.codecbind.internal.service.CodecInternals;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Merge Patch (RFC 7396) of a {@code T}: an omitted field is kept, null clears it where the
 * field allows, records and maps merge, and a list is replaced or {@linkplain ListEdits edited}.
 * Patches are immutable, and only Codecbind implements this interface.
 *
 * <pre>{@code
 * @PatchMapping("/pets/{id}")
 * Pet change(@PathVariable long id, @RequestBody Patch<Pet> patch) {
 *   return pets.save(patch.applyTo(pets.get(id)));
 * }
 * }</pre>
 */
@PatchType(MergePatch.class)
public interface Patch<T> {

  /** A patch that changes nothing, to build on. */
  static <T> Patch<T> of(Class<T> type) {
    Codec<T> codec = Codecs.of(type);
    Program unused = CodecInternals.program(codec);
    return new MergePatch<>(
        PatchDocument.empty(() -> CodecInternals.program(codec).patcher(), NodeModel.node(codec)));
  }

  /** The codec of patches to what another codec decodes. */
  static <T> Codec<Patch<T>> codec(Codec<T> target) {
    return CodecInternals.codec(
        target,
        new Patched(
            NodeModel.node(target), document -> new MergePatch<>((PatchDocument) document)));
  }

  /**
   * A new value with this patch applied. Every rule is checked on the result, and no kept field is
   * transformed again.
   *
   * @throws DecodeException if the result is invalid; for a request's patch, the answer is a 400
   */
  T applyTo(T value);

  /**
   * Like {@link #applyTo}, but it does not block for a rule of {@link Codec#refineAsync} on the
   * merged value. The future fails with what {@code applyTo} would throw.
   */
  default CompletableFuture<T> applyToAsync(T value) {
    return CompletableFuture.completedFuture(value).thenApply(this::applyTo);
  }

  /** What was sent for a field. */
  <V extends @Nullable Object> Change<V> get(Accessor<T, V> field);

  /**
   * This patch, also setting a field. Null or an empty {@code Optional} clears it; a map is merged.
   */
  <V extends @Nullable Object> Patch<T> set(Accessor<T, V> field, V value);

  /** This patch, also changing a part of a field. */
  <V> Patch<T> merge(Accessor<T, V> field, Patch<V> part);

  /** This patch, also editing a list. See {@link ListEdits} for the keys. */
  <E> Patch<T> edit(
      Accessor<T, ? extends Collection<E>> field, Map<String, ? extends List<? extends E>> edits);
}
