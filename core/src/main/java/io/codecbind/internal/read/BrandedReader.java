package io.codecbind.internal.read;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.check.Checks;
import io.codecbind.internal.model.Rule;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import org.jspecify.annotations.Nullable;

/** Wraps a value in its brand, whose constructor has the last word. */
record BrandedReader<I>(InputFormat<I> syntax, Reader<I> inner, Branded brand)
    implements Reader<I> {

  @Override
  public @Nullable Object read(I input, Faults faults) {
    Object value = inner.read(input, faults);
    if (value instanceof FailedValue failed) {
      return new FailedValue(failed.size(), null);
    }
    if (value == null) {
      return faults.add(Code.REQUIRED.fault());
    }
    Rule rule = brand.rule();
    // The constructor checks again, but would refuse with an exception, which costs far more.
    if (rule != null && !rule.holds(value)) {
      return faults.add(rule.fault().value(syntax.sent(input)));
    }
    Object branded;
    try {
      branded = requireNonNull(brand.wrap().apply(value));
    } catch (RuntimeException e) {
      return faults.add(Checks.refusal(e).value(syntax.sent(input)));
    }
    return brand.beanRules() == null || Checks.pass(brand, branded, faults)
        ? branded
        : FailedValue.PLAIN;
  }
}
