package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNullElseGet;

import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.DefaultSupplier;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.ClassIntrospector;

/**
 * The components of a record, or of a class that serves as one. Those of a class are the properties
 * that Jackson finds in it, and its other fields.
 *
 * @param constructor the constructor or factory method; null if the class cannot be built
 */
public record DtoDescriptor(
    Class<?> type,
    List<Annotation> annotations,
    List<Component> components,
    @Nullable Executable constructor,
    Instantiation.Creator creator) {

  /**
   * A record's component or a class's property.
   *
   * @param name the name of its field, by which a Validator knows it
   * @param property the name that Jackson gives it, before any naming strategy
   * @param places the fields, methods and parameters that it is spread over
   * @param direction which way its members let it travel; null if not at all
   * @param initial the value that a new instance has for it, unless that is null
   */
  public record Component(
      String name,
      String property,
      int index,
      List<AnnotatedElement> places,
      List<Annotation> annotations,
      Function<Map<Type, TypeUse>, TypeUse> type,
      Mapping getter,
      Field.@Nullable Direction direction,
      @Nullable DefaultSupplier initial) {

    public TypeUse use(TypeUse owner) {
      TypeUse use = type.apply(owner.inheritedVariables()).declaredWith(annotations);
      // JSpecify reads "@Nullable byte[]" as nullable bytes, which its author cannot have meant.
      TypeUse element = use.argument(0);
      return element.raw().isPrimitive() && Annotations.nullable(element.annotations())
          ? new TypeUse(use.raw(), List.of(element.unannotated()), use.annotations())
              .annotated(element.annotations())
          : use;
    }

    /**
     * The name that JavaBeans and a Validator give its getter, such as {@code active} for {@code
     * isActive()}, or else its own.
     */
    public String beanName() {
      return places.stream()
          .flatMap(
              place ->
                  Stream.ofNullable(
                      place instanceof Method accessor
                          ? ConventionalNames.beanName(accessor)
                          : null))
          .findFirst()
          .orElse(name);
    }

    /** Whether one of Jackson's members is among its places. */
    public boolean has(@Nullable AnnotatedMember member) {
      return member != null && places.contains(ClassProperty.element(member));
    }

    /** Whether a method of this name, without parameters, reads it. */
    public boolean readBy(String method) {
      return places.stream()
          .anyMatch(
              place ->
                  place instanceof Method accessor
                      && accessor.getParameterCount() == 0
                      && accessor.getName().equals(method));
    }

    /** Whether its getter has a name that Kotlin has made up, or that Java could not spell. */
    public boolean isMangled() {
      return places.stream().anyMatch(KotlinDeclaration.class::isInstance)
          && places.stream()
              .anyMatch(
                  place ->
                      place instanceof Method accessor
                          && !accessor.getName().matches("[\\p{L}\\d_]+"));
    }
  }

  private static final ClassValue<DtoDescriptor> SHAPES =
      new ClassValue<>() {
        @Override
        protected DtoDescriptor computeValue(Class<?> type) {
          try {
            ValueClass value = ValueClass.isTransparent(type) ? ValueClass.of(type) : null;
            return value != null
                ? value.describe()
                : type.isRecord() ? ofRecord(type) : ofClass(type);
          } catch (ReflectiveOperationException e) {
            throw new InvalidDeclarationException(type.getSimpleName() + " cannot be inspected", e);
          }
        }
      };

  /** The shape of a type under default settings, which is made once. */
  public static DtoDescriptor of(Class<?> type) {
    if (!possible(type)) {
      throw new InvalidDeclarationException(
          type.getSimpleName() + " is neither a record nor a class with fields to bind");
    }
    return SHAPES.get(type);
  }

  /** The shape of a class as a mapper sees it, given that mapper's descriptions. */
  public static DtoDescriptor of(
      BeanDescription.Supplier reading, BeanDescription.Supplier writing) {
    Class<?> type = reading.getBeanClass();
    return type.isRecord() || ValueClass.isTransparent(type) || !possible(type)
        ? of(type)
        : ClassDescriber.describe(reading.get(), writing.get());
  }

  /** Has a mapper describe a class, for reading or for writing, when that is first needed. */
  public static BeanDescription.Supplier description(MapperConfig<?> config, JavaType type) {
    ClassIntrospector classes = config.classIntrospectorInstance().forOperation(config);
    return new BeanDescription.LazySupplier(config, type) {
      @Override
      protected AnnotatedClass _introspect(JavaType own) {
        return classes.introspectClassAnnotations(own);
      }

      @Override
      protected BeanDescription _construct(JavaType own, AnnotatedClass info) {
        return config instanceof DeserializationConfig
            ? classes.introspectForDeserialization(own, info)
            : classes.introspectForSerialization(own, info);
      }
    };
  }

  private static DtoDescriptor ofClass(Class<?> type) {
    ObjectMapper mapper = Conventions.plain();
    JavaType described = mapper.constructType(type);
    return of(
        description(mapper.deserializationConfig(), described),
        description(mapper.serializationConfig(), described));
  }

  /** Whether a type is a record, or a concrete class that is neither the JDK's nor a container. */
  public static boolean possible(Class<?> type) {
    return type.isRecord()
        || (!Modifier.isAbstract(type.getModifiers())
            && Annotations.superclasses(type).stream().noneMatch(DtoDescriptor::ofPlatform)
            && !ofPlatform(type)
            && !Iterable.class.isAssignableFrom(type)
            && !Map.class.isAssignableFrom(type));
  }

  /** The accessor of a component. */
  public static Mapping getter(Class<?> type, int component) {
    return of(type).components.get(component).getter;
  }

  /** The members that its components are spread over. */
  public Set<AnnotatedElement> places() {
    return components.stream()
        .flatMap(component -> component.places.stream())
        .collect(Collectors.toSet());
  }

  /** The value for a component that no input supplies. A class keeps what it has set itself. */
  public DefaultSupplier unsupplied(Component component, TypeUse use) {
    return constructedWith(component) && !(component.initial instanceof DefaultArgument)
        ? use.emptyValue()
        : DefaultSupplier.ABSENT;
  }

  /** Whether the component is one of the constructor's parameters. */
  public boolean constructedWith(Component component) {
    return component.places.stream().anyMatch(this::constructs);
  }

  private boolean constructs(AnnotatedElement place) {
    return place instanceof Parameter parameter
        && parameter.getDeclaringExecutable().equals(constructor);
  }

  /** Whether a class is one of this library's own. */
  public static boolean isOurs(Class<?> type) {
    String name = type.getPackageName();
    return name.equals("io.codecbind")
        || name.startsWith("io.codecbind.internal.")
        || name.equals("io.codecbind.immutable")
        || name.equals("io.codecbind.patch");
  }

  /** Whether a class is the JDK's. */
  public static boolean ofPlatform(Class<?> type) {
    return type.getClassLoader() == null
        || type.getClassLoader() == ClassLoader.getPlatformClassLoader();
  }

  private static DtoDescriptor ofRecord(Class<?> type) throws ReflectiveOperationException {
    RecordComponent[] declared = type.getRecordComponents();
    Constructor<?> constructor =
        accessible(
            type.getDeclaredConstructor(
                Stream.of(declared).map(RecordComponent::getType).toArray(Class<?>[]::new)));
    Parameter[] parameters = constructor.getParameters();
    List<Component> components = new ArrayList<>();
    for (RecordComponent component : declared) {
      int index = components.size();
      Method accessor = accessible(component.getAccessor());
      List<AnnotatedElement> places =
          new ArrayList<>(
              List.of(
                  component,
                  type.getDeclaredField(component.getName()),
                  accessor,
                  parameters[index]));
      for (Class<?> parent : Annotations.interfaces(type)) {
        Stream.of(parent.getDeclaredMethods())
            .filter(
                method ->
                    method.getName().equals(accessor.getName()) && method.getParameterCount() == 0)
            .forEach(places::add);
      }
      KotlinDeclaration kotlin = KotlinTypes.declarationOf(parameters[index]);
      Optional.ofNullable(kotlin).ifPresent(places::add);
      components.add(
          new Component(
              component.getName(),
              component.getName(),
              index,
              places,
              Annotations.of(places),
              kotlin != null
                  ? kotlin.type()
                  : variables -> TypeUse.of(component.getAnnotatedType(), variables),
              Handles.getter(accessor),
              Field.Direction.BOTH,
              kotlin == null ? null : KotlinDefaults.of(parameters[index], kotlin)));
    }
    return new DtoDescriptor(
        type,
        Annotations.inherited(type),
        components,
        constructor,
        requireNonNullElseGet(
            KotlinCreator.of(constructor), () -> Handles.creator(constructor, 1)));
  }

  public static <T extends AccessibleObject & Member> T accessible(T member) {
    if (!member.trySetAccessible()) {
      Class<?> owner = member.getDeclaringClass();
      throw new InvalidDeclarationException(
          owner.getSimpleName()
              + " is not accessible. Open the package "
              + owner.getPackageName()
              + " to Codecbind");
    }
    return member;
  }
}
