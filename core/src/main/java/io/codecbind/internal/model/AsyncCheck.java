package io.codecbind.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The test of a rule that waits. It is only noted while a value is read, and asked afterwards.
 * Equal only to itself.
 */
public final class AsyncCheck implements Predicate<Object> {
  private final Function<Object, ? extends CompletionStage<Boolean>> question;

  public AsyncCheck(Function<Object, ? extends CompletionStage<Boolean>> question) {
    this.question = requireNonNull(question);
  }

  /** False only if the check is known to refuse the value. */
  @Override
  public boolean test(Object value) {
    return PendingChecks.note(this, value);
  }

  public CompletionStage<Boolean> ask(Object value) {
    return question.apply(value);
  }

  /** A test that passes, and only shows that something inside its node runs a check. */
  public record Marker(AsyncCheck check) implements Predicate<Object> {
    @Override
    public boolean test(Object value) {
      return true;
    }
  }

  /** The check that a rule runs or marks; null for any other rule. */
  public static @Nullable AsyncCheck of(Rule rule) {
    return rule.test() instanceof Marker marker
        ? marker.check
        : rule.test() instanceof AsyncCheck check ? check : null;
  }
}
