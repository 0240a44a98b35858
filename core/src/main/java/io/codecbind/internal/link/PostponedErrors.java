package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Struct;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The mistakes in records that were linked without their faulty fields. The audit reports each
 * where it meets the record.
 */
final class PostponedErrors {
  private record Pending(String type, Instantiation assembly, DeclarationErrors mistakes) {}

  private final List<Pending> records = new ArrayList<>();

  void add(Struct struct, DeclarationErrors mistakes) {
    records.add(new Pending(struct.type().raw().getSimpleName(), struct.assembly(), mistakes));
  }

  @SuppressWarnings(
      "ReferenceEquality") // An assembly stays the same object when its struct is wrapped or
  // copied.
  void throwThoseOf(Struct struct) {
    records.stream()
        .filter(pending -> pending.assembly == struct.assembly())
        .forEach(pending -> pending.mistakes.throwIfAny());
  }

  /** Runs some linking, and throws its mistakes together with any that the audit has not met. */
  Node reportedAfter(Supplier<Node> linking) {
    DeclarationErrors all = new DeclarationErrors();
    Node root = null;
    try {
      root = all.attempt(linking);
    } catch (RuntimeException unexpected) {
      // A record that lacks a field may fail in any way, as when a default value calls its
      // constructor.
      if (records.stream().allMatch(pending -> pending.mistakes.isEmpty())) {
        throw unexpected;
      }
    }
    for (Pending pending : records) {
      all.check(
          () ->
              InvalidDeclarationException.within(
                  " > " + pending.type,
                  () -> {
                    pending.mistakes.throwIfAny();
                    return pending;
                  }));
    }
    all.throwIfAny();
    return requireNonNull(root);
  }
}
