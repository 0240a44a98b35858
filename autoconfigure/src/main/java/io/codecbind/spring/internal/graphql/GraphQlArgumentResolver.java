package io.codecbind.spring.internal.graphql;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNull;

import graphql.schema.DataFetchingEnvironment;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.arguments.NamedArgument;
import io.codecbind.spring.internal.binding.Signatures;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.Arguments;
import reactor.core.publisher.Mono;

/** Decodes each codec-backed {@code @Argument}, and {@code @Arguments}. */
final class GraphQlArgumentResolver implements HandlerMethodArgumentResolver {
  private final Supplier<CodecEngine> engine;
  private final BeanFactory beans;
  private final Map<MethodClassKey, List<NamedArgument>> plans = new ConcurrentHashMap<>();

  GraphQlArgumentResolver(Supplier<CodecEngine> engine, BeanFactory beans) {
    this.engine = engine;
    this.beans = beans;
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    boolean holder = parameter.getParameterType() == ArgumentValue.class;
    if (!holder
        && !parameter.hasParameterAnnotation(Argument.class)
        && !parameter.hasParameterAnnotation(Arguments.class)) {
      return false;
    }
    TypeUse type = Signatures.sourceType(parameter);
    return engine.get().backs(holder ? type.argument(0) : type);
  }

  /** Spring waits for an argument that is a {@code Mono}. */
  @Override
  public @Nullable Object resolveArgument(
      MethodParameter parameter, DataFetchingEnvironment environment) {
    List<NamedArgument> all =
        plan((Method) parameter.getExecutable(), parameter.getContainingClass());
    NamedArgument own =
        all.stream()
            .filter(
                argument ->
                    argument.parameter().getParameterIndex() == parameter.getParameterIndex())
            .findFirst()
            .orElseThrow();
    Supplier<Optional<Object>> decoding = () -> Optional.ofNullable(decode(own, all, environment));
    return all.stream().noneMatch(argument -> argument.codec().waits())
        ? decoding.get().orElse(null)
        : Mono.fromFuture(() -> CORE.awaitingRules(decoding::get)).flatMap(Mono::justOrEmpty);
  }

  List<NamedArgument> plan(Method method, Class<?> controller) {
    return plans.computeIfAbsent(
        new MethodClassKey(method, controller),
        absent ->
            Signatures.parameters(method, controller).stream()
                .filter(this::supportsParameter)
                .map(parameter -> NamedArgument.of(name(parameter), parameter, false, engine.get()))
                .toList());
  }

  /** Spring stops at the first argument that fails, so that one reports the faults of all. */
  private @Nullable Object decode(
      NamedArgument own, List<NamedArgument> all, DataFetchingEnvironment environment) {
    Outcome outcome = read(own, environment);
    if (!outcome.failed()) {
      return outcome.value();
    }
    Faults faults = new Faults(engine.get().maxErrors());
    for (NamedArgument argument : all) {
      for (Fault fault :
          (argument.equals(own) ? outcome : read(argument, environment)).faults().all()) {
        fault.at(GraphQlInput.of(argument, environment).path(fault.segments()));
        if (argument.name().isEmpty()) {
          faults.add(fault.source("argument"));
        } else {
          NamedArgument.report(argument.name(), List.of(fault), faults);
        }
      }
    }
    throw engine.get().exception(faults, true);
  }

  private Outcome read(NamedArgument argument, DataFetchingEnvironment environment) {
    String name = argument.name();
    Map<String, @Nullable Object> sent = new HashMap<>();
    if (name.isEmpty() || environment.containsArgument(name)) {
      sent.put(
          name,
          GraphQlInput.of(argument, environment)
              .json(
                  name.isEmpty() ? environment.getArguments() : environment.getArgument(name),
                  engine.get().mapper()));
    }
    return argument.read(sent, () -> beans.getBean(argument.parameter().getContainingClass()));
  }

  /** Empty for a parameter that takes all arguments. */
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
}
