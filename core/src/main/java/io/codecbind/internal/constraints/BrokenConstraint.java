package io.codecbind.internal.constraints;

import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.model.Wrapper.Checked;
import io.codecbind.internal.model.Wrapper.Converted;
import io.codecbind.internal.model.Wrapper.Optionally;
import io.codecbind.internal.model.Wrapper.Piped;
import io.codecbind.internal.model.Wrapper.Secret;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.MessageContext;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fault as a Validator would have reported it, for code that expects a Validator's violations.
 */
record BrokenConstraint(
    ConstraintDescriptor<?> getConstraintDescriptor,
    String getMessage,
    @Nullable Object getInvalidValue,
    jakarta.validation.Path getPropertyPath)
    implements ConstraintViolation<Object> {

  /**
   * Takes the node at the fault's place if it is known, and what that place holds if nothing sets
   * it.
   */
  static List<ConstraintViolation<Object>> behind(
      Fault fault,
      @Nullable Node node,
      DefaultSupplier omitted,
      List<Object> path,
      FaultReporter reporter,
      Locale locale) {
    boolean withheld =
        reporter.withholds(fault)
            || (node != null && NodeTraits.anywhere(node, Secret.class::isInstance));
    if (fault.origin() instanceof ConstraintViolation<?> violation) {
      return List.of(of(violation, path, withheld ? reporter.report(fault).message() : null));
    }
    Stream<Rule.Breach> breaches =
        fault.origin() instanceof Rule.Breach breach
            ? Stream.of(breach)
            : fault.is(Code.REQUIRED) && node != null
                ? breachesIfEmpty(node, omitted)
                : Stream.empty();
    return breaches
        .<ConstraintViolation<Object>>flatMap(
            breach -> Stream.ofNullable(of(breach, path, withheld, locale)))
        .toList();
  }

  /** The compiled constraints that a Validator would find broken if the field had no value. */
  private static Stream<Rule.Breach> breachesIfEmpty(Node node, DefaultSupplier omitted) {
    List<Rule> rules =
        NodeTraits.spine(node).stream()
            .takeWhile(
                part ->
                    !(part instanceof Branded
                        || part instanceof Converted
                        || part instanceof Optionally
                        || part instanceof Piped))
            .flatMap(
                part -> part instanceof Checked checked ? checked.rules().stream() : Stream.empty())
            .toList();
    Object value = rules.stream().allMatch(Rule::acceptsNull) ? omitted.get() : null;
    return rules.stream()
        .filter(rule -> !rule.holds(value))
        .map(rule -> new Rule.Breach(rule, value));
  }

  /**
   * The violation of a compiled constraint; null for a rule that stands for none. With {@code
   * withheld}, it does not show the value.
   */
  private static @Nullable BrokenConstraint of(
      Rule.Breach breach, List<Object> path, boolean withheld, Locale locale) {
    if (!(breach.rule().message() instanceof ConstraintWording wording)) {
      return null;
    }
    Object value = breach.value();
    return new BrokenConstraint(
        new InterpolationContexts.Descriptor(wording.constraint()),
        wording.byValidator(
            withheld ? MessageContext.MASK : ConstraintFaults.content(value), locale),
        withheld ? null : value,
        new ViolationPath(path));
  }

  /**
   * A Validator's own violation at another path. Takes the message to use if the value is withheld,
   * or else null.
   */
  private static BrokenConstraint of(
      ConstraintViolation<?> violation, List<Object> path, @Nullable String masked) {
    return new BrokenConstraint(
        violation.getConstraintDescriptor(),
        masked != null && !violation.getMessageTemplate().startsWith("{jakarta.")
            ? masked
            : violation.getMessage(),
        masked != null ? null : violation.getInvalidValue(),
        new ViolationPath(path));
  }

  @Override
  public String getMessageTemplate() {
    return getConstraintDescriptor.getMessageTemplate();
  }

  @Override
  public @Nullable Object getRootBean() {
    return null;
  }

  @Override
  public Class<Object> getRootBeanClass() {
    return Object.class;
  }

  @Override
  public @Nullable Object getLeafBean() {
    return null;
  }

  @Override
  public Object @Nullable [] getExecutableParameters() {
    return null;
  }

  @Override
  public @Nullable Object getExecutableReturnValue() {
    return null;
  }

  @Override
  public <U> U unwrap(Class<U> type) {
    return type.cast(this);
  }

  @Override
  public String toString() {
    return getPropertyPath + ": " + getMessage;
  }
}
