package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.model.BeanRules;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Wrapper.CrossChecked;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.BeanValidation.MappedValidator;
import io.codecbind.internal.spi.DeclarationErrors;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.PartialValue;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.groups.ConvertGroup;
import jakarta.validation.groups.Default;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a declaration's Jakarta constraints are compiled into rules, and which a
 * Validator runs. Nothing here touches Jakarta's classes until a declaration has a constraint, or
 * there is a Validator that may have mappings.
 */
public final class Constraints {

  /** What becomes of a declaration's standard constraints. */
  public enum Mode {
    /** They are rules. */
    ENFORCED,
    /** The Validator runs them in a group sequence; the schema still shows them. */
    SHOWN,
    /** The Validator runs them. */
    SKIPPED;

    public static Mode of(Coverage coverage) {
      return coverage == Coverage.ALL ? SKIPPED : ENFORCED;
    }
  }

  /** Decodes a value as a type does, for {@code @Conforms}. */
  @FunctionalInterface
  public interface ValueTypeCheck {
    @Nullable Fault firstFault(Class<?> type, Object value);
  }

  /** How one record's constraints are run. */
  public record Plan(
      Map<String, Coverage> components, boolean sequenced, @Nullable BeanRules beanRules) {

    /** Stands in where the constraints have a mistake. */
    public static final Plan NONE = new Plan(Map.of(), false, null);

    public Mode mode(String component) {
      Coverage coverage = components.get(component);
      if (coverage == null || coverage == Coverage.ALL) {
        return Mode.SKIPPED;
      }
      return sequenced ? Mode.SHOWN : Mode.ENFORCED;
    }
  }

  /**
   * What {@link Validators} keeps of the provider's own configuration; untyped, as Jakarta may be
   * absent.
   */
  static volatile @Nullable Object defaultFactory;

  private static final boolean JAKARTA = present("jakarta.validation.Validator");

  private final Supplier<?> factory;
  private final @Nullable Clock clock;
  final ValueTypeCheck conformance;
  private final Map<String, Boolean> bundled = new ConcurrentHashMap<>();
  private volatile @Nullable Validators validators;
  private volatile @Nullable Boolean configured;

  /**
   * Takes a supplier of the application's {@code ValidatorFactory} or {@code Validator}, or of
   * null.
   */
  public Constraints(Supplier<?> factory, @Nullable Clock clock, ValueTypeCheck conformance) {
    this.conformance = conformance;
    this.factory = factory;
    this.clock = clock;
  }

  /** The same, with another {@code ValidatorFactory} or {@code Validator}. */
  public Constraints runBy(Object validator) {
    return new Constraints(new MappedValidator<>(() -> validator), clock, conformance);
  }

  /** Whether the Validator is asked for its mappings. */
  public boolean followsMappings() {
    return factory instanceof MappedValidator<?>;
  }

  /** Whether this is the application's {@code ValidatorFactory} or {@code Validator}. */
  public boolean isRunBy(@Nullable Object validator) {
    return Objects.equals(validator, factory.get());
  }

  public static boolean isConstraint(Annotation annotation) {
    return DeclaredConstraint.isConstraint(annotation);
  }

  /** Whether the declaration has {@code @Null} in some group, and so must let null through. */
  public static boolean mayDemandNull(TypeUse use) {
    for (Annotation annotation : use.annotations()) {
      if (annotation.annotationType().getName().startsWith("jakarta.validation.constraints.Null")) {
        return true;
      }
    }
    return false;
  }

  /** The groups for the bean that a declaration holds, after its {@code @ConvertGroup}. */
  public static List<Class<?>> converted(List<Class<?>> groups, TypeUse use) {
    Map<Object, Class<?>> conversions = new HashMap<>();
    for (Annotation annotation : conversions(use)) {
      Stream.of(
              annotation instanceof ConvertGroup.List list
                  ? list.value()
                  : new ConvertGroup[] {(ConvertGroup) annotation})
          .forEach(one -> conversions.putIfAbsent(one.from(), one.to()));
    }
    if (conversions.isEmpty()) {
      return groups;
    }
    return (groups.isEmpty() ? List.<Class<?>>of(Default.class) : groups)
        .stream().<Class<?>>map(group -> conversions.getOrDefault(group, group)).toList();
  }

