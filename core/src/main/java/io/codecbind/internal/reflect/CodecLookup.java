package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.Brand;
import io.codecbind.Dto;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.NodeModel;
import io.codecbind.internal.model.NodeTraits;
import io.codecbind.internal.model.Unlinked.Derived;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.internal.spi.CodecHandle;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows which types are codec-backed, and where their codecs come from.
 *
 * <p>Takes the sources of codecs for types that their users cannot change, of which earlier ones
 * win, and the application's choices for the types that make none.
 */
public record CodecLookup(
    List<Function<Class<?>, @Nullable CodecHandle>> providers, boolean compatible, boolean strict) {
  private static final ClassValue<Optional<Callable<@Nullable Object>>> CODEC_FIELDS =
      new ClassValue<>() {
        @Override
        protected Optional<Callable<@Nullable Object>> computeValue(Class<?> type) {
          return Stream.of(type.getDeclaredFields())
              .filter(
                  field ->
                      field.getName().equals("CODEC")
                          && Modifier.isStatic(field.getModifiers())
                          && describes(field.getGenericType(), type))
              .findFirst()
              .<Callable<@Nullable Object>>map(
                  field -> () -> DtoDescriptor.accessible(field).get(null))
              .or(() -> inCompanion(type));
        }
      };

  private static final AtomicLong TOO_EARLY = new AtomicLong();

  /** Whether the type is codec-backed, or a container of such a type. */
  public boolean backs(TypeUse type) {
    Class<?> raw = type.raw();
    if (BuiltInTypes.isContainer(raw) && !backs(raw)) {
      return type.arguments().stream().anyMatch(this::backs);
    }
    return backs(raw);
  }

  /**
   * Whether a codec reads and writes the type. One that Spring has the last word on does not count.
   */
  public boolean backs(Class<?> type) {
    return isMarked(type) && !followsSpring(type);
  }

  /**
   * A provider may reword {@code String}, but that must not hand us every handler that takes one.
   */
  public boolean isMarked(Class<?> type) {
    return marked(type) || (!BuiltInTypes.covers(type) && provided(type) != null);
  }

  /**
   * Whether Jackson and the Validator have the last word on a type, or on what a container holds.
   * With {@code onlyMarked}, a type without a mark does not count.
   */
  public boolean leavesToSpring(TypeUse type, boolean onlyMarked) {
    return (BuiltInTypes.isContainer(type.raw()) && !isMarked(type.raw()))
        ? type.arguments().stream().anyMatch(argument -> leavesToSpring(argument, onlyMarked))
        : (!onlyMarked || isMarked(type.raw())) && followsSpring(type.raw());
  }

  /**
   * Jackson could not follow a codec, other types' rules or strictness, so those stay with a codec.
   */
  private boolean followsSpring(Class<?> type) {
    if (strict || !asksForSpring(type)) {
      return false;
    }
    Node codec = provided(type);
    return (codec == null || (codec instanceof Derived derived && derived.type().raw() == type))
        && !DtoDescriptor.ofPlatform(type)
        && !BuiltInTypes.covers(type)
        && !type.isAnnotationPresent(Brand.class)
        && Annotations.hierarchy(type).stream().allMatch(own -> CODEC_FIELDS.get(own).isEmpty())
        && marks(type).noneMatch(mark -> mark.strict() || mark.from().length > 0);
  }

  /** Whether the type, or else the application, has chosen {@code compatibility=spring}. */
  public boolean asksForSpring(Class<?> type) {
    return marks(type)
        .map(Dto::compatibility)
        .filter(choice -> choice != Dto.Compatibility.DEFAULT)
        .findFirst()
        .map(choice -> choice == Dto.Compatibility.SPRING)
        .orElse(compatible);
  }

  /** The {@code @Dto} of a type, and then those of its supertypes. */
  public static Stream<Dto> marks(Class<?> type) {
    return Annotations.hierarchy(type).stream()
        .flatMap(parent -> Stream.ofNullable(parent.getAnnotation(Dto.class)));
  }

  /**
   * Whether the type has a codec without any provider or derivation: marked, declared or built in.
   */
  public static boolean hasOwnCodec(Class<?> type) {
    return marked(type) || BuiltInTypes.covers(type);
  }

  /** Whether the type is a value type, built in or a user's. */
  public static boolean isValueType(Class<?> type) {
    if (!type.isRecord()) {
      return KotlinTypes.isKotlin(type)
          && type.isAnnotationPresent(Brand.class)
          && DtoDescriptor.possible(type)
          && DtoDescriptor.of(type).components().size() == 1;
    }
    return type.getRecordComponents().length == 1
        && (type.isAnnotationPresent(Brand.class) || declared(type) instanceof Branded);
  }

  /** Whether a constraint on the type is about its one component. */
  public static boolean wrapsOneValue(Class<?> type) {
    return isValueType(type) || ValueClass.isTransparent(type);
  }

  /** Whether the type's codec hands it to Jackson, which therefore must not hand it back. */
  public boolean bridged(Class<?> type) {
    Node codec = provided(type);
    codec = codec != null ? codec : declared(type);
    return codec != null && NodeTraits.core(codec) instanceof Bridged;
  }

  /**
   * The type whose codec writes an instance of a class: its union if it has one, so the tag is
   * written.
   */
  public @Nullable Class<?> writtenAs(Class<?> type) {
    for (Class<?> parent : Annotations.interfaces(type)) {
      if (CODEC_FIELDS.get(parent).isPresent() && (parent.isSealed() || !marked(type))) {
        return parent;
      }
    }
    for (Class<?> own = type; own != null && own != Object.class; own = own.getSuperclass()) {
      if (isMarked(own)) {
        return backs(own) ? own : null;
      }
    }
    return Annotations.interfaces(type).stream().filter(this::backs).findFirst().orElse(null);
  }

  public @Nullable Node provided(Class<?> type) {
    for (Function<Class<?>, @Nullable CodecHandle> provider : providers) {
      CodecHandle codec = provider.apply(type);
      if (codec != null) {
        return NodeModel.node(codec);
      }
    }
    return null;
  }

  /** The description in a type's static {@code CODEC}; null if there is none, or none yet. */
  public static @Nullable Node declared(Class<?> type) {
    Callable<@Nullable Object> field = CODEC_FIELDS.get(type).orElse(null);
    try {
      if (field == null) {
        return null;
      }
      if (field.call() instanceof CodecHandle codec) {
        return NodeModel.node(codec);
      }
      TOO_EARLY.incrementAndGet();
      return null;
    } catch (InvalidDeclarationException inaccessible) {
      throw inaccessible;
    } catch (Exception | ExceptionInInitializerError | NoClassDefFoundError e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw new InvalidDeclarationException(
          type.getSimpleName() + ".CODEC cannot be initialised: " + cause.getMessage(), cause);
    }
  }

  /**
   * How often a {@code CODEC} was asked for before its class had set it. What is linked while this
   * changes may lack that codec's rules, and must not be kept.
   */
  public static long askedTooEarly() {
    return TOO_EARLY.get();
  }

  private static boolean marked(Class<?> type) {
    return BuiltInTypes.isPatch(type)
        || type.isAnnotationPresent(Dto.class)
        || type.isAnnotationPresent(Brand.class)
        || (type.getClassLoader() != null && CODEC_FIELDS.get(type).isPresent())
        || (inheritsMark(type) && marks(type).findAny().isPresent());
  }

  /** A proxy or an anonymous subclass is written as the class that it extends. */
  private static boolean inheritsMark(Class<?> type) {
    return type.getClassLoader() != null
        && !type.isInterface()
        && !Enum.class.isAssignableFrom(type)
        && !type.isAnonymousClass()
        && !isProxy(type);
  }

  public static boolean isProxy(Class<?> type) {
    return type.isSynthetic()
        || type.getName().contains("$$")
        || type.getName().contains("$HibernateProxy")
        || Proxy.isProxyClass(type);
  }

  /**
   * A Kotlin interface's constants, and those that are computed, are no static fields of the type.
   */
  private static Optional<Callable<@Nullable Object>> inCompanion(Class<?> type) {
    Field companion = KotlinTypes.companion(type);
    return companion == null
        ? Optional.empty()
        : Stream.of(companion.getType().getDeclaredMethods())
            .filter(
                getter ->
                    getter.getName().matches("getCODEC(\\$.+)?")
                        && !getter.isSynthetic()
                        && getter.getParameterCount() == 0
                        && describes(getter.getGenericReturnType(), type))
            .findFirst()
            .map(
                getter ->
                    () -> {
                      Object holder = DtoDescriptor.accessible(companion).get(null);
                      return holder == null
                          ? null
                          : DtoDescriptor.accessible(getter).invoke(holder);
                    });
  }

  private static boolean describes(Type codec, Class<?> type) {
    TypeUse use = TypeUse.of(codec);
    Class<?> described = use.argument(0).raw();
    return CodecHandle.class.isAssignableFrom(use.raw())
        && !isStringCodec(use.raw())
        && (described == type || described == Object.class);
  }

  /** Its class has no type argument that would say what it describes. */
  private static boolean isStringCodec(Class<?> codec) {
    return codec.getSuperclass() != null
        && TypeUse.of(codec.getGenericSuperclass()).argument(0).raw() == String.class;
  }
}
