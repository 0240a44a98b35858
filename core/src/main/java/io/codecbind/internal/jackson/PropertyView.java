package io.codecbind.internal.jackson;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import io.codecbind.internal.fault.Mistake;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.util.NameTransformer;

/**
 * What the property that holds a codec-backed value does to its keys, by {@code @JsonUnwrapped},
 * {@code @JsonIgnoreProperties} or {@code @JsonIncludeProperties}.
 *
 * @param included null for all
 */
record PropertyView(
    Set<String> ignored, @Nullable Set<String> included, @Nullable NameTransformer unwrapping) {
  static final PropertyView WHOLE = new PropertyView(Set.of(), null, null);

  PropertyView of(@Nullable BeanProperty property, boolean writing) {
    if (property == null) {
      return this;
    }
    if (property.getAnnotation(JsonFilter.class) != null) {
      throw new Mistake(
          "@JsonFilter on the property "
              + property.getName()
              + " cannot filter a codec-backed type. Use @JsonIgnoreProperties, or another record");
    }
    JsonIgnoreProperties.Value ignoring =
        JsonIgnoreProperties.Value.from(property.getAnnotation(JsonIgnoreProperties.class));
    JsonIncludeProperties including = property.getAnnotation(JsonIncludeProperties.class);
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

  boolean shows(String key) {
    return !ignored.contains(key) && (included == null || included.contains(key));
  }
}
