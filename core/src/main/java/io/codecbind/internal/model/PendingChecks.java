package io.codecbind.internal.model;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.Outcome;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The questions that the rules which wait have about one input. Reading never waits: it takes an
 * open question to be answered with yes, and is done again if one is answered with no. They are
 * found by the thread, since a mapper may stand between the readers.
 */
public final class PendingChecks {
  private static final ThreadLocal<PendingChecks> CURRENT = new ThreadLocal<>();
  private static final PendingChecks SKIPPING = new PendingChecks(0, null);

  /** One check on one value. */
  public static final class Question {
    public final AsyncCheck check;
    private Object value;
    private volatile @Nullable Boolean answer;

    private Question(AsyncCheck check, Object value) {
      this.check = check;
      this.value = value;
    }

    public Object value() {
      return value;
    }

    public void answer(boolean valid) {
      answer = valid;
    }
  }

  /** Stands for a value whose {@code equals} may not recognise it when it is read again. */
  private record Position(int count) {}

  private final int limit;
  private final @Nullable PendingChecks earlier;
  private final Map<List<Object>, Question> questions = new HashMap<>();
  private final Map<AsyncCheck, Integer> counts = new HashMap<>();
  private final Set<Question> met = new LinkedHashSet<>();
  private final Set<Object> invalid = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Takes the checks of an earlier reading of the same input, whose answers still count. */
  public PendingChecks(int limit, @Nullable PendingChecks earlier) {
    this.limit = limit;
    this.earlier = earlier;
  }

  /** Null unless this thread is reading for someone who waits, or who skips these rules. */
  public static @Nullable PendingChecks current() {
    return CURRENT.get();
  }

  public static boolean areSkipped() {
    return CURRENT.get() == SKIPPING;
  }

  /** Runs work on values that no sender has chosen, such as defaults, stored data and test data. */
  public static <T extends @Nullable Object> T skipping(Supplier<T> work) {
    return SKIPPING.during(work);
  }

  public static InvalidDeclarationException cannotWait() {
    return new InvalidDeclarationException(
        "a rule that was added with refineAsync has to be waited for, which is not possible here. Use decodeAsync, or take the value as a handler's own parameter");
  }

  static boolean note(AsyncCheck check, Object value) {
    PendingChecks pending = CURRENT.get();
    if (pending == null) {
      throw cannotWait();
    }
    return pending == SKIPPING || pending.add(check, value);
  }

  /** Notes that another rule has refused a value, so that nobody needs to be asked about it. */
  public static void withdraw(@Nullable Object value) {
    PendingChecks pending = CURRENT.get();
    if (value != null && pending != null && pending != SKIPPING) {
      pending.invalid.add(value);
    }
  }

  /** Reads the input once. */
  public Outcome read(Supplier<Outcome> reading) {
    counts.clear();
    met.clear();
    invalid.clear();
    try {
      return during(reading);
    } catch (DecodeAbortedException abort) {
      return Outcome.of(abort.fault());
    }
  }

  /**
   * What the latest reading has left open. A valid outcome rests on no answer that was given for a
   * position alone.
   */
  public List<Question> open(Outcome outcome) {
    return met.stream()
        .filter(
            question ->
                outcome.failed()
                    ? question.answer == null && !invalid.contains(question.value)
                    : question.answer == null || !isRecognisable(question.value.getClass()))
        .toList();
  }

  private boolean add(AsyncCheck check, Object value) {
    int count = counts.merge(check, 1, Integer::sum);
    boolean recognisable = isRecognisable(value.getClass());
    List<Object> key = List.of(check, recognisable ? value : new Position(count));
    Question before = earlier == null || !recognisable ? null : earlier.questions.get(key);
    Question question = questions.computeIfAbsent(key, absent -> new Question(check, value));
    if (questions.size() > limit) {
      throw new DecodeAbortedException(
          Code.TOO_COMPLEX.fault("checks").params(Map.of("max", limit)), null);
    }
    question.value = value;
    if (before != null && question.answer == null) {
      question.answer = before.answer;
    }
    if (Objects.equals(question.answer, false)) {
      return false;
    }
    met.add(question);
    return true;
  }

  private <T extends @Nullable Object> T during(Supplier<T> work) {
    PendingChecks outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Whether a type is a scalar, or a record of one. */
  private static boolean isRecognisable(Class<?> type) {
    if (type.isRecord()) {
      RecordComponent[] parts = type.getRecordComponents();
      return parts.length == 1
          && !parts[0].getType().isRecord()
          && isRecognisable(parts[0].getType());
    }
    return type.isPrimitive()
        || Enum.class.isAssignableFrom(type)
        || (type.getClassLoader() == null && Comparable.class.isAssignableFrom(type));
  }
}
