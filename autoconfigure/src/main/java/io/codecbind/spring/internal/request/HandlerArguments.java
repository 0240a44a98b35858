package io.codecbind.spring.internal.request;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.codecbind.DecodeException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.HandlerPlan;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.binding.ParameterValidation;
import io.codecbind.spring.internal.databinder.BinderValidation;
import io.codecbind.spring.internal.databinder.SubmittedValues;
import io.codecbind.spring.internal.errors.DecodeExceptionHandler;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.ReactiveAdapter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.BindingResult;
import org.springframework.web.method.HandlerMethod;

/** Resolves all of a handler's inputs together, so that one response can hold the faults of all. */
public record HandlerArguments(HandlerPlans plans, DecodeExceptionHandler refusals) {

  /**
   * The arguments by parameter index. A fault that no {@code BindingResult} takes gives a {@link
   * DecodeException}, or one of Spring's exceptions.
   *
   * @param ahead the inputs that have been {@linkplain #read read} already, by parameter index
   */
  public @Nullable Object[] resolve(WebRequestView request, Map<Integer, InputResult> ahead)
      throws Exception {
    HandlerPlan plan = request.plan();
    @Nullable Object[] arguments = new Object[plan.method().getParameterCount()];
    Map<Integer, InputResult> verdicts = new TreeMap<>();
    Supplier<List<Fault>> unparsed = SingletonSupplier.of(request::unparsed)::obtain;
    for (HandlerInput input : plan.inputs()) {
      InputResult result = ahead.get(input.index());
      result = result != null ? result : read(input, request, unparsed);
      arguments[input.index()] = result.outcome().failed() ? null : result.outcome().value();
      verdicts.put(input.index(), judged(result, request, arguments));
    }
    validateParameters(arguments, verdicts, request);
    if (verdicts.values().stream().anyMatch(InputResult::refuses)) {
      throw refusal(verdicts.values(), new NamedText(request));
    }
    for (InputResult verdict : verdicts.values()) {
      HandlerInput input = verdict.input();
      if (input.holdsErrors()) {
        hold(verdict, request, arguments);
      } else {
        ModelAttributes.publish(input, arguments[input.index()], request);
      }
      if (input.source() == Source.PATH && input.decoded()) {
        expose(input, arguments[input.index()], request);
      }
    }
    return arguments;
  }

  /** Reads one input. It has no effect on the request, so it may be done again. */
  public InputResult read(HandlerInput input, WebRequestView request) throws Exception {
    return read(input, request, request::unparsed);
  }

  private InputResult read(
      HandlerInput input, WebRequestView request, Supplier<List<Fault>> parsing) throws Exception {
    SubmittedValues submission = new SubmittedValues();
    List<Fault> unparsed = input.readsParameters() ? parsing.get() : List.of();
    Outcome outcome =
        !unparsed.isEmpty()
            ? Outcome.of(unparsed)
            : input.decoded()
                ? new InputDecoder(input, request, submission).decode()
                : request.plain(input);
    return new InputResult(input, outcome, submission);
  }

  /** What is thrown for faults that turn up only when a handler subscribes to its input. */
  public Exception refusal(HandlerInput input, Outcome outcome, WebRequestView request)
      throws Exception {
    InputResult verdict = new InputResult(input, outcome, new SubmittedValues());
    return plans.throwsAsSpring()
        ? springsRefusal(verdict, request)
        : refusal(List.of(verdict), new NamedText(request));
  }

  /**
   * Spring stops at the first parameter that it refuses, unless that is a publisher, which gets the
   * error instead.
   */
  private InputResult judged(
      InputResult verdict, WebRequestView request, @Nullable Object[] arguments) throws Exception {
    if (!plans.throwsAsSpring() || !verdict.refuses()) {
      return verdict;
    }
    Exception refusal = springsRefusal(verdict, request);
    HandlerInput input = verdict.input();
    ReactiveAdapter publisher = input.publisher();
    if (publisher == null || input.binding() == HandlerInput.Binding.ENTITY) {
      throw refusal;
    }
    arguments[input.index()] = Publishers.failing(publisher, refusal);
    return new InputResult(input, Outcome.valid(arguments[input.index()]), verdict.submission());
  }

  private Exception springsRefusal(InputResult verdict, WebRequestView request) throws Exception {
    DecodeException failure =
        refusals.note(
            refusal(List.of(verdict), new NamedText(request)),
            request.head().getMethod().name(),
            request.route(),
            false);
    return new SpringExceptionFactory(verdict.input(), plans.stack().exceptions(), plans.engine())
        .of(
            verdict.outcome().faults().all(),
            failure,
            () -> verdict.errors(verdict.target(), request),
            controller(verdict.input(), request));
  }

