package io.codecbind.spring.internal.databinder;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.internal.binding.BeanValidators;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.PlainFaults;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.AbstractBindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.validation.DirectFieldBindingResult;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;

/**
 * Runs a binder's own validators on a decoded value, and adds what they find to its codec's faults.
 */
public record BinderValidation(HandlerInput input, HandlerPlans plans, BinderFactory binders) {
  /** Creates the application's binder for a target, or for none. */
  @FunctionalInterface
  public interface BinderFactory {
    WebDataBinder create(@Nullable Object target) throws Exception;
  }

  /**
   * For a body or a part, whose binder Spring creates for the value, with or without
   * {@code @Valid}.
   */
  public Outcome ofBody(Outcome decoded) throws Exception {
    Object target = target(decoded);
    if (target == null) {
      return decoded;
    }
    if (!input.isStream()) {
      return joined(decoded, validate(target, binderFor(target), null));
    }
    List<Fault> found = new ArrayList<>();
    if (target instanceof List<?> elements) {
      for (int i = 0; i < elements.size(); i++) {
        found.addAll(ofElement(elements.get(i), i));
      }
    }
    return joined(decoded, found);
  }

  /** For one value of a stream. */
  public List<Fault> ofElement(@Nullable Object element, int index) throws Exception {
    return element == null ? List.of() : validate(element, binderFor(element), index);
  }

  /** For a model attribute, whose binder is there before the value. */
  public Outcome of(Outcome decoded, WebDataBinder binder) {
    Object target = ownValidators(binder).findAny().isPresent() ? target(decoded) : null;
    return target == null ? decoded : joined(decoded, validate(target, binder, null));
  }

  /** Adds faults to an outcome, but for those that it has already. */
  public static Outcome joined(Outcome outcome, List<Fault> more) {
    if (more.isEmpty()) {
      return outcome;
    }
    List<Fault> all = new ArrayList<>(outcome.faults().all());
    Map<List<Object>, Fault> known =
        all.stream()
            .collect(
                Collectors.toMap(
                    BinderValidation::identity, fault -> fault, (first, later) -> first));
    for (Fault fault : more) {
      Fault same = known.get(identity(fault));
      if (same == null) {
        all.add(fault);
      } else {
        same.repeatedBy(fault);
      }
    }
    Outcome joined = outcome.refused(all);
    if (outcome.faults().truncated()) {
      joined.faults().truncate();
    }
    return joined;
  }

  private static List<Object> identity(Fault fault) {
    return List.of(fault.segments().toString(), fault.code());
  }

  /** As under {@code @Valid}, validators also see a value that has broken constraints. */
  private @Nullable Object target(Outcome decoded) {
    return decoded.failed() && input.validationHints() == null ? null : decoded.wellFormedValue();
  }

  public WebDataBinder binderFor(@Nullable Object target) throws Exception {
    try {
      return binders.create(target);
    } catch (IllegalStateException e) {
      // An @InitBinder method without a name has added a validator for another type.
      if (!String.valueOf(e.getMessage()).startsWith("Invalid target for Validator")) {
        throw e;
      }
      return binders.create(null);
    }
  }

  private Stream<Validator> ownValidators(DataBinder binder) {
    return binder.getValidatorsToApply().stream()
        .filter(validator -> !BeanValidators.isCovered(validator, plans.engine()));
  }

  private List<Fault> validate(Object target, WebDataBinder binder, @Nullable Integer index) {
    Object[] hints = input.validationHints();
    Validator[] validators =
        ownValidators(binder)
            .filter(validator -> validator.supports(target.getClass()))
            .toArray(Validator[]::new);
    if (hints == null || validators.length == 0) {
      return List.of();
    }
    DataBinder check = new DataBinder(target, binder.getObjectName());
    if (binder.getBindingResult() instanceof DirectFieldBindingResult) {
      check.initDirectFieldAccess();
    }
    if (binder.getBindingResult() instanceof AbstractBindingResult result) {
      check.setMessageCodesResolver(result.getMessageCodesResolver());
    }
    check.addValidators(validators);
    check.validate(hints);
    return PlainFaults.of(
        check.getBindingResult(), index == null ? List.of() : List.of(index), input, plans);
  }
}
