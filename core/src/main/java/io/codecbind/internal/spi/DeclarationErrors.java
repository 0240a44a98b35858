package io.codecbind.internal.spi;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the mistakes in the parts of a declaration, so that all are reported together. */
public final class DeclarationErrors {
  private @Nullable InvalidDeclarationException found;

  /** Maps all of some parts, or throws the mistakes of all. */
  public static <P, T> List<T> mapAll(List<P> parts, Function<P, T> work) {
    DeclarationErrors mistakes = new DeclarationErrors();
    List<T> results =
        parts.stream()
            .flatMap(part -> Stream.ofNullable(mistakes.attempt(() -> work.apply(part))))
            .toList();
    mistakes.throwIfAny();
    return results;
  }

  /** The result of some work; null if it has met a mistake. */
  public <T> @Nullable T attempt(Supplier<? extends @Nullable T> work) {
    try {
      return work.get();
    } catch (InvalidDeclarationException mistake) {
      if (found == null) {
        found = mistake;
      } else if (!found.all().contains(mistake)) {
        found.add(mistake);
      }
      return null;
    }
  }

  public void check(Runnable work) {
    Object unused =
        attempt(
            () -> {
              work.run();
              return null;
            });
  }

  public boolean isEmpty() {
    return found == null;
  }

  /** Throws one mistake that holds all, and forgets them. */
  public void throwIfAny() {
    InvalidDeclarationException all = found;
    found = null;
    if (all != null) {
      throw all;
    }
  }
}
