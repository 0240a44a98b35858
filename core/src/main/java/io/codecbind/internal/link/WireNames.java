package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Field;
import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.DtoDescriptor;
import io.codecbind.internal.spi.TypeUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.deser.SettableBeanProperty;

/**
 * Gives the components of one class their names on the wire.
 *
 * @param usual names one that nothing else names
 */
record WireNames(
    Linker linker, MappedBean outline, PropertyOverrides lens, UnaryOperator<String> usual) {
  /**
   * The name, and then the aliases. Where the mapper names a component in its own way, the name
   * that JavaBeans and the class's own annotations give it is still read, as stored JSON may have
   * it.
   */
  List<String> of(DtoDescriptor.Component component, @Nullable Field source) {
    MappedBean.Part part = outline.parts.get(component.index());
    JsonAlias alias = Annotations.find(component.annotations(), JsonAlias.class);
    String parameter = linker.style.parameterName(component);
    boolean inherits =
        source != null && Annotations.find(outline.shape.annotations(), JsonNaming.class) == null;
    String renamed = ComponentAnnotations.renamed(component.annotations());
    String name =
        parameter != null
            ? parameter
            : renamed != null
                ? renamed
                : inherits ? requireNonNull(source).name() : usual.apply(component.property());
    List<String> all = new ArrayList<>(List.of(name));
    all.addAll(
        alias != null ? List.of(alias.value()) : source == null ? List.of() : source.aliases());
    if (parameter == null && !inherits && !PropertyLinker.unwraps(part)) {
      if (followsMapper(part)) {
        if (part.name() != null && !isFree(name, part)) {
          all.remove(0);
        }
        Optional.ofNullable(part.name()).ifPresent(theirs -> all.add(0, theirs));
        SettableBeanProperty setter = part.setter();
        if (setter != null) {
          all.add(setter.getName());
          setter.findAliases(linker.mappers.settings().deserializationConfig()).stream()
              .map(PropertyName::getSimpleName)
              .filter(other -> isFree(other, part))
              .forEach(all::add);
        }
      }
      String unmixed = ComponentAnnotations.renamed(Annotations.of(component.places()));
      UnaryOperator<String> own =
          linker.style.names(outline.shape.type(), Annotations.inherited(outline.shape.type()));
      (unmixed != null
              ? Stream.of(unmixed)
              : Stream.of(component.property(), component.beanName()).map(own))
          .filter(former -> isFree(former, part))
          .forEach(all::add);
    }
    if (parameter == null
        && linker.style.parameters()
        && linker.requirements.codecs().leavesToSpring(TypeUse.of(outline.shape.type()), false)) {
      // Spring's binder goes by Java's names.
      all.removeIf(
          other ->
              outline.shape.components().stream().anyMatch(each -> each.beanName().equals(other)));
      all.add(0, component.beanName());
    }
    return all.stream().distinct().map(lens::rename).toList();
  }

  /**
   * A mapper without the Kotlin module names a property after its getter. That holds only if an
   * application uses one, and the name is not mangled.
   */
  private boolean followsMapper(MappedBean.Part part) {
    DtoDescriptor.Component component = part.component();
    boolean misread =
        component.isMangled()
            || (KotlinTypes.isKotlin(outline.shape.type())
                && linker.mappers.equals(linker.mappers.plain()));
    return JacksonAnnotations.has(component.annotations(), "JsonGetter", "JsonSetter")
        || (!misread
            && Objects.equals(
                linker.style.naming(),
                linker.mappers.settings().serializationConfig().getPropertyNamingStrategy()));
  }

  private boolean isFree(String name, MappedBean.Part own) {
    return !outline.type.ignoredNames().contains(name)
        && outline.parts.stream()
            .noneMatch(
                other ->
                    !other.equals(own)
                        && !ComponentAnnotations.isIgnored(other.component())
                        && (name.equals(other.name())
                            || name.equals(usual.apply(other.component().property()))));
  }
}
