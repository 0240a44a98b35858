package io.codecbind.internal.jackson;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.codecbind.internal.fault.Mistake;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.util.NameTransformer;

/**
 * What the property that holds a codec-backed value does to its keys, by {@code @JsonUnwrapped},
 * {@code @JsonIgnoreProperties} or {@code @JsonIncludeProperties}.
 *
 * @param included null for all
 */
public record PropertyView(
    Set<String> ignored, @Nullable Set<String> included, @Nullable NameTransformer unwrapping) {
  public static final PropertyView WHOLE = new PropertyView(Set.of(), null, null);

  PropertyView of(@Nullable BeanProperty property, boolean writing) {
    return property == null
        ? this
        : of(property.getName(), type -> property.getAnnotation(type), writing);
  }

  /** Takes a property's name, and a way to find its annotations. */
  public PropertyView of(
      String name,
      Function<Class<? extends Annotation>, @Nullable Annotation> annotations,
      boolean writing) {
    if (annotations.apply(JsonFilter.class) != null) {
      throw new Mistake(
          "@JsonFilter on the property "
              + name
              + " cannot filter a codec-backed type. Use @JsonIgnoreProperties, or another record");
    }
    JsonIgnoreProperties.Value ignoring =
        JsonIgnoreProperties.Value.from(
            (JsonIgnoreProperties) annotations.apply(JsonIgnoreProperties.class));
    JsonIncludeProperties including =
        (JsonIncludeProperties) annotations.apply(JsonIncludeProperties.class);
    return new PropertyView(
        writing ? ignoring.findIgnoredForSerialization() : ignoring.findIgnoredForDeserialization(),
        including == null ? null : Set.copyOf(List.of(including.value())),
        unwrapping);
  }

  PropertyView unwrapped(NameTransformer names) {
    return new PropertyView(
        ignored,
        included,
        unwrapping == null ? names : NameTransformer.chainedTransformer(names, unwrapping));
  }

  public boolean shows(String key) {
    return !ignored.contains(key) && (included == null || included.contains(key));
  }
}