  /** Gives the handler the errors of an input, and as much of the value as could be built. */
  private void hold(InputResult verdict, WebRequestView request, @Nullable Object[] arguments)
      throws Exception {
    HandlerInput input = verdict.input();
    Map<String, Object> model = requireNonNullElseGet(request.model(), HashMap::new);
    if (!input.decoded()) {
      arguments[input.index() + 1] = model.get(ModelAttributes.errorsKey(input));
      return;
    }
    Object target = verdict.target();
    if (verdict.outcome().failed()) {
      verdict.outcome().faults().all().forEach(fault -> input.claim(fault, input.source()));
      arguments[input.index()] =
          new InputDecoder(input, request, verdict.submission())
              .declared(Outcome.valid(target))
              .value();
    }
    BindingResult errors = verdict.errors(target, request);
    arguments[input.index() + 1] = errors;
    ModelAttributes.publish(input, errors, model);
  }

  private static void expose(
      HandlerInput input, @Nullable Object argument, WebRequestView request) {
    if (input.name() != null) {
      request.exposePathVariable(input.name(), argument);
    } else if (argument instanceof Map<?, ?> variables) {
      variables.forEach((name, value) -> request.exposePathVariable(name.toString(), value));
    } else if (input.codec().model().object() != null && input.type().raw().isInstance(argument)) {
      for (FieldModel field : input.fields()) {
        Stream.concat(field.names().stream(), Stream.ofNullable(field.component()))
            .filter(request.pathVariables()::containsKey)
            .forEach(name -> request.exposePathVariable(name, field.get(requireNonNull(argument))));
      }
    }
  }

  private DecodeException refusal(Collection<InputResult> verdicts, NamedText text) {
    List<InputResult> failures =
        verdicts.stream().filter(verdict -> verdict.outcome().failed()).toList();
    CodecEngine engine = plans.engine();
    Faults all = new Faults(engine.maxErrors());
    // Two parameters may read the same name, or trip over the same unparsable query.
    Map<List<@Nullable Object>, Integer> reportedBy = new HashMap<>();
    failures.forEach(
        verdict -> {
          HandlerInput input = verdict.input();
          Integer index = input.index();
          Faults faults = verdict.outcome().faults();
          for (Fault fault : faults.all()) {
            input.claim(fault, text.sourceOf(input, fault));
            if (failures.size() == 1
                || reportedBy
                    .computeIfAbsent(
                        Arrays.asList(fault.source(), fault.segments(), fault.code()),
                        absent -> index)
                    .equals(index)) {
              all.add(fault);
            }
          }
          if (faults.truncated()) {
            all.truncate();
          }
        });
    return engine.exception(all, true);
  }

  private void validateParameters(
      @Nullable Object[] arguments, Map<Integer, InputResult> verdicts, WebRequestView request)
      throws Exception {
    ParameterValidation validation = request.plan().validation();
    HandlerInput first = request.plan().inputs().get(0);
    if (!validation.needed(() -> validatesArguments(first, request))) {
      return;
    }
    Set<Integer> failed =
        verdicts.values().stream()
            .filter(verdict -> verdict.outcome().failed())
            .map(verdict -> verdict.input().index())
            .collect(Collectors.toSet());
    for (Map.Entry<Integer, List<Fault>> found :
        validation.check(controller(first, request), arguments, failed, plans::naming).entrySet()) {
      InputResult before = requireNonNull(verdicts.get(found.getKey()));
      verdicts.put(
          found.getKey(),
          judged(
              new InputResult(
                  before.input(),
                  BinderValidation.joined(before.outcome(), found.getValue()),
                  before.submission()),
              request,
              arguments));
    }
  }

  /**
   * Whether Spring validates the mapped handler's method, and the input is not another method's,
   * such as one that fills the model.
   */
  private static boolean validatesArguments(HandlerInput input, WebRequestView request) {
    return request.handler() instanceof HandlerMethod handler
        && handler.shouldValidateArguments()
        && BridgeMethodResolver.findBridgedMethod(handler.getMethod())
            .equals(input.parameter().getMethod());
  }

  private Object controller(HandlerInput input, WebRequestView request) {
    Class<?> type = input.parameter().getContainingClass();
    return request.handler() instanceof HandlerMethod handler
            && type.isAssignableFrom(handler.getBeanType())
        ? handler.createWithResolvedBean().getBean()
        : plans.context().getBean(type);
  }
}
