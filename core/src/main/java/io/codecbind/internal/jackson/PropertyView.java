package io.codecbind.internal.jackson;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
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
 * @param filter the id in its {@code @JsonFilter}
 */
public record PropertyView(
    Set<String> ignored,
    @Nullable Set<String> included,
    @Nullable NameTransformer unwrapping,
    @Nullable String filter) {
  public static final PropertyView WHOLE = new PropertyView(Set.of(), null, null, null);

  PropertyView of(@Nullable BeanProperty property, boolean writing) {
    return property == null ? this : of(type -> property.getAnnotation(type), writing);
  }

  /** Takes a way to find a property's annotations. */
  public PropertyView of(
      Function<Class<? extends Annotation>, @Nullable Annotation> annotations, boolean writing) {
    JsonIgnoreProperties.Value ignoring =
        JsonIgnoreProperties.Value.from(
            (JsonIgnoreProperties) annotations.apply(JsonIgnoreProperties.class));
    JsonIncludeProperties including =
        (JsonIncludeProperties) annotations.apply(JsonIncludeProperties.class);
    return new PropertyView(
        writing ? ignoring.findIgnoredForSerialization() : ignoring.findIgnoredForDeserialization(),
        including == null ? null : Set.copyOf(List.of(including.value())),
        unwrapping,
        writing && annotations.apply(JsonFilter.class) instanceof JsonFilter own
            ? own.value()
            : null);
  }

  PropertyView unwrapped(NameTransformer names) {
    return new PropertyView(
        ignored,
        included,
        unwrapping == null ? names : NameTransformer.chainedTransformer(names, unwrapping),
        filter);
  }

  public boolean shows(String key) {
    return !ignored.contains(key) && (included == null || included.contains(key));
  }
}
