package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.Dto;
import io.codecbind.StringCodec;
import io.codecbind.internal.Access;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.model.Node.Bridged;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.model.Wrapper.Branded;
import io.codecbind.patch.Patch;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows which types are codec-backed, and where their codecs come from. */
public final class Backing {
  private static final ClassValue<Optional<Field>> CODEC_FIELDS =
      new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> type) {
          return Stream.of(type.getDeclaredFields())
              .filter(field -> declaresCodec(type, field))
              .findFirst();
        }
      };

  private static final AtomicLong TOO_EARLY = new AtomicLong();

  private final List<CodecProvider> providers;

  private Backing(List<CodecProvider> providers) {
    this.providers = providers;
  }

  /** These providers, and then those that are registered as services. */
  public static Backing withServices(List<CodecProvider> providers) {
    List<CodecProvider> all = new ArrayList<>(providers);
    ServiceLoader.load(CodecProvider.class).forEach(all::add);
    return new Backing(all);
  }

  /** Whether the type is codec-backed, or a container of such a type. */
  public boolean backs(TypeUse type) {
    Class<?> raw = type.raw();
    if (Builtins.isContainer(raw) && !backs(raw)) {
      return type.arguments().stream().anyMatch(this::backs);
    }
    return backs(raw);
  }

  /**
   * A provider may reword {@code String}, but that must not hand us every handler that takes one.
   */
  public boolean backs(Class<?> type) {
    return marked(type) || (!Builtins.covers(type) && provided(type) != null);
  }

  /**
   * Whether the type has a codec without any provider or derivation: marked, declared or built in.
   */
  public static boolean hasOwnCodec(Class<?> type) {
    return marked(type) || Builtins.covers(type);
  }

  /** Whether the type is a value type, built in or a user's. */
  public static boolean isBrand(Class<?> type) {
    return type.isRecord()
        && type.getRecordComponents().length == 1
        && (type.isAnnotationPresent(Brand.class) || declared(type) instanceof Branded);
  }

  /** Whether the type's codec hands it to Jackson, which therefore must not hand it back. */
  public boolean bridged(Class<?> type) {
    Node codec = provided(type);
    codec = codec != null ? codec : declared(type);
    return codec != null && Traits.core(codec) instanceof Bridged;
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
      if (backs(own)) {
        return own;
      }
    }
    return Annotations.interfaces(type).stream().filter(this::backs).findFirst().orElse(null);
  }

  public @Nullable Node provided(Class<?> type) {
    for (CodecProvider provider : providers) {
      Codec<?> codec = provider.codecFor(type);
      if (codec != null) {
        return Access.API.node(codec);
      }
    }
    return null;
  }

  /** The description in a type's static {@code CODEC}; null if there is none, or none yet. */
  public static @Nullable Node declared(Class<?> type) {
    Field field = CODEC_FIELDS.get(type).orElse(null);
    try {
      if (field == null) {
        return null;
      }
      if (DtoShape.accessible(field).get(null) instanceof Codec<?> codec) {
        return Access.API.node(codec);
      }
      TOO_EARLY.incrementAndGet();
      return null;
    } catch (IllegalAccessException | ExceptionInInitializerError | NoClassDefFoundError e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw new Mistake(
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
    return type == Patch.class
        || type.isAnnotationPresent(Dto.class)
        || type.isAnnotationPresent(Brand.class)
        || (type.getClassLoader() != null && CODEC_FIELDS.get(type).isPresent())
        || (inheritsMark(type)
            && Annotations.hierarchy(type).stream()
                .anyMatch(parent -> parent.isAnnotationPresent(Dto.class)));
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

  private static boolean declaresCodec(Class<?> type, Field field) {
    if (!field.getName().equals("CODEC")
        || !Modifier.isStatic(field.getModifiers())
        || !Codec.class.isAssignableFrom(field.getType())) {
      return false;
    }
    Class<?> described = TypeUse.of(field.getGenericType()).argument(0).raw();
    return field.getType() != StringCodec.class && (described == type || described == Object.class);
  }
}
