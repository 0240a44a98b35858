package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * Gives the components of one class their names on the wire.
 *
 * @param usual names one that nothing else names
 */
record WireNames(
    Linker linker, MappedBean outline, PropertyOverrides lens, UnaryOperator<String> usual) {
  /**
   * The name, and then the aliases. Where a mapper renames a component, its usual name is still
   * read.
   */
  List<String> of(DtoDescriptor.Component component, @Nullable Field source) {
    JsonProperty property = Annotations.find(component.annotations(), JsonProperty.class);
    JsonAlias alias = Annotations.find(component.annotations(), JsonAlias.class);
    String parameter = linker.style.parameterName(component);
    boolean inherits =
        source != null && Annotations.find(outline.shape.annotations(), JsonNaming.class) == null;
    String name =
        parameter != null
            ? parameter
            : property != null && !property.value().isEmpty()
                ? property.value()
                : inherits ? requireNonNull(source).name() : usual.apply(component.property());
    List<String> all = new ArrayList<>(List.of(name));
    String theirs = outline.parts.get(component.index()).name();
    boolean explicit = JacksonAnnotations.has(component.annotations(), "JsonGetter", "JsonSetter");
    String beanName =
        component.beanName() == null ? null : usual.apply(requireNonNull(component.beanName()));
    // A mapper without the Kotlin module names a property after its getter. That holds only if an
    // application uses one, and the name is not mangled.
    boolean misread =
        !explicit
            && (component.isMangled()
                || (theirs != null
                    && beanName != null
                    && letters(theirs).equals(letters(beanName))
                    && linker.mappers.equals(linker.mappers.plain())));
    if (theirs != null
        && !misread
        && parameter == null
        && !inherits
        && !PropertyLinker.unwraps(outline.parts.get(component.index()))
        && (explicit
            || (Objects.equals(
                    linker.style.naming(),
                    linker.mappers.settings().serializationConfig().getPropertyNamingStrategy())
                && !letters(theirs).equals(letters(name))))) {
      all.add(0, theirs);
    }
    all.addAll(
        alias != null ? List.of(alias.value()) : source == null ? List.of() : source.aliases());
    MappedBean.Part part = outline.parts.get(component.index());
    if (explicit && part.setter() != null) {
      all.add(requireNonNull(part.setter()).getName());
    }
    String unmixed = unmixedName(component);
    if (parameter == null
        && !inherits
        && !outline.type.ignoredNames().contains(unmixed)
        && outline.parts.stream().noneMatch(other -> unmixed.equals(other.name()))) {
      all.add(unmixed);
    }
    if (beanName != null
        && property == null
        && !outline.type.ignoredNames().contains(beanName)
        && outline.parts.stream()
            .noneMatch(
                other ->
                    !other.equals(part)
                        && (other.component().property().equals(component.beanName())
                            || beanName.equals(other.name())))) {
      all.add(beanName);
    }
    return all.stream().distinct().map(lens::rename).toList();
  }

  /** The name that a component has without mix-ins. */
  private String unmixedName(DtoDescriptor.Component component) {
    DtoDescriptor own = DtoDescriptor.of(outline.shape.type());
    JsonProperty property =
        Annotations.find(own.components().get(component.index()).annotations(), JsonProperty.class);
    return property != null && !property.value().isEmpty()
        ? property.value()
        : linker.style.names(own).apply(component.property());
  }

  /** Jackson spells some accessors' names otherwise than their fields are spelled. */
  private static String letters(String name) {
    return name.replaceAll("[-_.]", "").toLowerCase(Locale.ROOT);
  }
}
