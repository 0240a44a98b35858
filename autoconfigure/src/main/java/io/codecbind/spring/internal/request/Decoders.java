package io.codecbind.spring.internal.request;

import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Fault;
import io.codecbind.internal.read.Outcome;
import io.codecbind.internal.read.text.TextOptions;
import io.codecbind.spring.internal.binding.DefaultValue;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.Input;
import io.codecbind.spring.internal.databinder.BindableValues;
import io.codecbind.spring.internal.databinder.BinderValidation;
import io.codecbind.spring.internal.databinder.InputBinder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpRequest;
import org.springframework.http.RequestEntity;

/** Decodes a codec-backed input from its part of a request, into what its parameter declares. */
record Decoders(HandlerPlans plans, HandlerPlan plan, Received request, MessageSource messages) {
  Outcome decode(Input input) throws Exception {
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
    Map<String, Object> model = input.binding() == Input.Binding.MODEL ? request.model() : null;
    boolean disabled =
        model != null
            && (ModelAttributes.isProtected(input, plan)
                || request.isBindingDisabled(input.objectName()));
    boolean held = model != null && ModelAttributes.held(input, model);
    if (held || ModelAttributes.isCreatedEmpty(input, disabled)) {
      return supplied(input, held && input.type().raw().isRecord(), disabled, validation);
    }
    InputBinder binder = binder(input, null);
    if (model != null
        && !disabled
        && input.name() == null
        && request.identifies(input.objectName())
        && binder.convertsWhole()) {
      return supplied(input, false, false, validation);
    }
    return text(
        new NamedText(request).of(input), disabled ? binder.bindingNothing() : binder, validation);
  }

  /** A model attribute that Spring comes up with, and binds over. */
  private Outcome supplied(
      Input input, boolean replaceable, boolean disabled, BinderValidation validation)
      throws Exception {
    Outcome bound = request.plain(input);
    Object value = ModelAttributes.content(input, bound);
    Outcome argument = input.publisher() == null ? bound : declared(input, bound);
    if ((disabled && input.validationHints() == null)
        || bound.failed()
        || (value == null && !replaceable)) {
      return argument;
    }
    InputBinder binder = binder(input, value).replacing(value);
    if (replaceable && !disabled) {
      // Spring would ignore what is sent for a record, so the request then gives a new one.
      Map<String, List<String>> sent = new NamedText(request).of(input);
      if (BindableValues.of(sent, binder, plan.spared()).setsAny()) {
        return text(sent, binder, validation);
      }
    }
    Outcome checked = value == null ? bound : input.codec().verify(value);
    checked =
        validation.of(
            checked.failed() ? new Outcome(new Failed(-1, value), checked.faults()) : checked,
            binder.spring());
    return checked.failed() ? checked : argument;
  }

  private InputBinder binder(Input input, @Nullable Object target) throws Exception {
    return InputBinder.of(
        input, request.binder(input, target), plans.converters(), plan.controller());
  }

  private Outcome text(
      Map<String, List<String>> sent, InputBinder binder, BinderValidation validation) {
    Input input = binder.input();
    Map<String, Object> files = new NamedText(request).addFiles(input, sent);
    BindableValues bindable = BindableValues.of(sent, binder, plan.spared());
    List<Fault> garbled = Garbled.among(bindable.values(), input, request);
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
              input.codec().parameters().readAll(bindable.values(), options, binder.root()),
              binder.spring());
    } else if (defaultValue == null) {
      outcome = input.codec().parameters().read(name, bindable.values(), options, binder.root());
    } else {
      TextOptions asWritten = new TextOptions(true, false, false, null);
      outcome =
          defaultValue.read(
              program -> program.parameters().read(name, bindable.values(), options, binder.root()),
              (program, texts) ->
                  program
                      .parameters()
                      .read(
                          name,
                          texts.isEmpty() ? Map.of() : Map.of(name, texts),
                          asWritten,
                          binder.root()),
              request.scope());
    }
    return declared(input, BinderValidation.joined(outcome, bindable.faults()));
  }

  private Outcome declared(Input input, Outcome outcome) {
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
    } else if (input.binding() == Input.Binding.ENTITY) {
      HttpRequest head = request.head();
      return Outcome.valid(
          declared == RequestEntity.class
              ? new RequestEntity<>(value, head.getHeaders(), head.getMethod(), head.getURI())
              : new HttpEntity<>(value, head.getHeaders()));
    }
    return input.publisher() == null ? outcome : Outcome.valid(value);
  }
}
