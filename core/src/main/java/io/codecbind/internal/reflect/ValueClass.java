package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.model.Mapping;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Kotlin value class. The JVM mostly passes one as its bare content, whereas codecs always deal
 * in instances.
 */
public final class ValueClass {
  private static final ClassValue<Optional<ValueClass>> CLASSES =
      new ClassValue<>() {
        @Override
        protected Optional<ValueClass> computeValue(Class<?> type) {
          return Stream.of(type.getDeclaredMethods())
              .filter(method -> method.getName().equals("unbox-impl"))
              .findFirst()
              .map(ValueClass::new);
        }
      };

  private static final Map<String, Integer> UNSIGNED_BITS =
      Map.of("kotlin.UByte", 8, "kotlin.UShort", 16, "kotlin.UInt", 32, "kotlin.ULong", 64);

  private final Class<?> type;
  private final Class<?> bare;
  private final Mapping unbox;
  private final Mapping box;

  private ValueClass(Method unboxing) {
    this.type = unboxing.getDeclaringClass();
    this.bare = unboxing.getReturnType();
    this.unbox = Handles.getter(DtoDescriptor.accessible(unboxing));
    this.box = calling(method("box-impl"));
  }

  /** Null for any other class. */
  public static @Nullable ValueClass of(Class<?> type) {
    return KotlinTypes.isKotlin(type) ? CLASSES.get(type).orElse(null) : null;
  }

  /**
   * Whether a class is a value class that travels as its content. Kotlin's {@code Duration}, for
   * one, does not.
   */
  public static boolean isTransparent(Class<?> type) {
    return of(type) != null
        && (!type.getName().startsWith("kotlin.") || unsignedLimit(type) != null);
  }

  /** The greatest value of an unsigned type; null for any other. */
  public static @Nullable BigInteger unsignedLimit(Class<?> type) {
    Integer bits = UNSIGNED_BITS.get(type.getName());
    return bits == null ? null : BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
  }

  /** A value as the JVM passes it where a class is declared. */
  public static @Nullable Object unboxed(@Nullable Object value, Class<?> declared) {
    ValueClass own = value == null || declared.isInstance(value) ? null : of(value.getClass());
    return own == null ? value : own.unbox.apply(requireNonNull(value));
  }

  /** Reads a member that holds a value of the declared class, perhaps as its bare content. */
  static Mapping boxing(Mapping member, Class<?> held, Class<?> declared) {
    ValueClass own = heldBare(held, declared);
    return own == null
        ? member
        : instance -> {
          Object content = member.apply(instance);
          return content == null ? null : own.box.apply(content);
        };
  }

  /** Hands a value of the declared class to a member, which may take its bare content. */
  static UnaryOperator<@Nullable Object> unboxing(Class<?> held, Class<?> declared) {
    ValueClass own = heldBare(held, declared);
    return own == null ? value -> value : value -> value == null ? null : own.unbox.apply(value);
  }

  /**
   * The type of a property. A value class around null is passed as null, so it travels as that too.
   */
  static TypeUse allowingEmpty(TypeUse use) {
    return isTransparent(use.raw())
            && Annotations.nullable(
                requireNonNull(of(use.raw())).content().type().apply(use.variables()).annotations())
        ? use.nullable()
        : use;
  }

  /** Describes it as a record of one component. Its {@code init} block runs when it is created. */
  DtoDescriptor describe() {
    BigInteger limit = unsignedLimit(type);
    if (limit != null) {
      return describeUnsigned(limit);
    }
    KotlinDeclaration content = content();
    ClassProperty property = new ClassProperty(type, content.name());
    property.field = InstanceFields.declared(type).get(0);
    List<AnnotatedElement> places = property.places();
    places.add(content);
    Mapping constructor = calling(method("constructor-impl"));
    UnaryOperator<@Nullable Object> argument = unboxing(bare, content.declaredClass());
    return describe(
        content.name(),
        places,
        variables -> required(content.type().apply(variables)),
        boxing(unbox, bare, content.declaredClass()),
        value -> constructor.apply(requireNonNull(argument.apply(value))));
  }

  private DtoDescriptor describeUnsigned(BigInteger limit) {
    boolean large = bare == long.class;
    return describe(
        "value",
        List.of(),
        variables -> TypeUse.of(large ? BigInteger.class : long.class),
        instance -> {
          long bits = ((Number) requireNonNull(unbox.apply(instance))).longValue();
          return large ? BigInteger.valueOf(bits).and(limit) : (Object) (bits & limit.longValue());
        },
        value -> KotlinDefaults.narrowed((Number) value, bare));
  }

  private DtoDescriptor describe(
      String name,
      List<AnnotatedElement> places,
      Function<Map<Type, TypeUse>, TypeUse> use,
      Mapping getter,
      Mapping toBare) {
    return new DtoDescriptor(
        type,
        Annotations.inherited(type),
        List.of(
            new DtoDescriptor.Component(
                name,
                name,
                0,
                places,
                Annotations.of(places),
                use,
                getter,
                Field.Direction.BOTH,
                null)),
        null,
        values ->
            requireNonNull(box.apply(requireNonNull(toBare.apply(requireNonNull(values[0]))))));
  }

  private static TypeUse required(TypeUse use) {
    return use.unannotated()
        .annotated(
            use.annotations().stream()
                .filter(mark -> !Annotations.nullable(List.of(mark)))
                .toList());
  }

  private KotlinDeclaration content() {
    return requireNonNull(
            requireNonNull(KotlinTypes.of(type)).creators().get(method("constructor-impl")))
        .parameters()
        .get(0);
  }

  private Method method(String name) {
    try {
      return DtoDescriptor.accessible(type.getDeclaredMethod(name, bare));
    } catch (NoSuchMethodException e) {
      throw new InvalidDeclarationException(
          "the value class " + type.getSimpleName() + " has no " + name, e);
    }
  }

  private static Mapping calling(Method function) {
    Instantiation.Creator call = Handles.creator(function, 0);
    return argument -> call.create(new Object[] {argument});
  }

  /** The declared value class, if a member has its bare content rather than an instance. */
  private static @Nullable ValueClass heldBare(Class<?> held, Class<?> declared) {
    ValueClass own = of(declared);
    return own != null && own.bare == held ? own : null;
  }
}
