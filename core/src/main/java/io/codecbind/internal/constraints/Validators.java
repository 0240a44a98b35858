package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.Casts;
import io.codecbind.internal.rules.Side;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.MessageContext;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.UnexpectedTypeException;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraintvalidation.SupportedValidationTarget;
import jakarta.validation.constraintvalidation.ValidationTarget;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.MethodDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The application's Validator, in the forms that codecs need it. */
final class Validators {
  private final @Nullable Validator given;
  private final @Nullable ValidatorFactory factory;
  private final @Nullable ValidationException unavailable;
  private final Duration tolerance;
  private @Nullable Validator full;
  private @Nullable Validator shallow;

  private @Nullable ValidatorFactory forValueTypes;
  private @Nullable RedefinedConstraints redefined;

  private Validators(
      @Nullable Validator given,
      @Nullable ValidatorFactory factory,
      @Nullable ValidationException unavailable) {
    this.given = given;
    this.factory = factory;
    this.unavailable = unavailable;
    this.tolerance =
        factory != null && InterpolationContexts.HIBERNATE
            ? ValueTypeValidators.tolerance(factory)
            : Duration.ZERO;
  }

  static Validators of(@Nullable Object source) {
    if (source instanceof ValidatorFactory factory) {
      return new Validators(null, factory, null);
    }
    Validators fallback = byDefault();
    return new Validators((Validator) source, fallback.factory, fallback.unavailable);
  }

  /**
   * The provider's own configuration, which holds no application's settings and is costly to build.
   */
  private static synchronized Validators byDefault() {
    if (Constraints.defaultFactory instanceof Validators known) {
      return known;
    }
    Validators built;
    try {
      built = new Validators(null, InterpolationContexts.defaultFactory(), null);
    } catch (ValidationException e) {
      built = new Validators(null, null, e);
    }
    Constraints.defaultFactory = built;
    return built;
  }

  boolean available() {
    return given != null || factory != null;
  }

  synchronized boolean redefines(DeclaredConstraint constraint, Class<?> type) {
    if (redefined == null) {
      redefined = new RedefinedConstraints(full());
    }
    return redefined.include(constraint, type);
  }

  /**
   * Makes Validators whose standard constraints look into value types; null without Hibernate's.
   */
  synchronized @Nullable ValidatorFactory forValueTypes(Constraints constraints) {
    if (forValueTypes == null && factory != null && InterpolationContexts.HIBERNATE) {
      forValueTypes = ValueTypeValidators.beside(factory, constraints.compiler(List.of()));
    }
    return forValueTypes;
  }

  synchronized Validator full() {
    if (given == null && full == null) {
      full = factory().getValidator();
    }
    return requireNonNull(given != null ? given : full);
  }

  /** A Validator that does not cascade, as nested records are checked by their own codecs. */
  synchronized Validator shallow() {
    if (shallow == null) {
      shallow = reaching(null, name -> true, Set.of());
    }
    return shallow;
  }

  /**
   * A Validator that checks only some of a bean's properties, and follows {@code @Valid} only on
   * some. One that is not also a factory cannot be told to, and checks all.
   *
   * @param other the factory to use in place of the application's
   */
  Validator reaching(
      @Nullable ValidatorFactory other, Predicate<String> checked, Set<String> entered) {
    if (given != null) {
      return given;
    }
    ValidatorFactory source = other != null ? other : factory();
    return source
        .usingContext()
        .traversableResolver(new Reach(source.getTraversableResolver(), checked, entered))
        .getValidator();
  }

  /**
   * A Validator that leaves out a method's cross-parameter constraints, as it is not given all the
   * arguments. Spring runs those later.
   */
  Validator withoutCrossParameter(@Nullable ValidatorFactory other, Method method) {
    MethodDescriptor described =
        full()
            .getConstraintsForClass(method.getDeclaringClass())
            .getConstraintsForMethod(method.getName(), method.getParameterTypes());
    if (given != null
        || described == null
        || !described.getCrossParameterDescriptor().hasConstraints()) {
      return other != null ? other.getValidator() : full();
    }
    return idling(other != null ? other : factory(), Validators::isCrossParameter);
  }

  private static boolean isCrossParameter(Class<?> validator) {
    SupportedValidationTarget targets = validator.getAnnotation(SupportedValidationTarget.class);
    return targets != null && List.of(targets.value()).contains(ValidationTarget.PARAMETERS);
  }

  /**
   * The clock for one side of the present, which is moved by the Validator's tolerance. Takes the
   * application's own, if it has one.
   */
  Clock clock(@Nullable Clock own, Side side) {
    Clock clock =
        own != null
            ? own
            : factory == null
                ? Clock.system(ZoneId.systemDefault())
                : factory.getClockProvider().getClock();
    return Clock.offset(clock, side == Side.MAX ? tolerance : tolerance.negated());
  }

  String interpolate(String template, DeclaredConstraint constraint, MessageContext scope) {
    return factory == null
        ? scope.fill(template)
        : factory
            .getMessageInterpolator()
            .interpolate(template, InterpolationContexts.of(constraint, scope.value()));
  }

  String interpolate(DeclaredConstraint constraint, @Nullable Object value, Locale locale) {
    return factory == null
        ? constraint.message()
        : factory
            .getMessageInterpolator()
            .interpolate(constraint.message(), InterpolationContexts.of(constraint, value), locale);
  }

