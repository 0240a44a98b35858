package io.codecbind.internal.link;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.OptBoolean;
import io.codecbind.internal.fault.Mistake;
import io.codecbind.internal.model.Attributes;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoShape;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * Refuses the Jackson annotations that a codec would not honour, so that none is silently ignored.
 */
final class JacksonSupport {
  private static final Set<Class<?>> ON_RECORDS =
      Set.of(
          JsonNaming.class,
          JsonInclude.class,
          JsonTypeInfo.class,
          JsonSubTypes.class,
          JsonTypeName.class,
          JsonPropertyOrder.class,
          JsonIgnoreProperties.class,
          JsonClassDescription.class);
  private static final Set<Class<?>> ON_COMPONENTS =
      Set.of(
          JsonProperty.class,
          JsonAlias.class,
          JsonIgnore.class,
          JsonInclude.class,
          JsonFormat.class,
          JsonPropertyDescription.class);

  private JacksonSupport() {}

  static void checkRecord(DtoShape shape, boolean brand) {
    check(shape.annotations(), ON_RECORDS);
    Set<AnnotatedElement> taken = shape.places();
    List<Executable> members = new ArrayList<>(List.of(shape.type().getDeclaredConstructors()));
    Annotations.hierarchy(shape.type())
        .forEach(owner -> members.addAll(List.of(owner.getDeclaredMethods())));
    for (Executable member : members) {
      if (member.equals(shape.constructor())) {
        JsonCreator creator = member.getAnnotation(JsonCreator.class);
        if (creator != null && creator.mode() == JsonCreator.Mode.DELEGATING && !brand) {
          throw new Mistake(
              "a delegating @JsonCreator is not supported. Mark the record @Brand, or declare a CODEC with transform(to, from)");
        }
      } else if (!taken.contains(member) && !member.isSynthetic()) {
        Mistake.within(
            "." + (member instanceof Method ? member.getName() : "new") + "()",
            () -> check(Annotations.of(List.of(member)), Set.of(JsonIgnore.class)));
      }
    }
  }

  static void checkComponent(List<Annotation> annotations, boolean brand) {
    check(
        annotations.stream()
            .filter(annotation -> !(brand && annotation instanceof JsonValue))
            .toList(),
        ON_COMPONENTS);
  }

  static void checkUnion(List<Annotation> annotations) {
    check(annotations, ON_RECORDS);
  }

  static void checkEnum(Class<?> type) {
    check(Annotations.of(List.of(type)), Set.of(JsonFormat.class, JsonClassDescription.class));
    if (Enums.valueMember(type) == null
        && Stream.of(type.getDeclaredMethods())
            .anyMatch(method -> method.isAnnotationPresent(JsonCreator.class))) {
      throw new Mistake(
          type.getSimpleName()
              + " has a @JsonCreator, which codecs do not call. Name the wire values with @JsonValue or @JsonProperty");
    }
  }

  static void checkConstant(List<Annotation> annotations) {
    check(annotations, Set.of(JsonProperty.class, JsonAlias.class, JsonPropertyDescription.class));
  }

  private static List<Annotation> check(List<Annotation> annotations, Set<Class<?>> supported) {
    for (Annotation annotation : annotations) {
      Class<? extends Annotation> type = annotation.annotationType();
      String name = "@" + type.getSimpleName();

      if (type.getSimpleName().equals("JsonDeserialize")
          && Attributes.written(annotation).containsKey("builder")) {
        throw new Mistake(
            "codecs call a constructor or setters, not a builder. Remove @JsonDeserialize, or the @Jacksonized that writes it");
      }
      if (type.getName().startsWith("com.fasterxml.jackson.databind.")) {
        throw new Mistake(
            name
                + " is Jackson 2's, which the application's mapper ignores. Import it from tools.jackson.databind.annotation");
      }
      if (type.isAnnotationPresent(JacksonAnnotation.class)
          && !(supported.contains(type) && attributesSupported(annotation))) {
        throw new Mistake(
            name
                + (supported.contains(type) ? " with these attributes" : "")
                + " would change the wire form, and is not supported here. "
                + fix(annotation));
      }
    }
    return annotations;
  }

  private static boolean attributesSupported(Annotation annotation) {
    if (annotation instanceof JsonFormat format) {
      return (format.shape() == JsonFormat.Shape.ANY || format.shape() == JsonFormat.Shape.STRING)
          && format.with().length + format.without().length == 0
          && format.lenient() != OptBoolean.TRUE
          && (format.timezone().equals(JsonFormat.DEFAULT_TIMEZONE) || !format.pattern().isEmpty());
    } else if (annotation instanceof JsonInclude include) {
      return include.value() != JsonInclude.Include.CUSTOM
          && (include.content() == JsonInclude.Include.ALWAYS
              || include.content() == JsonInclude.Include.USE_DEFAULTS);
    } else if (annotation instanceof JsonTypeInfo info) {
      return (info.use() == JsonTypeInfo.Id.NAME || info.use() == JsonTypeInfo.Id.SIMPLE_NAME)
          && (info.include() == JsonTypeInfo.As.PROPERTY
              || info.include() == JsonTypeInfo.As.EXISTING_PROPERTY)
          && info.defaultImpl() == JsonTypeInfo.class;
    } else if (annotation instanceof JsonSubTypes subTypes) {
      return Stream.of(subTypes.value())
          .allMatch(variant -> variant.names().length + (variant.name().isEmpty() ? 0 : 1) <= 1);
    } else if (annotation instanceof JsonIgnoreProperties ignored) {
      return ignored.value().length == 0;
    }
    return !(annotation instanceof JsonProperty property)
        || property.index() == JsonProperty.INDEX_UNKNOWN;
  }

  private static String fix(Annotation annotation) {
    if (annotation instanceof JsonValue) {
      return "Mark a record with one component @Brand, or declare a CODEC with transform(to, from)";
    } else if (annotation instanceof JsonSubTypes) {
      return "Give each variant one name, not several names";
    } else if (annotation instanceof JsonTypeInfo) {
      return "Use Id.NAME in a property, without a defaultImpl, or declare a CODEC with Codecs.union";
    }
    return "Remove it and declare the codec in a static CODEC, or leave the type to Jackson with Codecs.jackson(type)";
  }
}
