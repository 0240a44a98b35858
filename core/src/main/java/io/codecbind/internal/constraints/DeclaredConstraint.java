package io.codecbind.internal.constraints;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.model.AnnotationAttributes;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import jakarta.validation.Constraint;
import jakarta.validation.GroupSequence;
import jakarta.validation.OverridesAttribute;
import jakarta.validation.ReportAsSingleViolation;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One constraint annotation, with the attributes that it has where it is used. */
record DeclaredConstraint(Annotation annotation, Map<String, Object> attributes) {
  private static final String CONSTRAINT = "jakarta.validation.Constraint";

  private enum Kind {
    CONSTRAINT,
    CONTAINER,
    OTHER
  }

  private static final ClassValue<Kind> KINDS =
      new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
          if (meta(type, CONSTRAINT) != null) {
            return Kind.CONSTRAINT;
          }
          for (Method attribute : type.getDeclaredMethods()) {
            Class<?> element = attribute.getReturnType().getComponentType();
            if (attribute.getName().equals("value")
                && element != null
                && element.isAnnotation()
                && meta(element, CONSTRAINT) != null) {
              return Kind.CONTAINER;
            }
          }
          return Kind.OTHER;
        }
      };

  static boolean isConstraint(Annotation annotation) {
    return KINDS.get(annotation.annotationType()) != Kind.OTHER;
  }

  static DeclaredConstraint of(ConstraintDescriptor<?> descriptor) {
    return new DeclaredConstraint(descriptor.getAnnotation(), descriptor.getAttributes());
  }

  /** The constraints on one use of a type that belong to some groups. */
  static List<DeclaredConstraint> active(TypeUse use, List<Class<?>> groups) {
    return among(use.annotations()).stream().filter(each -> each.activeIn(groups)).toList();
  }

  /** The constraints among some annotations, with the containers of repeated ones opened. */
  static List<DeclaredConstraint> among(List<Annotation> annotations) {
    List<DeclaredConstraint> found = new ArrayList<>();
    for (Annotation annotation : annotations) {
      Kind kind = KINDS.get(annotation.annotationType());
      if (kind == Kind.CONSTRAINT) {
        found.add(new DeclaredConstraint(annotation, AnnotationAttributes.of(annotation)));
      } else if (kind == Kind.CONTAINER) {
        found.addAll(
            among(
                List.of(
                    (Annotation[])
                        requireNonNull(AnnotationAttributes.of(annotation).get("value")))));
      }
    }
    return found;
  }

  private static @Nullable Annotation meta(Class<?> type, String name) {
    return Stream.of(type.getDeclaredAnnotations())
        .filter(meta -> meta.annotationType().getName().equals(name))
        .findFirst()
        .orElse(null);
  }

  Class<? extends Annotation> type() {
    return annotation.annotationType();
  }

  /** The simple name of a constraint that codecs compile; empty for any other. */
  String standardName() {
    String name = type().getName();
    boolean standard =
        name.startsWith("jakarta.validation.constraints.")
            || name.equals("org.hibernate.validator.constraints.Length")
            || name.equals("org.hibernate.validator.constraints.Range");
    return standard ? type().getSimpleName() : "";
  }

  /**
   * The type that a {@code @Conforms} names; null for any other constraint. It is known by name, as
   * its validator uses the public API.
   */
  @Nullable Class<?> conformsTo() {
    return type().getName().equals("io.codecbind.Conforms")
        ? (Class<?>) attributes.get("value")
        : null;
  }

  /** The code of a custom constraint: its name in upper snake case. */
  String code() {
    return Code.named(type().getSimpleName());
  }

  <T> T get(String attribute, Class<T> type) {
    return type.cast(requireNonNull(attributes.get(attribute), attribute));
  }

  String message() {
    return get("message", String.class);
  }

  /** Whether the constraint belongs to one of the groups, or with none to the default group. */
  boolean activeIn(List<Class<?>> groups) {
    List<Class<?>> own =
        attributes.get("groups") instanceof Class<?>[] listed && listed.length > 0
            ? List.of(listed)
            : List.of(Default.class);
    Stream<Class<?>> active =
        groups.isEmpty()
            ? Stream.of(Default.class)
            : groups.stream().flatMap(DeclaredConstraint::flattened);
    return active.anyMatch(group -> own.stream().anyMatch(mine -> mine.isAssignableFrom(group)));
  }

  private static Stream<Class<?>> flattened(Class<?> group) {
    GroupSequence sequence = group.getAnnotation(GroupSequence.class);
    if (sequence == null) {
      // In a class's own sequence, the class stands for the default group.
      return Stream.of(group.isInterface() ? group : Default.class);
    }
    return Stream.of(sequence.value())
        .flatMap(member -> member.isInterface() ? flattened(member) : Stream.of(Default.class));
  }

  /** Whether Java code, rather than composition alone, decides the constraint. */
  boolean hasValidator() {
    return type().getAnnotation(Constraint.class).validatedBy().length > 0
        || composing().isEmpty()
        || type().getName().startsWith("org.hibernate.validator.");
  }

  /** Whether its payload says that it is, or is not, about a container's content. */
  boolean choosesUnwrapping() {
    return attributes.get("payload") instanceof Class<?>[] payload
        && Stream.of(payload).anyMatch(each -> each.getName().contains(".Unwrapping$"));
  }

  boolean single() {
    return type().isAnnotationPresent(ReportAsSingleViolation.class);
  }

  /** Whether the composing constraints are joined by something other than "and". */
  boolean booleanComposition() {
    Annotation composition =
        meta(type(), "org.hibernate.validator.constraints.ConstraintComposition");
    return composition != null
        && !String.valueOf(AnnotationAttributes.of(composition).get("value")).equals("AND");
  }

  /** Whether it is of a type, or is composed of one at any depth. */
  boolean isOrHas(Class<?> other) {
    return type() == other || composing().stream().anyMatch(part -> part.isOrHas(other));
  }

  /** The constraints that this one is made of, with the attributes that it overrides. */
  List<DeclaredConstraint> composing() {
    List<DeclaredConstraint> parts = among(List.of(type().getDeclaredAnnotations()));
    for (Method attribute : type().getDeclaredMethods()) {
      for (OverridesAttribute override : attribute.getAnnotationsByType(OverridesAttribute.class)) {
        List<DeclaredConstraint> targets =
            parts.stream().filter(part -> part.type() == override.constraint()).toList();
        if (Math.max(0, override.constraintIndex()) >= targets.size()) {
          throw new InvalidDeclarationException(
              "@"
                  + type().getSimpleName()
                  + " overrides an attribute of a constraint that it is not composed of");
        }
        targets
            .get(Math.max(0, override.constraintIndex()))
            .attributes
            .put(
                override.name().isEmpty() ? attribute.getName() : override.name(),
                attributes.get(attribute.getName()));
      }
    }
    return parts;
  }
}
