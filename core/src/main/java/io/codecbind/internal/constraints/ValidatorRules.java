package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.reflect.InitialValue;
import io.codecbind.internal.reflect.ValueClass;
import io.codecbind.internal.report.FaultReporter;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Null;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs, through the Validator, the constraints of one record that are not compiled. */
final class ValidatorRules implements BeanRules {
  private final Constraints constraints;
  private final DtoDescriptor shape;
  private final Map<String, TypeUse> components;
  private final Map<String, Coverage> coverage;
  private final ClassConstraints.Leftovers left;
  private final boolean sequenced;
  private final List<Class<?>> groups;
  private final UnaryOperator<String> names;
  private final Validators validators;
  private final Validator ofWhole;

  /** What finds the violations of each component that is covered. */
  private final Map<String, Function<@Nullable Object, Stream<? extends ConstraintViolation<?>>>>
      checks = new HashMap<>();

  /**
   * With {@code sequenced}, the order of groups spans the record, so everything waits for the
   * whole.
   */
  ValidatorRules(
      Constraints constraints,
      DtoDescriptor shape,
      Map<String, TypeUse> components,
      Map<String, Coverage> coverage,
      ClassConstraints.Leftovers left,
      boolean sequenced,
      List<Class<?>> groups,
      UnaryOperator<String> names) {
    this.constraints = constraints;
    this.shape = shape;
    this.components = components;
    this.coverage = coverage;
    this.left = left;
    this.sequenced = sequenced;
    this.groups = groups;
    this.names = names;
    this.validators = constraints.validators();
    DeclarationErrors mistakes = new DeclarationErrors();
    for (DtoDescriptor.Component component : shape.components()) {
      TypeUse use = components.get(component.name());
      if (use != null
          && (coverage.get(component.name()) != Coverage.NONE
              || (sequenced
                  && KotlinTypes.isKotlin(shape.type())
                  && Constraints.constrained(use)))) {
        mistakes.check(
            () ->
                checks.put(
                    component.name(),
                    InvalidDeclarationException.within(
                        "." + component.name(), () -> check(component, use))));
      }
    }
    mistakes.check(() -> validators.probe(shape.type()));
    mistakes.throwIfAny();
    this.ofWhole =
        validators.reaching(
            sequenced
                    || !Set.of("").containsAll(left.constraints().keySet())
                    || !left.cascades().isEmpty()
                ? new CascadeValidation(constraints, Cascade.into(TypeUse.of(shape.type())))
                    .substitute()
                : null,
            name ->
                sequenced || left.constraints().containsKey(name) || left.cascades().contains(name),
            left.cascades());
  }

  private Function<@Nullable Object, Stream<? extends ConstraintViolation<?>>> check(
      DtoDescriptor.Component component, TypeUse use) {
    Field field =
        KotlinTypes.isKotlin(shape.type())
                && InterpolationContexts.HIBERNATE
                && !sequenced
                && component.places().get(0) instanceof Field own
            ? own
            : null;
    UnaryOperator<@Nullable Object> held =
        value -> field == null ? value : ValueClass.unboxed(value, field.getType());
    Coverage covered = requireNonNull(coverage.get(component.name()));
    Validator mirror = field == null ? null : validators.mirroring(field, use, covered, groups());
    if (field != null && mirror != null) {
      Class<?> owner = field.getDeclaringClass();
      return value ->
          mirror.validateValue(owner, field.getName(), held.apply(value), groups()).stream();
    }
    List<String> known = Stream.of(component.name(), component.beanName()).distinct().toList();
    List<String> properties = validators.probe(shape.type(), known, use, groups());
    Validator shallow = validators.shallow();
    return value ->
        properties.stream()
            .flatMap(
                name ->
                    shallow
                        .validateValue(shape.type(), name, held.apply(value), groups())
                        .stream());
  }

  @Override
  public boolean covers(String component) {
    return !sequenced && checks.containsKey(component);
  }

  @Override
  public List<Fault> checkComponent(String component, @Nullable Object value) {
    return faults(
        requireNonNull(checks.get(component)).apply(value),
        requireNonNull(coverage.get(component)));
  }

  @Override
  public boolean coversWhole() {
    return sequenced || !left.isEmpty();
  }

  @Override
  public List<Fault> checkWhole(Object instance) {
    return faults(
        ofWhole.validate(instance, groups()).stream()
            .filter(violation -> (sequenced || isLeftOver(violation)) && !isUnsent(violation)),
        Coverage.ALL);
  }

