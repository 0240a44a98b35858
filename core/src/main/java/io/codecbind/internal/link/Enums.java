package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Node.Choice;
import io.codecbind.internal.model.Values;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoShape;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Derives an enum's wire values: its {@code @JsonValue}, else its {@code @JsonProperty}, else its
 * name.
 */
public final class Enums {
  private Enums() {}

  public static Choice choice(Class<?> type) {
    JacksonSupport.checkEnum(type);
    Member valueMember = valueMember(type);
    Map<Object, Object> values = new LinkedHashMap<>();
    Map<Object, Object> aliases = new LinkedHashMap<>();
    try {
      for (Object constant : type.getEnumConstants()) {
        String name = ((Enum<?>) constant).name();
        List<Annotation> annotations = Annotations.of(List.of(type.getDeclaredField(name)));
        JacksonSupport.checkConstant(annotations);
        JsonProperty renamed = Annotations.find(annotations, JsonProperty.class);
        Object wire =
            valueMember != null
                ? wireValue(valueMember, constant)
                : renamed == null || renamed.value().isEmpty() ? name : renamed.value();
        if (values.put(wire, constant) != null) {
          throw new Mistake(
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
      throw new Mistake("the constants of " + type.getSimpleName() + " cannot be read", e);
    }
    if (values.isEmpty()) {
      throw new Mistake(type.getSimpleName() + " has no constants");
    }
    return new Choice(type, values, aliases);
  }

  static @Nullable Member valueMember(Class<?> type) {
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
            ? DtoShape.accessible(method).invoke(constant)
            : DtoShape.accessible((Field) member).get(constant);
    Object wire = value instanceof Character letter ? letter.toString() : Values.echo(value);
    if (wire == null) {
      throw new Mistake(
          "the @JsonValue of " + constant + " must be a string, a number or a boolean");
    }
    return wire;
  }
}
