package io.codecbind.spring.internal.binding;

import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.mappers.BodyReading;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.http.MediaType;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.WebBindingInitializer;

/**
 * One list of argument resolvers in one handler adapter, which decides who gets each parameter. It
 * is asked anew each time, since an application may change the list.
 *
 * @param <R> the stack's type of resolver
 */
public abstract class WebStack<R> {
  /** What one of Spring's own resolvers reads. */
  public enum BuiltIn {
    BODY,
    ENTITY,
    PART,
    PARAMETER,
    PATH,
    HEADER,
    COOKIE,
    MODEL
  }

  /** What has been decided under one list of resolvers. */
  private static final class Decisions<R> {
    final List<R> resolvers;
    final Map<MethodParameter, Optional<R>> chosen = new ConcurrentHashMap<>();
    final Map<MethodClassKey, HandlerPlan> plans = new ConcurrentHashMap<>();

    Decisions(List<R> resolvers) {
      this.resolvers = new ArrayList<>(resolvers);
    }
  }

  private final Class<? extends R> ours;
  private final Map<Class<?>, BuiltIn> builtIns;
  private final StackExceptions exceptions;
  private volatile Decisions<R> decisions = new Decisions<>(List.of());

  /**
   * Takes what is fixed for a web stack.
   *
   * @param ours the class of Codecbind's resolver
   * @param builtIns Spring's resolvers whose parameters Codecbind may take. A subclass of one is
   *     the application's.
   */
  protected WebStack(
      Class<? extends R> ours, Map<Class<?>, BuiltIn> builtIns, StackExceptions exceptions) {
    this.ours = ours;
    this.builtIns = builtIns;
    this.exceptions = exceptions;
  }

  /** The resolvers in order, with Codecbind's; none until the adapter is initialised. */
  protected abstract List<R> resolvers();

  protected abstract boolean supports(R resolver, MethodParameter parameter);

  public abstract @Nullable WebBindingInitializer initializer();

  public final StackExceptions exceptions() {
    return exceptions;
  }

  /** How a body or a part would be read; null if no converter takes its type. */
  public abstract @Nullable BodyReading reading(
      MethodParameter parameter, TypeUse type, MediaType sent);

  /** How an input's body or part would be read if it were sent with some type. */
  public final @Nullable BodyReading reading(HandlerInput input, MediaType sent) {
    return reading(input.parameter(), input.content(), sent);
  }

  /** What the adapter is set up to do for an input that cannot be honoured. */
  protected abstract List<String> warnings(HandlerInput input);

  /** The adapter for a type, such as {@code Mono}, in which the stack hands over a body. */
  public @Nullable ReactiveAdapter publisher(Class<?> type) {
    return null;
  }

  /** The resolver that would get a parameter without Codecbind. */
  public final @Nullable R resolver(MethodParameter parameter) {
    return current()
        .chosen
        .computeIfAbsent(
            parameter,
            absent ->
                resolvers().stream()
                    .filter(resolver -> !ours.isInstance(resolver) && supports(resolver, parameter))
                    .findFirst())
        .orElse(null);
  }

  /** The plans that hold while the resolvers stay as they are. */
  final Map<MethodClassKey, HandlerPlan> plans() {
    return current().plans;
  }

  private Decisions<R> current() {
    Decisions<R> known = decisions;
    if (!resolvers().equals(known.resolvers)) {
      known = new Decisions<>(resolvers());
      decisions = known;
    }
    return known;
  }

  /** Null unless one of Spring's own resolvers would get the parameter. */
  final @Nullable BuiltIn builtIn(MethodParameter parameter) {
    R resolver = resolver(parameter);
    return resolver == null ? null : builtIns.get(resolver.getClass());
  }

  /** Whether a resolver that was put in front of Codecbind's gets the parameter. */
  final boolean isTakenFirst(MethodParameter parameter) {
    return resolvers().stream()
        .takeWhile(resolver -> !ours.isInstance(resolver))
        .anyMatch(resolver -> supports(resolver, parameter));
  }

  /** Whether the resolver that gets the parameter extends one of Spring's. */
  final boolean isTakenBySubclass(MethodParameter parameter) {
    R resolver = resolver(parameter);
    return builtIns.keySet().stream().anyMatch(type -> type.isInstance(resolver));
  }

  /** The validator that the adapter gives each binder whose target it supports. */
  public final @Nullable Validator validator() {
    return initializer() instanceof ConfigurableWebBindingInitializer configurable
        ? configurable.getValidator()
        : null;
  }

  /** A binder as the adapter sets it up, before any {@code @InitBinder} method. */
  final WebDataBinder binder() {
    WebDataBinder binder = new WebDataBinder(null);
    WebBindingInitializer initializer = initializer();
    if (initializer instanceof ConfigurableWebBindingInitializer) {
      initializer.initBinder(binder);
    }
    return binder;
  }
}
