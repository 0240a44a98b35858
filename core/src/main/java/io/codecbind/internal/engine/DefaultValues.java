package io.codecbind.internal.engine;

import io.codecbind.internal.check.Verifier;
import io.codecbind.internal.link.DefaultEvaluator;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.FaultReport;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.Outcome;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;

/** Decodes and checks the defaults and examples that authors declare. */
record DefaultValues(Settings settings, Function<Node, JsonDocuments> compiler)
    implements DefaultEvaluator {

  @Override
  public DefaultSupplier decoding(Node node, String text, boolean bare) {
    JsonDocuments documents = compiler.apply(node);
    StringBuilder quoted = new StringBuilder("\"");
    JsonStringEncoder.getInstance().quoteAsString(text, quoted);
    String json = bare ? quoted.append('"').toString() : text;
    return () ->
        valueOf(PendingChecks.skipping(() -> documents.read(json)), "default \"" + text + "\"");
  }

  static @Nullable Object valueOf(Outcome outcome, String what) {
    refuse(outcome.faults(), what);
    return outcome.value();
  }

  @Override
  public void verify(Node node, @Nullable Object value, String what) {
    Faults faults = faults(node, value);
    // A date in an example is meant to age.
    if (what.equals("default")
        || !faults.all().stream()
            .allMatch(fault -> fault.is(Code.TOO_EARLY) || fault.is(Code.TOO_LATE))) {
      refuse(faults, what);
    }
  }

  @Override
  public boolean accepts(Node node, @Nullable Object value) {
    return faults(node, value).size() == 0;
  }

  private Faults faults(Node node, @Nullable Object value) {
    return PendingChecks.skipping(() -> Verifier.verify(node, value, settings.limits()));
  }

  private static void refuse(Faults faults, String what) {
    if (faults.size() > 0) {
      FaultReport first = FaultReporter.DEFAULT.report(faults.all().get(0));
      throw new InvalidDeclarationException(
          "the "
              + what
              + " is invalid"
              + (first.fault().atRoot() ? "" : " at " + first.field())
              + " ("
              + first.message()
              + "). Give a value that the codec accepts");
    }
  }
}