  public static List<Annotation> conversions(TypeUse use) {
    return use.annotations().stream()
        .filter(
            mark ->
                mark.annotationType()
                    .getName()
                    .startsWith("jakarta.validation.groups.ConvertGroup"))
        .toList();
  }

  /**
   * The types of a class's components, with the constraints that the Validator's mappings give
   * them.
   */
  public List<TypeUse> uses(DtoDescriptor shape, TypeUse type) {
    ClassConstraints mapped = configured() ? described(shape) : null;
    return shape.components().stream()
        .map(
            component ->
                mapped == null
                    ? component.use(type)
                    : mapped.applyTo(component, component.use(type)))
        .toList();
  }

  /** Has the Validator check what Jackson has read. Takes a way to put a path into wire names. */
  public Node apply(
      Node bridged, TypeUse type, List<Class<?>> groups, UnaryOperator<Fault> toWire) {
    Class<?> raw = type.raw();
    boolean checked =
        (!DtoDescriptor.ofPlatform(raw) || raw == Object.class || !type.arguments().isEmpty())
            && hasValidator()
            && (!Modifier.isFinal(raw.getModifiers())
                || Collection.class.isAssignableFrom(raw)
                || Map.class.isAssignableFrom(raw)
                || validators().full().getConstraintsForClass(raw).isBeanConstrained());
    if (!checked) {
      return bridged;
    }
    Function<Object, List<Fault>> check = violations(type, groups);
    return new CrossChecked(
        bridged, (value, budget) -> check.apply(value).stream().map(toWire).toList());
  }

  /**
   * Has the Validator check a value, and each element if it is a container. Paths are in Java's
   * names.
   */
  public Function<Object, List<Fault>> violations(TypeUse type, List<Class<?>> groups) {
    return hasValidator() ? cascade(type).ofValues(groups) : value -> List.of();
  }

  /** The same, for what could be read of a value. */
  public void check(PartialValue value, TypeUse type, List<Class<?>> groups, Faults faults) {
    if (hasValidator()) {
      new FragmentValidation(cascade(type).validator(), this, faults)
          .check(value, Set.copyOf(groups));
    }
  }

  /** Tells quickly that {@link #violations} would find none. It may doubt a valid value. */
  public Predicate<Object> surelyValid(TypeUse type, List<Class<?>> groups, int maxDepth) {
    return hasValidator()
        ? new SureValidator(this, cascade(type).validator(), groups, maxDepth)
        : value -> true;
  }

  private CascadeValidation cascade(TypeUse type) {
    return new CascadeValidation(this, Cascade.into(type));
  }

  private boolean hasValidator() {
    return JAKARTA && validators().available();
  }

  /** Whether a class's annotations, or the groups, have some constraints wait for others. */
  static boolean isSequenced(List<Annotation> annotations, List<Class<?>> groups) {
    return Stream.concat(annotations.stream(), Annotations.of(groups).stream())
        .anyMatch(
            annotation -> annotation.annotationType().getSimpleName().startsWith("GroupSequence"));
  }

  /** Wraps a codec in the rules of the standard constraints on one use of a type. */
  public Node apply(Node codec, TypeUse use, List<Class<?>> groups, Mode mode) {
    return mode == Mode.SKIPPED || !constrained(use)
        ? codec
        : compiler(groups).apply(codec, use, mode == Mode.ENFORCED);
  }

  public Coverage coverage(TypeUse use, List<Class<?>> groups) {
    return constrained(use) ? compiler(groups).coverage(use) : Coverage.NONE;
  }

