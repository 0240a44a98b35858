package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.kotlin.KotlinClass;
import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.spi.Core;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.introspect.PotentialCreator;
import tools.jackson.databind.introspect.VisibilityChecker;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * Tells Jackson about the classes that codecs take and its own conventions do not: those with
 * several constructors, with overloaded setters, or without a public getter or field. Jackson then
 * finds their properties as it does any others, with all that a mapper renames or hides.
 */
public final class Conventions extends NopAnnotationIntrospector {
  private static final ObjectMapper PLAIN = addTo(JsonMapper.builder()).build();

  /** Takes the place of the codecs' module, so that the mapper describes every type by itself. */
  public static MapperBuilder<?, ?> addTo(MapperBuilder<?, ?> builder) {
    builder.accessorNaming(new ConventionalNames(builder.baseSettings().getAccessorNaming()));
    return builder.addModule(
        new SimpleModule(Core.MODULE_NAME) {
          @Override
          public void setupModule(SetupContext context) {
            context.insertAnnotationIntrospector(new Conventions());
          }
        });
  }

  /** A mapper with these conventions and no other setting. */
  public static ObjectMapper plain() {
    return PLAIN;
  }

  /** A class that shows nothing in public travels as what its package can see of it. */
  @Override
  public VisibilityChecker findAutoDetectVisibility(
      MapperConfig<?> config, AnnotatedClass type, VisibilityChecker usual) {
    boolean closed =
        !type.getRawType().isRecord()
            && !type.hasAnnotation(JsonAutoDetect.class)
            && ConventionalNames.fields(type).noneMatch(usual::isFieldVisible)
            && ConventionalNames.shown(type).findAny().isEmpty();
    return closed
        ? usual
            .withFieldVisibility(JsonAutoDetect.Visibility.NON_PRIVATE)
            .withGetterVisibility(JsonAutoDetect.Visibility.NON_PRIVATE)
            .withIsGetterVisibility(JsonAutoDetect.Visibility.NON_PRIVATE)
        : usual;
  }

  @Override
  public @Nullable String findImplicitPropertyName(MapperConfig<?> config, AnnotatedMember member) {
    KotlinDeclaration declared =
        ClassProperty.element(member) instanceof Parameter parameter
            ? KotlinTypes.declarationOf(parameter)
            : null;
    return declared == null ? null : declared.name();
  }

  /** The setter that takes the type of its field wins. */
  @Override
  public @Nullable AnnotatedMethod resolveSetterConflict(
      MapperConfig<?> config, AnnotatedMethod one, AnnotatedMethod other) {
    return Stream.of(one, other)
        .filter(
            setter ->
                InstanceFields.declared(setter.getDeclaringClass()).stream()
                    .anyMatch(
                        field ->
                            ConventionalNames.belongsTo(setter.getName(), field.getName())
                                && field.getType() == setter.getRawParameterType(0)))
        .findFirst()
        .orElse(null);
  }

  /**
   * Kotlin's primary constructor, or else the longest whose parameters are all properties. The
   * empty one will do if none of those is final.
   */
  @Override
  public @Nullable PotentialCreator findPreferredCreator(
      MapperConfig<?> config,
      AnnotatedClass type,
      List<PotentialCreator> constructors,
      List<PotentialCreator> factories,
      Optional<PotentialCreator> empty) {
    KotlinClass kotlin = KotlinTypes.of(type.getRawType());
    Executable primary = kotlin == null ? null : kotlin.primary();
    List<PotentialCreator> fitting =
        constructors.stream()
            .filter(
                constructor ->
                    primary != null
                        ? constructor.creator().getMember().equals(primary)
                        : names(constructor, config).allMatch(name -> has(type, name)))
            .sorted(
                // A private one may take what is not meant to be sent.
                Comparator.comparing(Conventions::isPrivate)
                    .thenComparing(constructor -> -constructor.paramCount()))
            .toList();
    if (fitting.isEmpty()) {
      return null;
    }
    PotentialCreator best = fitting.get(0);
    boolean tied =
        fitting.size() > 1
            && fitting.get(1).paramCount() == best.paramCount()
            && isPrivate(fitting.get(1)) == isPrivate(best);
    boolean needed =
        primary != null
            || empty.isEmpty()
            || names(best, config).anyMatch(name -> isFinal(type, name));
    return needed && !tied ? best : null;
  }

  private static Stream<String> names(PotentialCreator constructor, MapperConfig<?> config) {
    constructor.introspectParamNames(config);
    return IntStream.range(0, constructor.paramCount())
        .mapToObj(index -> requireNonNullElse(constructor.implicitNameSimple(index), ""));
  }

  private static boolean has(AnnotatedClass type, String name) {
    return ConventionalNames.fields(type).anyMatch(field -> isCalled(field, name))
        || ConventionalNames.methods(type).anyMatch(method -> isCalled(method, name));
  }

  private static boolean isFinal(AnnotatedClass type, String name) {
    return ConventionalNames.fields(type)
        .anyMatch(field -> isCalled(field, name) && Modifier.isFinal(field.getModifiers()));
  }

  private static boolean isCalled(AnnotatedMember member, String name) {
    JsonProperty renamed = member.getAnnotation(JsonProperty.class);
    return !name.isEmpty()
        && (ConventionalNames.belongsTo(member.getName(), name)
            || (renamed != null && renamed.value().equals(name)));
  }

  private static boolean isPrivate(PotentialCreator constructor) {
    return Modifier.isPrivate(constructor.creator().getMember().getModifiers());
  }
}
