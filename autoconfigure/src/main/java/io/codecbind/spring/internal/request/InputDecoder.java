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
import io.codecbind.spring.internal.binding.HandlerPlans;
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
import org.springframework.context.MessageSource;
import org.springframework.core.KotlinDetector;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpRequest;
import org.springframework.http.RequestEntity;
import org.springframework.validation.BindingResult;

/** Decodes a codec-backed input from its part of a request, into what its parameter declares. */
record InputDecoder(
    HandlerPlans plans,
    HandlerPlan plan,
    WebRequestView request,
    MessageSource messages,
    SubmittedValues submission) {
  Outcome decode(HandlerInput input) throws Exception {
    BinderValidation validation = new BinderValidation(input, plans.engine(), messages);
    if (input.readsJson()) {
      Outcome outcome = request.payload(input);
      outcome.faults().all().forEach(input::named);
      return declared(
          input,
          plan.customBinders()
              ? validation.ofBody(outcome, target -> request.binder(input, target))
              : outcome);
    }
    Map<String, Object> model =
        input.binding() == HandlerInput.Binding.MODEL ? request.model() : null;
    boolean disabled =
        model != null
            && (ModelAttributes.isProtected(input, plan)
                || request.isBindingDisabled(input.objectName()));
    boolean held = model != null && ModelAttributes.held(input, model);
    if (held || ModelAttributes.isCreatedEmpty(input, disabled)) {
      return supplied(input, held && input.type().raw().isRecord(), disabled, validation);
    }
    Object blank = disabled && input.validationHints() == null ? InputBinder.blank(input) : null;
    if (blank != null) {
      return declared(input, Outcome.valid(blank));
    }
    InputBinder binder = binder(input, null);
    if (model != null
        && !disabled
        && input.name() == null
        && request.identifies(input.objectName())
        && binder.convertsWhole()) {
      return supplied(input, false, false, validation);
    }
    Outcome outcome =
        text(
            new NamedText(request).of(input),
            disabled ? binder.bindingNothing() : binder,
            validation);
    NamedFields named = outcome.failed() && showsPage() ? NamedFields.of(input, request) : null;
    return declared(input, named == null ? outcome : named.sendersFaults(outcome));
  }

  /** Whether the request asks for a page, which may be a form that nobody has filled in yet. */
  private boolean showsPage() {
    HttpMethod method = request.head().getMethod();
    return (method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD))
        && !DeclarationCheck.writesBody(
            plan.method(), plan.inputs().get(0).parameter().getContainingClass());
  }

  /** A model attribute that Spring comes up with, and binds over. */
  private Outcome supplied(
      HandlerInput input, boolean replaceable, boolean disabled, BinderValidation validation)
      throws Exception {
    Outcome bound = withHeldErrors(input, request.plain(input));
    Object value = ModelAttributes.content(input, bound.wellFormedValue());
    Outcome argument = input.publisher() == null ? bound : declared(input, bound);
    if ((disabled && input.validationHints() == null)
        || (value == null && (bound.failed() || !replaceable))) {
      return argument;
    }
    InputBinder binder = binder(input, value).replacing(value);
    if (replaceable && !disabled) {
      // Spring would ignore what is sent for a record, so the request then gives a new one.
      Map<String, List<String>> sent = new NamedText(request).of(input);
      if (BindableValues.of(sent, binder, plan.ignored()).setsAny()) {
        return declared(input, text(sent, binder, validation));
      }
    }
    Outcome checked =
        validation.of(value == null ? bound : verified(input, value, bound), binder.spring());
    return checked.failed() ? checked : argument;
  }

  /**
   * Spring does not throw the errors of an attribute that has a {@code BindingResult}. It leaves
   * them in the model.
   */
  private Outcome withHeldErrors(HandlerInput input, Outcome bound) {
    if (bound.failed()
        || !input.holdsErrors()
        || !(requireNonNull(request.model()).get(ModelAttributes.errorsKey(input))
            instanceof BindingResult errors)) {
      return bound;
    }
    submission.suppressed().addAll(List.of(errors.getSuppressedFields()));
    return errors.hasErrors()
        ? PlainFaults.outcome(errors, input, plans.engine(), messages)
        : bound;
  }

  /**
   * The faults of binding, and the codec's for all else. A value that could not be bound gets no
   * second one.
   */
  private Outcome verified(HandlerInput input, Object value, Outcome bound) throws Exception {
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

  private InputBinder binder(HandlerInput input, @Nullable Object target) throws Exception {
    return InputBinder.of(
        input, request.binder(input, target), plans.converters(), plan.controller());
  }

  private Outcome text(
      Map<String, List<String>> sent, InputBinder binder, BinderValidation validation) {
    HandlerInput input = binder.input();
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
          validation.of(
              input.codec().readParameters(null, bindable.values(), options, binder.root()),
              binder.spring());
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
  Outcome declared(HandlerInput input, Outcome outcome) {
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
