package io.codecbind.internal.patch;

import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the faults that a patch has caused from those that the stored value had before. */
final class SenderFaults {
  /** The origin of a fault in a value that was kept. */
  private static final Object STORED = new Object();

  private SenderFaults() {}

  /** Such a value is the server's data, so it is never echoed. */
  static void onStored(Fault fault) {
    fault.concealKeys().origin(STORED);
  }

  static boolean isStored(Fault fault) {
    return STORED.equals(fault.origin());
  }

  /**
   * The faults that the sender can mend: not those in kept values, nor rules across fields that
   * were broken already.
   */
  static Faults ofSender(Faults all, Patcher patcher, @Nullable Object old, Object json) {
    Set<List<Object>> earlier =
        Verifier.verifyStored(patcher.target(), old, patcher.limits()).all().stream()
            .map(SenderFaults::identity)
            .collect(Collectors.toSet());
    Faults own = new Faults(patcher.limits().maxErrors());
    all.all().stream()
        .filter(
            fault ->
                !isStored(fault)
                    && (SentKeys.names(json, fault.segments())
                        || !earlier.contains(identity(fault))))
        .forEach(own::add);
    if (all.truncated() && own.size() > 0) {
      own.truncate();
    }
    return own;
  }

  private static List<Object> identity(Fault fault) {
    return List.of(
        fault.segments(),
        fault.code(),
        fault.params(),
        FaultReporter.DEFAULT.report(fault.copy().conceal()).message());
  }
}
