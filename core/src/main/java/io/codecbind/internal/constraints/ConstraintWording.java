package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.MessageContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A constraint's message template, filled by the application's interpolator only when it is
 * reported.
 */
final class ConstraintWording implements FaultMessage {
  private final DeclaredConstraint constraint;
  private final Constraints constraints;
  private final String template;
  private final String standardKey;
  private final boolean custom;

  ConstraintWording(DeclaredConstraint constraint, Constraints constraints) {
    this.constraint = constraint;
    this.constraints = constraints;
    this.template = constraint.message();
    this.standardKey = constraint.type().getName() + ".message";
    this.custom =
        !template.isEmpty()
            && (constraint.standardName().isEmpty() || !template.equals("{" + standardKey + "}"));
  }

  DeclaredConstraint constraint() {
    return constraint;
  }

  /** The message as the Validator words it. */
  String byValidator(@Nullable Object value, Locale locale) {
    return constraints.validators().interpolate(constraint, value, locale);
  }

  @Override
  public boolean custom() {
    return custom;
  }

  @Override
  public @Nullable String text(MessageContext scope) {
    if (!custom
        && (template.isEmpty()
            || (scope.lookUp(standardKey) == null && !constraints.bundles(standardKey)))) {
      return null;
    }
    if (template.indexOf('{') < 0 && template.indexOf('\\') < 0) {
      return template;
    }
    String keyed =
        template.startsWith("{") && template.endsWith("}")
            ? scope.lookUp(template.substring(1, template.length() - 1))
            : null;
    return constraints
        .validators()
        .interpolate(requireNonNullElse(keyed, template), constraint, scope);
  }
}
