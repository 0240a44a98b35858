package io.codecbind.spring.internal.request;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.constraints.Cascade;
import io.codecbind.internal.constraints.FragmentValidation;
import io.codecbind.internal.diagnosis.Diagnosis;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.read.Outcome;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.internal.reflect.Builtins;
import io.codecbind.internal.reflect.JacksonPaths;
import io.codecbind.spring.internal.binding.BeanValidators;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.binding.Signatures;
import io.codecbind.spring.internal.databinder.BinderValidation;
import io.codecbind.spring.internal.mappers.BodyReading;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.JavaType;

/**
 * Finds every fault of a body or a part that no codec backs, once Jackson has refused it for the
 * first.
 */
public record PlainBodies(HandlerPlans plans, Input input) {

  /**
   * Takes what the converter has thrown, and the content that it was given; null for that if it was
   * not kept.
   *
   * @param index the position of the refused value in a stream, or -1
   * @param binders gives the binder that would have validated the value; null if none would
   */
  public Outcome faults(
      @Nullable Throwable cause,
      @Nullable BufferedMessage sent,
      int index,
      BinderValidation.@Nullable BinderFactory binders) {
    Outcome found =
        sent != null && cause instanceof JacksonException ? diagnosed(sent, binders) : null;
    if (found == null) {
      found = Outcome.of(PlainFaults.unreadable(cause));
      // Only the mapper's view of the whole path tells whether the value is a secret.
      for (Fault fault : found.faults().all()) {
        if (plans.unifies()) {
          fault.conceal();
        }
        if (index >= 0 && cause instanceof DatabindException) {
          fault.under(index);
        }
      }
    }
    found.faults().all().forEach(input::named);
    return found;
  }

  /**
   * Null if the converter does more than call its mapper, or if that mapper now accepts the text.
   */
  private @Nullable Outcome diagnosed(
      BufferedMessage sent, BinderValidation.@Nullable BinderFactory binders) {
    MediaType type =
        requireNonNullElse(sent.getHeaders().getContentType(), MediaType.APPLICATION_JSON);
    BodyReading reading = plans.stack().reading(input.parameter(), input.content(), type);
    if (reading == null || !reading.isPlainJackson()) {
      return null;
    }
    Outcome text = JsonDocuments.text(sent.content(), type.getCharset());
    if (text.failed()) {
      return text;
    }
    Engine engine = reading.engine();
    JavaType root = engine.mappers().javaType(input.content());
    Diagnosis.Findings found =
        Diagnosis.of(String.valueOf(text.value()), root, input.view(), engine);
    Faults faults = found.faults();
    if (faults.size() == 0 || (input.isStream() && faults.all().get(0).atRoot())) {
      return null;
    }
    Object validator = binders == null || !isValidated() ? null : validator(binders);
    if (validator != null) {
      int mark = faults.size();
      FragmentValidation.check(
          found.readable(), validator, groups(), plans.engine().settings().constraints(), faults);
      faults.since(mark).forEach(fault -> JacksonPaths.relocate(fault, root, engine.mapper()));
    }
    return new Outcome(Failed.PLAIN, faults);
  }

  /** Spring leaves the elements of a container to method validation, which does not enter a set. */
  private boolean isValidated() {
    Class<?> raw = input.content().raw();
    return isContainer()
        ? Cascade.startsAt(input.type())
            && (raw.isArray()
                || List.class.isAssignableFrom(raw)
                || Map.class.isAssignableFrom(raw))
        : input.validationHints() != null;
  }

  private boolean isContainer() {
    return Builtins.isContainer(input.content().raw()) && !input.isStream();
  }

  private Set<Class<?>> groups() {
    return isContainer()
        ? Set.copyOf(
            Signatures.groups(
                requireNonNull(input.parameter().getMethod()),
                input.parameter().getContainingClass()))
        : Stream.of(requireNonNull(input.validationHints()))
            .<Class<?>>flatMap(
                hint -> hint instanceof Class<?> group ? Stream.of(group) : Stream.empty())
            .collect(Collectors.toSet());
  }

  /** The Jakarta Validator among the binder's. Its other validators need a whole object. */
  private @Nullable Object validator(BinderValidation.BinderFactory binders) {
    try {
      return binders.create(null).getValidators().stream()
          .flatMap(validator -> Stream.ofNullable(BeanValidators.unwrap(validator)))
          .findFirst()
          .orElse(null);
    } catch (Exception needsTarget) {
      return BeanValidators.unwrap(plans.stack().validator());
    }
  }
}
