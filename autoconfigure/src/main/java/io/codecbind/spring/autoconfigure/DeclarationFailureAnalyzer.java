package io.codecbind.spring.autoconfigure;

import io.codecbind.DeclarationException;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/**
 * Shows a mistake that stopped start-up as Spring Boot's short report, in place of a stack trace.
 */
final class DeclarationFailureAnalyzer extends AbstractFailureAnalyzer<DeclarationException> {
  @Override
  protected FailureAnalysis analyze(Throwable failure, DeclarationException mistake) {
    return new FailureAnalysis(
        (mistake instanceof InvalidDeclarationException several ? several.all() : List.of(mistake))
            .stream()
                .map(DeclarationFailureAnalyzer::describe)
                .collect(Collectors.joining(System.lineSeparator().repeat(2))),
        "Correct each declaration that is named above. For the stack trace, run with --debug.",
        mistake);
  }

  private static String describe(Throwable mistake) {
    Throwable cause = mistake.getCause();
    return "Codecbind cannot use a declaration. "
        + (mistake instanceof InvalidDeclarationException one
            ? one.describe()
            : mistake.getMessage())
        + (cause == null ? "" : System.lineSeparator() + "Caused by: " + cause);
  }
}
