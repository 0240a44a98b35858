package io.codecbind.spring.autoconfigure;

import io.codecbind.DeclarationException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/**
 * Shows a mistake that stopped start-up as Spring Boot's short report, in place of a stack trace.
 */
final class DeclarationFailureAnalyzer extends AbstractFailureAnalyzer<DeclarationException> {
  @Override
  protected FailureAnalysis analyze(Throwable failure, DeclarationException mistake) {
    Throwable cause = mistake.getCause();
    return new FailureAnalysis(
        "Codecbind cannot use a declaration. "
            + mistake.getMessage()
            + (cause == null ? "" : System.lineSeparator() + "Caused by: " + cause),
        "Correct the declaration that is named above. For the stack trace, run with --debug.",
        mistake);
  }
}
