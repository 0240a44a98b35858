package io.codecbind.internal.link;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.internal.mapper.MapperView;
import io.codecbind.internal.mapper.TypeView;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.internal.spi.TypeUse;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.EnumFeature;

/**
 * Derives an enum's wire values: its {@code @JsonValue}, else its {@code @JsonProperty}, else its
 * name.
 */
public final class EnumLinker {
  private EnumLinker() {}

  public static Choice choice(Class<?> type) {

    Member valueMember = valueMember(type);
    Map<Object, Object> values = new LinkedHashMap<>();
    Map<Object, Object> aliases = new LinkedHashMap<>();
    try {
      for (Object constant : type.getEnumConstants()) {
        String name = ((Enum<?>) constant).name();
        List<Annotation> annotations = Annotations.of(List.of(type.getDeclaredField(name)));

        String named = requireNonNullElse(ComponentAnnotations.renamed(annotations), name);
        Object wire = valueMember != null ? wireValue(valueMember, constant) : named;
        if (values.put(wire, constant) != null) {
          throw new InvalidDeclarationException(
              "two constants of "
                  + type.getSimpleName()
                  + " travel as "
                  + wire
                  + ". Give each its own value");
        }
        JsonAlias alias = Annotations.find(annotations, JsonAlias.class);
        Stream.of(alias == null ? new String[0] : alias.value())
            .forEach(other -> aliases.put(other, constant));
      }
    } catch (ReflectiveOperationException e) {
      throw new InvalidDeclarationException(
          "the constants of " + type.getSimpleName() + " cannot be read", e);
    }
    if (values.isEmpty()) {
      throw new InvalidDeclarationException(type.getSimpleName() + " has no constants");
    }
    return new Choice(type, values, aliases);
  }

  /**
   * The same as a mapper sees it, with its mix-ins, naming and creators; null if only the mapper
   * can handle it. The usual values are still read.
   */
  static @Nullable Choice choice(Class<?> type, MapperView mappers) {
    TypeView mapper = mappers.of(TypeUse.of(type));
    Choice usual;
    try {
      usual = choice(type);
    } catch (InvalidDeclarationException unusual) {
      if (mapper.valueAccessor() == null
          || Stream.of(type.getEnumConstants())
              .allMatch(constant -> mapper.scalar(constant) != null)) {
        throw unusual;
      }
      return null;
    }
    if (mapper.customSerializer() || mapper.customDeserializer()) {
      return mapper.customDeserializer() ? null : usual;
    }
    Map<Object, Object> values = new LinkedHashMap<>();
    Map<Object, Object> aliases = new LinkedHashMap<>(usual.aliases());
    for (Map.Entry<Object, Object> own : usual.values().entrySet()) {
      Object theirs = mapper.scalar(own.getValue());
      if (theirs == null) {
        return null;
      }
      // Where nothing says otherwise, Jackson writes toString() or a month's number, and codecs the
      // name.
      boolean told =
          !(DtoDescriptor.ofPlatform(type)
                  && theirs.equals(mappers.plain().of(TypeUse.of(type)).scalar(own.getValue())))
              && !String.valueOf(theirs).equals(String.valueOf(own.getKey()))
              && (mapper.valueAccessor() != null || !theirs.equals(own.getValue().toString()));
      if (values.put(told ? theirs : own.getKey(), own.getValue()) != null) {
        return null;
      }
      if (told) {
        aliases.put(own.getKey(), own.getValue());
      }
    }
    return new Choice(
        type, values, aliases, isLenient(mapper, mappers) ? sent -> known(mapper, sent) : null);
  }

  /** Whether the mapper may know a constant for what is not one of the values. */
  private static boolean isLenient(TypeView mapper, MapperView mappers) {
    DeserializationConfig config = mappers.settings().deserializationConfig();
    JsonFormat format = mapper.info().getAnnotation(JsonFormat.class);
    return mapper.markedCreators().findAny().isPresent()
        || (format != null && format.with().length > 0)
        || config.findMixInClassFor(mapper.info().getRawType()) != null
        || config.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
        || config.isEnabled(EnumFeature.READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE);
  }

  /** Jackson would take digits for a constant's position. */
  private static @Nullable Object known(TypeView mapper, Object sent) {
    try {
      boolean position =
          sent.toString().strip().matches("\\d+") && mapper.markedCreators().findAny().isEmpty();
      return position ? null : mapper.fromScalar(sent);
    } catch (JacksonException | IllegalArgumentException unknown) {
      return null;
    }
  }

  private static @Nullable Member valueMember(Class<?> type) {
    Stream<Method> inherited =
        Annotations.interfaces(type).stream()
            .flatMap(parent -> Stream.of(parent.getDeclaredMethods()));
    return Stream.concat(
            Stream.concat(Stream.of(type.getDeclaredMethods()), inherited),
            Stream.of(type.getDeclaredFields()))
        .filter(
            member ->
                member.isAnnotationPresent(JsonValue.class)
                    && member.getAnnotation(JsonValue.class).value())
        .findFirst()
        .orElse(null);
  }

  private static Object wireValue(Member member, Object constant)
      throws ReflectiveOperationException {
    Object value =
        member instanceof Method method
            ? DtoDescriptor.accessible(method).invoke(constant)
            : DtoDescriptor.accessible((Field) member).get(constant);
    Object wire = value instanceof Character letter ? letter.toString() : Fault.scalar(value);
    if (wire == null) {
      throw new InvalidDeclarationException(
          "the @JsonValue of " + constant + " must be a string, a number or a boolean");
    }
    return wire;
  }
}
