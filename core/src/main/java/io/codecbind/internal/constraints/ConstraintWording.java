package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.fault.Scope;
import io.codecbind.internal.fault.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A constraint's message template, filled by the application's interpolator only when it is
 * reported.
 */
record ConstraintWording(Declared constraint, Constraints constraints) implements Wording {

  @Override
  public boolean custom() {
    String template = constraint.message();
    return !template.isEmpty()
        && (constraint.standardName().isEmpty() || !template.equals("{" + defaultKey() + "}"));
  }

  @Override
  public @Nullable String text(Scope scope) {
    String template = constraint.message();
    if (!custom()
        && (template.isEmpty()
            || (scope.lookUp(defaultKey()) == null && !constraints.bundles(defaultKey())))) {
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

  private String defaultKey() {
    return constraint.type().getName() + ".message";
  }
}
