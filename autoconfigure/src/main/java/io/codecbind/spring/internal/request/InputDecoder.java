package io.codecbind.spring.internal.request;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TextOptions;
import io.codecbind.spring.internal.binding.DeclarationCheck;
import io.codecbind.spring.internal.binding.DefaultValue;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.databinder.BindableValues;
import io.codecbind.spring.internal.databinder.BinderValidation;
import io.codecbind.spring.internal.databinder.InputBinder;
import io.codecbind.spring.internal.databinder.SubmittedValues;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpRequest;
import org.springframework.http.RequestEntity;
import org.springframework.validation.BindingResult;

/** Decodes a codec-backed input from its part of a request, into what its parameter declares. */
record InputDecoder(HandlerInput input, WebRequestView request, SubmittedValues submission) {
  Outcome decode() throws Exception {
    HandlerPlan plan = request.plan();
    if (input.readsJson()) {
      Outcome outcome = request.payload(input);
      outcome.faults().all().forEach(input::named);
      return declared(plan.customBinders() ? request.validation(input).ofBody(outcome) : outcome);
    }
    Map<String, Object> model =
        input.binding() == HandlerInput.Binding.MODEL ? request.model() : null;
    boolean disabled =
        model != null
            && (ModelAttributes.isProtected(input, plan)
                || request.isBindingDisabled(input.objectName()));
    boolean held = model != null && ModelAttributes.held(input, model);
    if (held || ModelAttributes.isCreatedEmpty(input, disabled)) {
      return supplied(held && input.type().raw().isRecord(), disabled);
    }
    Object blank = disabled && input.validationHints() == null ? InputBinder.blank(input) : null;
    if (blank != null) {
      return declared(Outcome.valid(blank));
    }
    InputBinder binder = binder(null);
    if (model != null
        && !disabled
        && input.name() == null
        && request.identifies(input.objectName())
        && binder.convertsWhole()) {
      return supplied(false, false);
    }
    Outcome outcome =
        text(new NamedText(request).of(input), disabled ? binder.bindingNothing() : binder);
    NamedFields named = outcome.failed() && showsPage() ? NamedFields.of(input, request) : null;
    return declared(named == null ? outcome : named.sendersFaults(outcome));
  }

  /** Whether the request asks for a page, which may be a form that nobody has filled in yet. */
  private boolean showsPage() {
    HttpMethod method = request.head().getMethod();
    return (method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD))
        && !DeclarationCheck.writesBody(
            request.plan().method(), input.parameter().getContainingClass());
  }

  /** A model attribute that Spring comes up with, and binds over. */
  private Outcome supplied(boolean replaceable, boolean disabled) throws Exception {
    Outcome bound = withHeldErrors(request.plain(input));
    Object value = ModelAttributes.content(input, bound.wellFormedValue());
    Outcome argument = input.publisher() == null ? bound : declared(bound);
    if ((disabled && input.validationHints() == null)
        || (value == null && (bound.failed() || !replaceable))) {
      return argument;
    }
    InputBinder binder = binder(value).replacing(value);
    if (replaceable && !disabled) {
      // Spring would ignore what is sent for a record, so the request then gives a new one.
      Map<String, List<String>> sent = new NamedText(request).of(input);
      if (BindableValues.of(sent, binder, request.plan().ignored()).setsAny()) {
        return declared(text(sent, binder));
      }
    }
    Outcome checked = validated(value == null ? bound : verified(value, bound), binder);
    return checked.failed() ? checked : argument;
  }

  /**
   * Spring does not throw the errors of an attribute that has a {@code BindingResult}. It leaves
   * them in the model.
   */
  private Outcome withHeldErrors(Outcome bound) {
    if (bound.failed()
        || !input.holdsErrors()
        || !(requireNonNull(request.model()).get(ModelAttributes.errorsKey(input))
            instanceof BindingResult errors)) {
      return bound;
    }
    submission.suppressed().addAll(List.of(errors.getSuppressedFields()));
    return errors.hasErrors() ? PlainFaults.outcome(errors, input, request.plans()) : bound;
  }

  /**
   * The faults of binding, and the codec's for all else. A value that could not be bound gets no
   * second one.
   */
  private Outcome verified(Object value, Outcome bound) throws Exception {
    NamedFields named = NamedFields.of(input, request);
    Outcome checked = named == null ? input.codec().verify(value) : named.verify(value);
    Set<List<Object>> unbound =
        bound.faults().all().stream().map(Fault::segments).collect(Collectors.toSet());
    return bound.failed()
        ? BinderValidation.joined(
            bound,
            checked.faults().all().stream()
                .filter(fault -> !unbound.contains(fault.segments()))
                .toList())
        : checked;
  }

  private Outcome validated(Outcome outcome, InputBinder binder) {
    return request.validation(input).of(outcome, binder.spring());
  }

  private InputBinder binder(@Nullable Object target) throws Exception {
    return InputBinder.of(
        input,
        request.binder(input, target),
        request.plans().converters(),
        request.plan().controller());
  }

  private Outcome text(Map<String, List<String>> sent, InputBinder binder) {
    HandlerPlan plan = request.plan();
    Map<String, Object> files = new NamedText(request).addFiles(input, sent);
    BindableValues bindable = BindableValues.of(sent, binder, plan.ignored());
    bindable.addTo(submission);
    List<Fault> garbled = MalformedParameters.among(bindable.values(), input, request);
    if (!garbled.isEmpty()) {
      return Outcome.of(garbled);
    }
    TextOptions options = plan.textOptions(input, request::isFrameworkParameter).with(files);
    String name = input.name();
    DefaultValue defaultValue = input.defaultValue();
    Outcome outcome;
    if (name == null) {
      outcome =
          validated(
              input.codec().readParameters(null, bindable.values(), options, binder.root()),
              binder);
    } else if (defaultValue == null) {
      outcome = input.codec().readParameters(name, bindable.values(), options, binder.root());
    } else {
      TextOptions asWritten = new TextOptions(true, false, false, null);
      outcome =
          defaultValue.read(
              program -> program.readParameters(name, bindable.values(), options, binder.root()),
              (program, texts) ->
                  program.readParameters(
                      name,
                      texts.isEmpty() ? Map.of() : Map.of(name, texts),
                      asWritten,
                      binder.root()),
              request.scope());
    }
    return BinderValidation.joined(outcome, bindable.faults());
  }

  /** A valid value as the parameter declares it. */
  Outcome declared(Outcome outcome) {
    if (outcome.failed()) {
      return outcome;
    }
    Object value =
        input.publisher() == null
            ? outcome.value()
            : Publishers.of(input.publisher(), outcome.value());
    Class<?> declared = input.parameter().getParameterType();
    if (declared == Optional.class) {
      return Outcome.valid(Optional.ofNullable(value));
    } else if (input.binding() == HandlerInput.Binding.ENTITY) {
      HttpRequest head = request.head();
      return Outcome.valid(
          declared == RequestEntity.class
              ? new RequestEntity<>(value, head.getHeaders(), head.getMethod(), head.getURI())
              : new HttpEntity<>(value, head.getHeaders()));
    }
    return input.publisher() == null && !KotlinDetector.isInlineClass(input.type().raw())
        ? outcome
        : Outcome.valid(CORE.types().unboxed(value));
  }
}
