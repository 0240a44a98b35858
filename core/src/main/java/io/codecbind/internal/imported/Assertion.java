package io.codecbind.internal.imported;

import io.codecbind.internal.fault.Fault;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** One keyword's check on a JSON value. */
@FunctionalInterface
interface Assertion {

  /** Adds a fault for each thing wrong, with its path from {@code value} on. */
  void check(JsonNode value, Run run, List<Fault> faults);

  /**
   * One validation. It remembers each reference's verdict on each value, so nested unions stay
   * linear.
   */
  final class Run {
    /** More than any response lists; it bounds the work on input that is wrong all over. */
    static final int MAX_FAULTS = 1000;

    private final IdentityHashMap<Assertion, IdentityHashMap<JsonNode, List<Fault>>> verdicts =
        new IdentityHashMap<>();

    List<Fault> faults(Assertion assertion, JsonNode value) {
      List<Fault> faults = new ArrayList<>();
      assertion.check(value, this, faults);
      return faults;
    }

    void checkPart(Assertion assertion, JsonNode part, Object segment, List<Fault> faults) {
      int mark = faults.size();
      if (mark < MAX_FAULTS) {
        assertion.check(part, this, faults);
        faults.subList(mark, faults.size()).forEach(fault -> fault.under(segment));
      }
    }

    void checkOnce(Assertion assertion, JsonNode value, List<Fault> faults) {
      IdentityHashMap<JsonNode, List<Fault>> known =
          verdicts.computeIfAbsent(assertion, absent -> new IdentityHashMap<>());
      List<Fault> verdict = known.get(value);
      if (verdict == null) {
        verdict = faults(assertion, value);
        known.put(value, verdict);
      }
      verdict.forEach(fault -> faults.add(fault.copy()));
    }
  }
}