  /**
   * Takes the types of the components that are read, the components whose constraints do not count,
   * and the naming of the properties that are not components.
   */
  public Plan plan(
      DtoDescriptor shape,
      Map<String, TypeUse> components,
      Set<String> exempt,
      List<Class<?>> groups,
      UnaryOperator<String> names) {
    Map<String, Coverage> coverage = new LinkedHashMap<>();
    DeclarationErrors mistakes = new DeclarationErrors();
    components.forEach(
        (name, use) ->
            mistakes.check(
                () ->
                    coverage.put(
                        name,
                        InvalidDeclarationException.within(
                            "." + name, () -> coverage(use, groups)))));
    mistakes.throwIfAny();
    boolean outside = hasConstraintsOutsideComponents(shape);
    ClassConstraints described =
        configured()
                || outside
                || Cascade.members(TypeUse.of(shape.type()))
                    .anyMatch(member -> constrained(member) || Cascade.startsAt(member))
            ? described(shape)
            : null;
    boolean sequenced =
        (described != null && described.redefinesDefaultGroup())
            || isSequenced(shape.annotations(), groups);
    ClassConstraints.Leftovers left =
        described == null
            ? new ClassConstraints.Leftovers(Map.of(), Set.of())
            : described.leftovers(components, exempt, groups);
    boolean needed =
        sequenced
            || !left.isEmpty()
            || (outside && described == null)
            || coverage.values().stream().anyMatch(some -> some != Coverage.NONE);
    return new Plan(
        coverage,
        sequenced,
        needed
            ? new ValidatorRules(this, shape, components, coverage, left, sequenced, groups, names)
            : null);
  }

  /** Those need a Validator, which must not be left to pass over one in silence. */
  private static boolean hasConstraintsOutsideComponents(DtoDescriptor shape) {
    Set<AnnotatedElement> places = shape.places();
    boolean found = shape.annotations().stream().anyMatch(Constraints::isConstraint);
    for (Method method : Annotations.methods(shape.type())) {
      if (method.getParameterCount() == 0
          && !places.contains(method)
          && Stream.of(method.getDeclaredAnnotations()).anyMatch(Constraints::isConstraint)) {
        if (!method
            .getName()
            .matches(method.getReturnType() == boolean.class ? "(get|is|has).*" : "get.*")) {
          throw new InvalidDeclarationException(
              "a Validator ignores the constraint on "
                  + method.getName()
                  + "(), which is not a getter. Name it getX, or isX if it returns boolean");
        }
        found = true;
      }
    }
    return found;
  }

  /**
   * Drops the Validator that runs where an application has none, with the classes that it has met.
   */
  public static void releaseDefaultValidator() {
    defaultFactory = null;
  }

  /** Whether the application's {@code ValidationMessages} bundle rewords a standard constraint. */
  boolean bundles(String key) {
    return bundled.computeIfAbsent(
        key,
        absent -> {
          try {
            return ResourceBundle.getBundle("ValidationMessages", Locale.ROOT, loader())
                .containsKey(key);
          } catch (MissingResourceException e) {
            return false;
          }
        });
  }

  /** Whether the application has replaced what a standard constraint means for a type. */
  boolean redefines(DeclaredConstraint constraint, Class<?> type) {
    return configured() && validators().redefines(constraint, type);
  }

  /**
   * Null if there is no Validator. One that is not followed is spared, and the default one asked.
   */
  private @Nullable ClassConstraints described(DtoDescriptor shape) {
    Validators asked = !JAKARTA ? null : configured() ? validators() : Validators.of(null);
    return asked == null || !asked.available() ? null : ClassConstraints.of(shape, asked.full());
  }

  /** Whether there is a Validator that may know more than annotations say. */
  private boolean configured() {
    Boolean known = configured;
    if (known == null) {
      known =
          JAKARTA
              && ((followsMappings() && factory.get() != null)
                  || loader().getResource("META-INF/validation.xml") != null)
              && validators().available();
      configured = known;
    }
    return known;
  }

  private static ClassLoader loader() {
    return requireNonNullElse(
        Thread.currentThread().getContextClassLoader(), Constraints.class.getClassLoader());
  }

  static boolean present(String className) {
    try {
      Class<?> unused = Class.forName(className, false, Constraints.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  RuleCompiler compiler(List<Class<?>> groups) {
    return new RuleCompiler(
        this,
        new StandardRules(
            side -> clock != null && !configured() ? clock : validators().clock(clock, side)),
        groups);
  }

  Validators validators() {
    Validators known = validators;
    if (known == null) {
      known = Validators.of(factory.get());
      validators = known;
    }
    return known;
  }

  /** Whether there is a constraint on the use or on any of its type arguments. */
  public static boolean constrained(TypeUse use) {
    for (Annotation annotation : use.annotations()) {
      if (isConstraint(annotation)) {
        return true;
      }
    }
    return !use.arguments().isEmpty()
        && use.arguments().stream().anyMatch(Constraints::constrained);
  }
}