  /** The Validator also runs a property's other constraints, which its component has reported. */
  private boolean isLeftOver(ConstraintViolation<?> violation) {
    String property = property(violation);
    Annotation constraint = violation.getConstraintDescriptor().getAnnotation();
    DtoDescriptor.Component component = ClassConstraints.component(shape, property);
    TypeUse use = component == null ? null : components.get(component.name());
    boolean repeated =
        component != null
            && use != null
            && among(DeclaredConstraint.active(use, groups), constraint)
            && Objects.equals(
                component.getter().apply(violation.getRootBean()), violation.getInvalidValue());
    return !isOnRoot(violation)
        ? left.cascades().contains(property)
        : among(left.constraints().get(""), constraint)
            || (among(left.constraints().get(property), constraint) && !repeated);
  }

  /**
   * Whether a violation is of a field that no input sets, and that nothing else has set either. A
   * final field counts as set if a constructor has arguments to make it of.
   */
  private boolean isUnsent(ConstraintViolation<?> violation) {
    DtoDescriptor.Component component = ClassConstraints.component(shape, property(violation));
    Object value = violation.getInvalidValue();
    return isOnRoot(violation)
        && component != null
        && isHidden(component)
        && !shape.type().isInstance(value)
        && !ConstraintFaults.isNested(violation)
        && (value == null
            || InitialValue.isZero(() -> value)
            || violation.getConstraintDescriptor().getAnnotation() instanceof Null
            || (component.initial() != null
                && value.equals(requireNonNull(component.initial()).get())));
  }

  private boolean isHidden(DtoDescriptor.Component component) {
    return !components.containsKey(component.name())
        && !(component.places().get(0) instanceof Method)
        && !(component.direction() == io.codecbind.internal.model.Field.Direction.OUT
            && component.places().get(0) instanceof Field field
            && Modifier.isFinal(field.getModifiers())
            && shape.constructor() != null
            && requireNonNull(shape.constructor()).getParameterCount() > 0);
  }

  @SuppressWarnings("ReferenceEquality") // An equal bean further down is not the root.
  private static boolean isOnRoot(ConstraintViolation<?> violation) {
    return violation.getLeafBean() == violation.getRootBean();
  }

  private static String property(ConstraintViolation<?> violation) {
    return requireNonNullElse(violation.getPropertyPath().iterator().next().getName(), "");
  }

  private static boolean among(@Nullable List<DeclaredConstraint> constraints, Annotation wanted) {
    return constraints != null
        && constraints.stream()
            .anyMatch(
                constraint ->
                    constraint.annotation().equals(wanted)
                        || constraint.composing().stream()
                            .anyMatch(part -> part.isOrHas(wanted.annotationType())));
  }

  @Override
  public List<String> notes(@Nullable String component) {
    Stream<DeclaredConstraint> described =
        component == null
            ? left.constraints().entrySet().stream()
                .filter(
                    entry ->
                        Stream.ofNullable(ClassConstraints.component(shape, entry.getKey()))
                            .noneMatch(this::isHidden))
                .flatMap(entry -> entry.getValue().stream())
            : custom(components.getOrDefault(component, TypeUse.ANY), coverage.get(component));
    return described.map(this::words).distinct().toList();
  }

  /** A constraint's message, unless that says nothing without a violation to fill it in. */
  private String words(DeclaredConstraint constraint) {
    FaultMessage wording = new ConstraintWording(constraint, constraints);
    String text =
        FaultReporter.DEFAULT.report(new Fault(constraint.code()).message(wording)).message();
    return wording.custom() && !text.contains("{") && !text.contains("***")
        ? text
        : "Must satisfy the constraint " + constraint.code();
  }

  private Stream<DeclaredConstraint> custom(TypeUse use, @Nullable Coverage covered) {
    Stream<DeclaredConstraint> own =
        DeclaredConstraint.active(use, groups).stream()
            .filter(
                constraint ->
                    covered == Coverage.ALL
                        || (covered == Coverage.CUSTOM && constraint.standardName().isEmpty()));
    return Stream.concat(
        own, use.arguments().stream().flatMap(argument -> custom(argument, covered)));
  }

  private List<Fault> faults(
      Stream<? extends ConstraintViolation<?>> violations, Coverage covered) {
    List<Fault> faults = new ArrayList<>();
    for (ConstraintViolation<?> violation : ConstraintFaults.sorted(violations)) {
      if (!ConstraintFaults.isCompiled(violation, covered)) {
        Fault fault = ConstraintFaults.fault(violation, constraints);
        List<Object> path = fault.segments();
        if (!path.isEmpty() && path.get(0) instanceof String property) {
          DtoDescriptor.Component component = ClassConstraints.component(shape, property);
          path.set(
              0,
              component != null && components.containsKey(component.name())
                  ? component.name()
                  : names.apply(property));
        }
        faults.add(fault.at(path));
      }
    }
    return faults;
  }

  private Class<?>[] groups() {
    return groups.toArray(Class<?>[]::new);
  }
}
