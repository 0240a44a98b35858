package io.codecbind.internal.link;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.reflect.Annotations;
import io.codecbind.internal.reflect.BuilderCreator;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.deser.ValueInstantiator;

/** Ties a class's components to the methods of the builder that Jackson would use. */
final class BuilderMethods {
  private BuilderMethods() {}

  /** Null if the class has no builder, or one that needs more than its components. */
  static @Nullable BuilderCreator builders(MappedBean outline) {
    Class<?> builder = outline.type.builder();
    ValueInstantiator creators = outline.type.instantiator();
    if (builder == null
        || creators == null
        || !creators.canCreateUsingDefault()
        || creators.canCreateFromObjectWith()
        || !outline.extraSetters.isEmpty()
        || outline.type.builderTakesOtherKeys()
        || !(creators.getDefaultCreator().getMember() instanceof Executable start)) {
      return null;
    }
    Map<Integer, Member> setters = new LinkedHashMap<>();
    for (MappedBean.Part part : outline.parts) {
      if (part.setter() != null) {
        Class<?> declared = part.component().use(TypeUse.of(outline.shape.type())).boxed();
        if (!TypeUse.of(requireNonNull(part.setter()).getType().getRawClass())
                .boxed()
                .isAssignableFrom(declared)
            && declared != Object.class) {
          return null;
        }
        setters.put(
            part.component().index(), requireNonNull(part.setter()).getMember().getMember());
      }
    }
    String name = outline.type.buildMethod();
    return Annotations.hierarchy(builder).stream()
        .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
        .filter(method -> method.getName().equals(name) && method.getParameterCount() == 0)
        .findFirst()
        .map(build -> new BuilderCreator(outline.shape, start, setters, build))
        .orElse(null);
  }
}