  /**
   * Throws an {@link InvalidDeclarationException} unless the validators of a class's own
   * constraints can be made.
   */
  void probe(Class<?> record) {
    attempt(
        () -> {
          BeanDescriptor bean = shallow().getConstraintsForClass(record);
          if (given == null) {
            Rehearsal rehearsal =
                new Rehearsal(factory().getConstraintValidatorFactory(), all -> true);
            for (ConstraintDescriptor<?> constraint : bean.getConstraintDescriptors()) {
              constraint.getConstraintValidatorClasses().forEach(rehearsal::getInstance);
            }
          }
        });
  }

  /**
   * Throws an {@link InvalidDeclarationException} unless the Validator sees a component's
   * constraints and can run them. Takes the names that the Validator may know it by, and gives
   * those that it does.
   */
  List<String> probe(Class<?> record, List<String> names, TypeUse use, Class<?>[] groups) {
    List<String> known = new ArrayList<>();
    attempt(
        () -> {
          BeanDescriptor bean = shallow().getConstraintsForClass(record);
          names.stream()
              .filter(name -> bean.getConstraintsForProperty(name) != null)
              .forEach(known::add);
          for (DeclaredConstraint constraint : DeclaredConstraint.among(use.annotations())) {
            if (known.stream().noneMatch(name -> seen(record, name).contains(constraint.type()))) {
              throw new InvalidDeclarationException(
                  "the Validator does not see @"
                      + constraint.type().getSimpleName()
                      + " here. Put it on the component, and let it target FIELD");
            }
          }
          if (given == null) {
            known.forEach(name -> rehearse(factory(), record, name, groups));
          }
        });
    return known;
  }

  /**
   * A Validator for a Kotlin property some of whose constraints the application's does not see;
   * null if that one will do.
   */
  @Nullable Validator mirroring(Field field, TypeUse use, Coverage coverage, Class<?>[] groups) {
    Predicate<DeclaredConstraint> wanted =
        constraint -> coverage == Coverage.ALL || constraint.standardName().isEmpty();
    List<ValidatorFactory> made = new ArrayList<>();
    attempt(
        () -> {
          Set<Class<?>> seen = seen(field.getDeclaringClass(), field.getName());
          if (use.arguments().stream().anyMatch(Constraints::constrained)
              || DeclaredConstraint.among(use.annotations()).stream()
                  .anyMatch(constraint -> !seen.contains(constraint.type()))) {
            made.add(MirroredConstraints.onto(field, use, wanted, factory()));
            rehearse(made.get(0), field.getDeclaringClass(), field.getName(), groups);
          }
        });
    return made.isEmpty() ? null : made.get(0).getValidator();
  }

  private Set<Class<?>> seen(Class<?> record, String component) {
    PropertyDescriptor property =
        shallow().getConstraintsForClass(record).getConstraintsForProperty(component);
    return property == null
        ? Set.of()
        : property.getConstraintDescriptors().stream()
            .map(known -> known.getAnnotation().annotationType())
            .collect(Collectors.toSet());
  }

  private static void rehearse(
      ValidatorFactory factory, Class<?> record, String component, Class<?>[] groups) {
    Object unused = idling(factory, all -> true).validateValue(record, component, null, groups);
  }

  private static Validator idling(ValidatorFactory factory, Predicate<Class<?>> idles) {
    Rehearsal rehearsal = new Rehearsal(factory.getConstraintValidatorFactory(), idles);
    return factory.usingContext().constraintValidatorFactory(rehearsal).getValidator();
  }

  private static void attempt(Runnable check) {
    try {
      check.run();
    } catch (InvalidDeclarationException mistake) {
      throw mistake;
    } catch (RuntimeException e) {
      String advice =
          e instanceof UnexpectedTypeException
              ? ". Put it on a type that it supports: inside an Optional, or on a @Brand's component"
              : "";
      throw new InvalidDeclarationException(
          "a constraint cannot be run: " + e.getMessage() + advice, e);
    }
  }

  private ValidatorFactory factory() {
    if (factory == null) {
      throw new InvalidDeclarationException(
          "this constraint needs a Bean Validation provider. Add hibernate-validator", unavailable);
    }
    return factory;
  }

  private record Reach(TraversableResolver own, Predicate<String> checked, Set<String> entered)
      implements TraversableResolver {
    @Override
    public boolean isReachable(
        Object bean, Path.Node property, Class<?> root, Path path, ElementType kind) {
      boolean top = isTop(path);
      return (!top || checked.test(property.getName()))
          && ((top && !entered.contains(property.getName()))
              || own.isReachable(bean, property, root, path, kind));
    }

    @Override
    public boolean isCascadable(
        Object bean, Path.Node property, Class<?> root, Path path, ElementType kind) {
      return (!isTop(path) || entered.contains(property.getName()))
          && own.isCascadable(bean, property, root, path, kind);
    }

    private static boolean isTop(Path path) {
      return !path.iterator().hasNext() || path.iterator().next().getName() == null;
    }
  }

  /**
   * Makes each validator, to show that it can be made, but leaves some idle: one may ask a
   * database.
   */
  private record Rehearsal(ConstraintValidatorFactory real, Predicate<Class<?>> idles)
      implements ConstraintValidatorFactory {
    @Override
    public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
      if (!idles.test(type)) {
        return real.getInstance(type);
      }
      real.releaseInstance(real.getInstance(type));
      ConstraintValidator<Annotation, Object> idle = (value, context) -> true;
      return Casts.unchecked(idle);
    }

    @Override
    public void releaseInstance(ConstraintValidator<?, ?> instance) {}
  }
}
