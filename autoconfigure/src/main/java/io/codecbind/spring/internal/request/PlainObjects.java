package io.codecbind.spring.internal.request;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.PartialValue;
import io.codecbind.spring.internal.binding.BeanValidators;
import io.codecbind.spring.internal.binding.CompatibleInput;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.binding.Signatures;
import io.codecbind.spring.internal.databinder.BinderValidation;
import io.codecbind.spring.internal.mappers.BodyReading;
import java.lang.reflect.Constructor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.MediaType;
import org.springframework.validation.BindingResult;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.WebDataBinder;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DatabindException;

/**
 * Finds every fault of an input that no codec backs, once Jackson or Spring has given up on
 * building it.
 */
public record PlainObjects(HandlerInput input, WebRequestView request) {
  /** Whether a converter's failure is turned into faults, rather than thrown as it is. */
  public boolean explains(Throwable unreadable) {
    return input.explained()
        ? request.plan().controller().answeredCause(unreadable) == null
        : !request.plans().throwsAsSpring();
  }

  /**
   * Takes what the converter has thrown, and the content that it was given; null for that if it was
   * not kept. Gives null if Spring's own exception is to stand.
   *
   * @param index the position of the refused value in a stream, or -1
   * @param bound whether a binder would have validated the value
   */
  public @Nullable Outcome unreadable(
      @Nullable Throwable cause, @Nullable BufferedMessage sent, int index, boolean bound) {
    Outcome found =
        sent != null && cause instanceof JacksonException ? diagnosed(sent, bound) : null;
    if (found == null) {
      found = Outcome.of(PlainFaults.unreadable(cause));
      // Only the mapper's view of the whole path tells whether the value is a secret.
      for (Fault fault : found.faults().all()) {
        if (input.explained()) {
          fault.conceal();
        }
        if (index >= 0 && cause instanceof DatabindException) {
          fault.under(index);
        }
      }
    }
    found.faults().all().forEach(input::named);
    return request.plans().throwsAsSpring()
            && SpringExceptionFactory.isUnreadable(input, found.faults().all())
        ? null
        : found;
  }

  /** Null if the application has an answer of its own for what its converter has thrown. */
  public @Nullable Outcome unconverted(TypeMismatchException mismatch) {
    return request.plan().controller().answeredCause(mismatch) != null
        ? null
        : Outcome.of(PlainFaults.unconverted(input, mismatch.getValue()));
  }

  /**
   * Spring's errors, and the constraints of a model attribute that it could not construct and so
   * has not validated.
   */
  public Outcome invalid(BindingResult errors) {
    CodecEngine engine = request.plans().engine();
    Outcome bound = PlainFaults.outcome(errors, input, request.plans());
    Object validator =
        input.explained()
                && !input.decoded()
                && input.binding() == HandlerInput.Binding.MODEL
                && errors.getTarget() == null
                && input.validationHints() != null
            ? validator()
            : null;
    if (validator == null) {
      return bound;
    }
    Faults faults = new Faults(engine.maxErrors());
    engine
        .validation()
        .check(recorded(input.content().raw(), "", errors), validator, groups(), faults);
    return BinderValidation.joined(
        bound,
        faults.all().stream()
            .map(fault -> PlainFaults.placed(fault, fault.segments(), input, engine))
            .toList());
  }

  /** Spring notes each argument that it could convert. */
  private static PartialValue recorded(Class<?> type, String path, BindingResult errors) {
    Map<String, PartialValue> arguments = new LinkedHashMap<>();
    Constructor<?> constructor = BeanUtils.getResolvableConstructor(type);
    @Nullable String[] names = BeanUtils.getParameterNames(constructor);
    for (int i = 0; i < names.length; i++) {
      String name = requireNonNull(names[i]);
      Class<?> declared = errors.getFieldType(path + name);
      if (declared == null
          || errors.hasFieldErrors(path + name)
          || errors.hasFieldErrors(path + name + "[*")
          || CORE.types().changesArgument(constructor, i, name)) {
        continue;
      }
      boolean broken = errors.hasFieldErrors(path + name + ".*");
      arguments.put(
          name,
          !broken
              ? new PartialValue.Whole(errors.getFieldValue(path + name))
              : declared.isRecord()
                  ? recorded(declared, path + name + ".", errors)
                  : PartialValue.LOST);
    }
    return new PartialValue.Bean(type, null, arguments, Set.of());
  }

  /**
   * Null if the converter does more than call its mapper, or if that mapper now accepts the text.
   */
  private @Nullable Outcome diagnosed(BufferedMessage sent, boolean bound) {
    MediaType type =
        requireNonNullElse(sent.getHeaders().getContentType(), MediaType.APPLICATION_JSON);
    BodyReading reading = request.plans().stack().reading(input, type);
    if (reading == null || !reading.isPlainJackson()) {
      return null;
    }
    Outcome text = CORE.text(sent.content(), type.getCharset());
    if (text.failed()) {
      return text;
    }
    CodecEngine engine = reading.engine();
    CodecEngine.Findings found =
        engine.diagnose(String.valueOf(text.value()), input.content(), input.view());
    Faults faults = found.faults();
    if (faults.size() == 0 || (input.isStream() && faults.all().get(0).atRoot())) {
      return null;
    }
    Object validator = bound && isValidated() ? validator() : null;
    if (validator != null) {
      int mark = faults.size();
      request.plans().engine().validation().check(found.readable(), validator, groups(), faults);
      faults.since(mark).forEach(fault -> engine.toWirePath(fault, input.content()));
    }
    return Outcome.of(faults);
  }

  /**
   * Spring leaves the elements of a container to method validation, which enters a set only in a
   * {@code @Validated} class.
   */
  private boolean isValidated() {
    Class<?> raw = input.content().raw();
    return isContainer()
        ? CORE.types().cascades(input.type())
            && (AnnotatedElementUtils.hasAnnotation(
                    input.parameter().getContainingClass(), Validated.class)
                || raw.isArray()
                || List.class.isAssignableFrom(raw)
                || Map.class.isAssignableFrom(raw))
        : input.validationHints() != null;
  }

  private boolean isContainer() {
    return CORE.types().isContainer(input.content().raw()) && !input.isStream();
  }

  private Set<Class<?>> groups() {
    return Set.copyOf(
        isContainer()
            ? Signatures.groups(
                requireNonNull(input.parameter().getMethod()),
                input.parameter().getContainingClass())
            : requireNonNullElse(CompatibleInput.groups(input), List.of()));
  }

  /** The Jakarta Validator among the binder's. Its other validators need a whole object. */
  private @Nullable Object validator() {
    try {
      WebDataBinder own = request.binder(input, null);
      CompatibleInput compatible = input.compatible();
      WebDataBinder binder = compatible == null ? own : compatible.adapted(own);
      return binder.getValidators().stream()
          .flatMap(validator -> Stream.ofNullable(BeanValidators.unwrap(validator)))
          .findFirst()
          .orElse(null);
    } catch (Exception needsTarget) {
      return BeanValidators.unwrap(request.plans().stack().validator());
    }
  }
}
