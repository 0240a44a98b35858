package io.codecbind.spring.internal.graphql;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;

import graphql.schema.DataFetchingEnvironment;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.internal.arguments.NamedArgument;
import io.codecbind.spring.internal.binding.Signatures;
import io.codecbind.spring.internal.mappers.CodecSearch;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.core.Nullness;
import org.springframework.core.ResolvableType;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.GraphQlArgumentBinder;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.Arguments;
import org.springframework.validation.BindException;
import reactor.core.publisher.Mono;

/**
 * Decodes each codec-backed {@code @Argument} and {@code @Arguments}, and the codec-backed parts of
 * the others.
 */
final class GraphQlArgumentResolver implements HandlerMethodArgumentResolver {
  /**
   * @param name empty for a parameter that takes all arguments
   * @param whole null for an ordinary bean, which Spring binds around its decoded parts
   */
  record Input(String name, MethodParameter parameter, @Nullable NamedArgument whole) {}

  private final CodecEngine engine;
  private final BeanFactory beans;
  private final GraphQlArgumentBinder binder;
  private final CodecSearch search;
  private final NestedInputs nested;
  private final Map<MethodClassKey, List<Input>> plans = new ConcurrentHashMap<>();

  GraphQlArgumentResolver(CodecEngine engine, BeanFactory beans, GraphQlArgumentBinder binder) {
    this.engine = engine;
    this.beans = beans;
    this.binder = binder;
    this.search = new CodecSearch(engine::backs);
    this.nested = new NestedInputs(engine);
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return (parameter.getParameterType() == ArgumentValue.class
            || parameter.hasParameterAnnotation(Argument.class)
            || parameter.hasParameterAnnotation(Arguments.class))
        && search.inType(ResolvableType.forMethodParameter(parameter));
  }

  /** Spring waits for an argument that is a {@code Mono}. */
  @Override
  public @Nullable Object resolveArgument(
      MethodParameter parameter, DataFetchingEnvironment environment) {
    List<Input> all = plan((Method) parameter.getExecutable(), parameter.getContainingClass());
    Input own =
        all.stream()
            .filter(input -> input.parameter.getParameterIndex() == parameter.getParameterIndex())
            .findFirst()
            .orElseThrow();
    CompletableFuture<Optional<Object>> value =
        CORE.awaitingRules(() -> Optional.ofNullable(decode(own, all, environment)));
    return value.isDone() && !value.isCompletedExceptionally()
        ? value.join().orElse(null)
        : Mono.fromFuture(value).flatMap(Mono::justOrEmpty);
  }

  /** Links the codecs of a method's arguments, and so throws their mistakes. */
  List<Input> plan(Method method, Class<?> controller) {
    return plans.computeIfAbsent(
        new MethodClassKey(method, controller),
        absent ->
            Signatures.parameters(method, controller).stream()
                .filter(this::supportsParameter)
                .map(this::input)
                .toList());
  }

  private Input input(MethodParameter parameter) {
    String name = name(parameter);
    boolean whole = engine.backs(NestedInputs.content(Signatures.sourceType(parameter)));
    return new Input(
        name,
        parameter,
        whole ? NamedArgument.of(name, parameter, mayBeNull(parameter), engine) : null);
  }

  /** Spring stops at the first argument that fails, so that one reports the faults of all. */
  private @Nullable Object decode(Input own, List<Input> all, DataFetchingEnvironment environment)
      throws BindException {
    Outcome outcome = read(own, environment);
    if (!outcome.failed()) {
      return outcome.value();
    }
    Faults faults = new Faults(engine.maxErrors());
    for (Input input : all) {
      List<Fault> found = (input.equals(own) ? outcome : read(input, environment)).faults().all();
      if (input.name.isEmpty()) {
        found.forEach(fault -> faults.add(fault.source("argument")));
      } else {
        NamedArgument.report(input.name, found, faults);
      }
    }
    throw engine.exception(faults, true);
  }

  private Outcome read(Input input, DataFetchingEnvironment environment) throws BindException {
    boolean omitted = !input.name.isEmpty() && !environment.containsArgument(input.name);
    Object sent =
        input.name.isEmpty() ? environment.getArguments() : environment.getArgument(input.name);
    GraphQlInput place = GraphQlInput.of(input.name, environment);
    NamedArgument whole = input.whole;
    if (whole != null && !NestedInputs.isReference(sent, whole.codec())) {
      GraphQlInput read = place.readBy(whole.codec().model());
      return read.located(
          whole.read(
              omitted
                  ? Map.of()
                  : Collections.singletonMap(input.name, read.json(sent, engine.mapper())),
              () -> beans.getBean(input.parameter.getContainingClass())));
    }
    List<Fault> faults = new ArrayList<>();
    Object parts =
        nested.decode(sent, Signatures.sourceType(input.parameter), place, List.of(), faults);
    return faults.isEmpty()
        ? Outcome.valid(
            binder.bind(parts, omitted, ResolvableType.forMethodParameter(input.parameter)))
        : Outcome.of(faults);
  }

  private static String name(MethodParameter parameter) {
    Argument named = parameter.getParameterAnnotation(Argument.class);
    if (named != null && !named.name().isEmpty()) {
      return named.name();
    }
    return parameter.hasParameterAnnotation(Arguments.class)
        ? ""
        : requireNonNull(
            parameter.getParameterName(), "An @Argument has no name. Compile with -parameters");
  }

  /**
   * The schema says whether an argument is required, unless the parameter is known not to take
   * null.
   */
  private static boolean mayBeNull(MethodParameter parameter) {
    return parameter.getParameterType() != ArgumentValue.class
        && Nullness.forMethodParameter(parameter) != Nullness.NON_NULL;
  }
}
