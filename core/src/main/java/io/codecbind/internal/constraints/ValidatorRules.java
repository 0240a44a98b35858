package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.reflect.DtoDescriptor;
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
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs, through the Validator, the constraints of one record that are not compiled. */
final class ValidatorRules implements BeanRules {
  private final Constraints constraints;
  private final Class<?> record;
  private final Map<String, TypeUse> components;
  private final Map<String, Coverage> coverage;
  private final List<DeclaredConstraint> whole;
  private final Set<String> computed;
  private final boolean sequenced;
  private final List<Class<?>> groups;
  private final UnaryOperator<String> names;
  private final Validators validators;

  /** The fields of a Kotlin class, and the Validators of those that need their own. */
  private final Map<String, Field> kotlinFields = new HashMap<>();

  private final Map<String, Validator> mirrors = new HashMap<>();

  /**
   * With {@code sequenced}, the order of groups spans the record, so everything waits for the
   * whole.
   */
  ValidatorRules(
      Constraints constraints,
      Class<?> record,
      Map<String, TypeUse> components,
      Map<String, Coverage> coverage,
      List<DeclaredConstraint> whole,
      Set<String> computed,
      boolean sequenced,
      List<Class<?>> groups,
      UnaryOperator<String> names) {
    this.constraints = constraints;
    this.record = record;
    this.components = components;
    this.coverage = coverage;
    this.whole = whole;
    this.computed = computed;
    this.sequenced = sequenced;
    this.groups = groups;
    this.names = names;
    this.validators = constraints.validators();
    DeclarationErrors mistakes = new DeclarationErrors();
    coverage.forEach(
        (component, covered) -> {
          if (covered != Coverage.NONE
              || (sequenced
                  && KotlinTypes.isKotlin(record)
                  && Constraints.constrained(requireNonNull(components.get(component))))) {
            mistakes.check(
                () ->
                    InvalidDeclarationException.within(
                        "." + component, () -> prepare(component, covered)));
          }
        });
    mistakes.check(() -> validators.probe(record));
    mistakes.throwIfAny();
  }

  private TypeUse prepare(String component, Coverage covered) {
    TypeUse use = requireNonNull(components.get(component));
    if (KotlinTypes.isKotlin(record) && InterpolationContexts.HIBERNATE && !sequenced) {
      for (DtoDescriptor.Component known : DtoDescriptor.of(record).components()) {
        if (known.name().equals(component) && known.places().get(0) instanceof Field field) {
          kotlinFields.put(component, field);
          Optional.ofNullable(validators.mirroring(field, use, covered, groups()))
              .ifPresent(mirror -> mirrors.put(component, mirror));
        }
      }
    }
    return mirrors.containsKey(component)
        ? use
        : validators.probe(record, component, use, groups());
  }

  @Override
  public boolean covers(String component) {
    return !sequenced && coverage.getOrDefault(component, Coverage.NONE) != Coverage.NONE;
  }

  @Override
  public List<Fault> checkComponent(String component, @Nullable Object value) {
    Field field = kotlinFields.get(component);
    Class<?> owner =
        field != null && mirrors.containsKey(component) ? field.getDeclaringClass() : record;
    return faults(
        mirrors
            .getOrDefault(component, validators.shallow())
            .validateValue(
                owner,
                component,
                field == null ? value : ValueClass.unboxed(value, field.getType()),
                groups())
            .stream(),
        requireNonNull(coverage.get(component)));
  }

  @Override
  public boolean coversWhole() {
    return sequenced || !whole.isEmpty() || !computed.isEmpty();
  }

  @Override
  public List<Fault> checkWhole(Object instance) {
    if (sequenced) {
      return faults(validators.shallow().validate(instance, groups()).stream(), Coverage.ALL);
    }
    // A Validator that is not also a factory cannot be told to leave the fields alone.
    Set<Annotation> own =
        whole.stream().flatMap(ValidatorRules::withParts).collect(Collectors.toSet());
    Stream<ConstraintViolation<Object>> ofComputed =
        computed.stream()
            .flatMap(
                name -> validators.shallow().validateProperty(instance, name, groups()).stream());
    return faults(
        Stream.concat(
            ofComputed,
            validators.withoutFields().validate(instance, groups()).stream()
                .filter(violation -> !runAlready(violation, own))
                .filter(
                    violation ->
                        validators.configurable()
                            || (instance.equals(violation.getLeafBean())
                                && own.contains(
                                    violation.getConstraintDescriptor().getAnnotation())))),
        Coverage.ALL);
  }

  /** A class may have a component's constraints on its getter, where they have been run already. */
  private boolean runAlready(ConstraintViolation<?> violation, Set<Annotation> own) {
    String property = violation.getPropertyPath().iterator().next().getName();
    Annotation constraint = violation.getConstraintDescriptor().getAnnotation();
    return !record.isInstance(violation.getInvalidValue())
        && DtoDescriptor.of(record).components().stream()
            .filter(
                component ->
                    component.name().equals(property) || component.property().equals(property))
            .anyMatch(component -> !own.contains(constraint) || repeats(component, violation));
  }

  /** Whether a getter has the same constraint as a component, and returns the same value. */
  private boolean repeats(DtoDescriptor.Component component, ConstraintViolation<?> violation) {
    return DeclaredConstraint.among(
                components.getOrDefault(component.name(), TypeUse.ANY).annotations())
            .stream()
            .flatMap(ValidatorRules::withParts)
            .anyMatch(violation.getConstraintDescriptor().getAnnotation()::equals)
        && Objects.equals(
            component.getter().apply(violation.getRootBean()), violation.getInvalidValue());
  }

  @Override
  public List<String> notes(@Nullable String component) {
    Stream<DeclaredConstraint> described =
        component == null
            ? whole.stream()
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
        DeclaredConstraint.among(use.annotations()).stream()
            .filter(constraint -> constraint.activeIn(groups))
            .filter(
                constraint ->
                    covered == Coverage.ALL
                        || (covered == Coverage.CUSTOM && constraint.standardName().isEmpty()));
    return Stream.concat(
        own, use.arguments().stream().flatMap(argument -> custom(argument, covered)));
  }

  private static Stream<Annotation> withParts(DeclaredConstraint constraint) {
    return Stream.concat(
        Stream.of(constraint.annotation()),
        constraint.composing().stream().flatMap(ValidatorRules::withParts));
  }

  private List<Fault> faults(
      Stream<? extends ConstraintViolation<?>> violations, Coverage covered) {
    List<Fault> faults = new ArrayList<>();
    for (ConstraintViolation<?> violation : ConstraintFaults.sorted(violations)) {
      Fault fault = ConstraintFaults.fault(violation, covered, constraints);
      if (fault != null) {
        List<Object> path = ConstraintFaults.path(violation);
        if (!path.isEmpty()
            && path.get(0) instanceof String property
            && !components.containsKey(property)) {
          path.set(0, names.apply(property));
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
