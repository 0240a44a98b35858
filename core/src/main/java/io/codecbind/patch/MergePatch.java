package io.codecbind.patch;

import io.codecbind.Accessor;
import io.codecbind.internal.model.Casts;
import io.codecbind.internal.patch.PatchDocument;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The typed face of a patch's document. */
final class MergePatch<T> implements Patch<T>, PatchDocument.Holder {
  private final PatchDocument document;

  MergePatch(PatchDocument document) {
    this.document = document;
  }

  @Override
  public PatchDocument document() {
    return document;
  }

  @Override
  public T applyTo(T value) {
    return Casts.unchecked(document.applyTo(value));
  }

  @Override
  public CompletableFuture<T> applyToAsync(T value) {
    return Casts.unchecked(document.applyToAsync(value));
  }

  @Override
  public <V extends @Nullable Object> Change<V> get(Accessor<T, V> field) {
    PatchDocument.Sent sent = document.get(field);
    if (sent == null) {
      return new Change.Omitted<>();
    } else if (sent.part() != null) {
      return new Change.Merged<>(new MergePatch<>(sent.part()));
    }
    return sent.cleared()
        ? new Change.Cleared<>()
        : new Change.Replaced<>(Casts.<V>unchecked(sent.value()));
  }

  @Override
  public <V extends @Nullable Object> Patch<T> set(Accessor<T, V> field, V value) {
    return new MergePatch<>(document.set(field, value));
  }

  @Override
  public <V> Patch<T> merge(Accessor<T, V> field, Patch<V> part) {
    return new MergePatch<>(document.merge(field, ((MergePatch<V>) part).document));
  }

  @Override
  public <E> Patch<T> edit(
      Accessor<T, ? extends Collection<E>> field, Map<String, ? extends List<? extends E>> edits) {
    return new MergePatch<>(document.edit(field, edits));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MergePatch<?> that && document.equals(that.document);
  }

  @Override
  public int hashCode() {
    return document.hashCode();
  }

  @Override
  public String toString() {
    return document.toString();
  }
}
