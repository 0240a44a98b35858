package io.codecbind.internal.link;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.reflect.Annotations;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of each of Jackson's annotations. They are known by name, as some are newer than the
 * oldest Jackson that works.
 */
public final class JacksonAnnotations {
  /** How an annotation takes effect. */
  public enum Treatment {
    /** Codecs do what it says. Some attributes may still need the mapper. */
    COMPILED,
    /** The mapper reads and writes the property, or the class, that has it. */
    BRIDGES_VALUE,
    /** The mapper reads and writes the whole class, also if only a property has it. */
    BRIDGES_CLASS,
    /** It marks other annotations, or Jackson's own classes. */
    NO_EFFECT
  }

  private static final Map<Treatment, Set<String>> KNOWN =
      Map.of(
          Treatment.COMPILED,
              Set.of(
                  "EnumNaming",
                  "JsonAlias",
                  "JsonAnyGetter",
                  "JsonAnySetter",
                  "JsonAppend",
                  "JsonAutoDetect",
                  "JsonClassDescription",
                  "JsonCreator",
                  "JsonDeserialize",
                  "JsonDeserializeAs",
                  "JsonEnumDefaultValue",
                  "JsonFilter",
                  "JsonFormat",
                  "JsonGetter",
                  "JsonIgnore",
                  "JsonIgnoreProperties",
                  "JsonIgnoreType",
                  "JsonInclude",
                  "JsonIncludeProperties",
                  "JsonNaming",
                  "JsonPOJOBuilder",
                  "JsonProperty",
                  "JsonPropertyDescription",
                  "JsonPropertyOrder",
                  "JsonRootName",
                  "JsonSetter",
                  "JsonSubTypes",
                  "JsonTypeInfo",
                  "JsonTypeName",
                  "JsonUnwrapped",
                  "JsonValue",
                  "JsonView"),
          Treatment.BRIDGES_VALUE,
              Set.of(
                  "JsonApplyView",
                  "JsonKey",
                  "JsonRawValue",
                  "JsonSerialize",
                  "JsonSerializeAs",
                  "JsonTypeIdResolver",
                  "JsonTypeResolver"),
          Treatment.BRIDGES_CLASS,
              Set.of(
                  "JacksonInject",
                  "JsonBackReference",
                  "JsonIdentityInfo",
                  "JsonIdentityReference",
                  "JsonManagedReference",
                  "JsonMerge",
                  "JsonTypeId",
                  "JsonValueInstantiator"),
          Treatment.NO_EFFECT,
              Set.of("JacksonAnnotation", "JacksonAnnotationsInside", "JacksonStdImpl"));

  private JacksonAnnotations() {}

  /** Null for one that is not known. */
  public static @Nullable Treatment of(Class<? extends Annotation> type) {
    return KNOWN.entrySet().stream()
        .filter(entry -> entry.getValue().contains(type.getSimpleName()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  /** The name of the first annotation that takes effect in this way. */
  static @Nullable String first(List<Annotation> annotations, Treatment treatment) {
    return annotations.stream()
        .filter(Annotations::isJacksons)
        .map(Annotation::annotationType)
        .filter(type -> treatment(type) == treatment)
        .map(type -> "@" + type.getSimpleName())
        .findFirst()
        .orElse(null);
  }

  static boolean has(List<Annotation> annotations, String... names) {
    return annotations.stream()
        .anyMatch(
            annotation ->
                Annotations.isJacksons(annotation)
                    && List.of(names).contains(annotation.annotationType().getSimpleName()));
  }

  /** Those of another format, such as XML, say nothing about JSON. */
  private static Treatment treatment(Class<? extends Annotation> type) {
    return type.getName().startsWith("tools.jackson.dataformat.")
        ? Treatment.NO_EFFECT
        : requireNonNullElse(of(type), Treatment.BRIDGES_VALUE);
  }
}
