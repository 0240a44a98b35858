package io.codecbind.internal.check;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.PendingChecks.Question;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Asks some independent questions, no more than a number of them at a time. */
final class QuestionBatch {
  private final List<Question> questions;
  private final Executor executor;
  private final CompletableFuture<?> decoding;
  private final Consumer<Boolean> finished;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger unanswered;
  private volatile boolean refused;

  /**
   * @param executor goes on once a rule has answered late
   * @param decoding is failed if a rule fails; once it is done, no further rule is asked
   * @param finished is told whether all answers were yes
   */
  QuestionBatch(
      List<Question> questions,
      Executor executor,
      CompletableFuture<?> decoding,
      Consumer<Boolean> finished) {
    this.questions = questions;
    this.executor = executor;
    this.decoding = decoding;
    this.finished = finished;
    this.unanswered = new AtomicInteger(questions.size());
  }

  void start(int concurrency) {
    for (int i = Math.min(concurrency, questions.size()); i > 0; i--) {
      work();
    }
  }

  /**
   * Loops over answers that are there at once, which would otherwise nest calls without a bound.
   */
  private void work() {
    for (int index; !decoding.isDone() && (index = next.getAndIncrement()) < questions.size(); ) {
      Question question = questions.get(index);
      CompletableFuture<Boolean> answer = ask(question);
      if (!answer.isDone()) {
        CompletableFuture<?> unused =
            answer.whenCompleteAsync(
                (valid, failure) -> {
                  settle(question, answer);
                  work();
                },
                executor);
        return;
      }
      settle(question, answer);
    }
  }

  private static CompletableFuture<Boolean> ask(Question question) {
    return CompletableFuture.completedFuture(question.value()).thenCompose(question.check::ask);
  }

  private void settle(Question question, CompletableFuture<Boolean> answer) {
    try {
      boolean valid = requireNonNull(answer.join(), "It has answered with null");
      question.answer(valid);
      if (!valid) {
        refused = true;
      }
    } catch (RuntimeException e) {
      // Whatever the rule has thrown, the sender cannot mend it.
      decoding.completeExceptionally(
          new IllegalStateException(
              "A rule that was added with refineAsync has failed",
              e instanceof CompletionException ? e.getCause() : e));
      return;
    }
    if (unanswered.decrementAndGet() == 0 && !decoding.isDone()) {
      finished.accept(!refused);
    }
  }
}
