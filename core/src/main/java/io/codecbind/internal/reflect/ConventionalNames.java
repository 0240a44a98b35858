package io.codecbind.internal.reflect;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.internal.kotlin.KotlinClass;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AccessorNamingStrategy;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;

/**
 * A mapper's naming of accessors, with two additions. A private {@code isActive} or {@code url}
 * belongs to {@code isActive()} or {@code getURL()}, and {@code name()} is a getter in a class that
 * stores no other property.
 */
final class ConventionalNames extends AccessorNamingStrategy.Provider {
  private final AccessorNamingStrategy.Provider usual;

  ConventionalNames(AccessorNamingStrategy.Provider usual) {
    this.usual = usual;
  }

  /** Whether a member has a name, in any case and with or without an accessor's prefix. */
  static boolean belongsTo(String member, String name) {
    return member.equalsIgnoreCase(name)
        || stem(member).equalsIgnoreCase(name)
        || ("is" + stem(member)).equals(name);
  }

  /** Whether Jackson takes a method for a getter without being told to. */
  static boolean isPublicGetter(Method method) {
    return Modifier.isPublic(method.getModifiers())
        && method.getParameterCount() == 0
        && !stem(method.getName()).equals(method.getName())
        && !Character.isLowerCase(stem(method.getName()).charAt(0));
  }

  private static String stem(String member) {
    for (String prefix : List.of("get", "set", "is")) {
      if (member.startsWith(prefix) && member.length() > prefix.length()) {
        return member.substring(prefix.length());
      }
    }
    return member;
  }

  /** The name that JavaBeans and a Validator give an accessor; null for any other method. */
  static @Nullable String beanName(Method accessor) {
    String stem = stem(accessor.getName());
    if (stem.equals(accessor.getName())) {
      return null;
    }
    return stem.length() > 1 && Character.isUpperCase(stem.charAt(1))
        ? stem
        : Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
  }

  static Stream<AnnotatedField> fields(AnnotatedClass type) {
    return StreamSupport.stream(type.fields().spliterator(), false);
  }

  static Stream<AnnotatedMethod> methods(AnnotatedClass type) {
    return StreamSupport.stream(type.memberMethods().spliterator(), false);
  }

  /**
   * The fields and getters that are public or annotated, but for checks such as {@code isValid()}.
   */
  static Stream<AnnotatedMember> shown(AnnotatedClass type) {
    return Stream.<AnnotatedMember>concat(fields(type), methods(type))
        .filter(
            member ->
                member instanceof AnnotatedMethod method
                    ? method.getParameterCount() == 0
                        && (method.hasAnnotation(JsonProperty.class)
                            || isPublicGetter(method.getAnnotated()))
                        && (isStored(method, type)
                            || method.annotations().noneMatch(Annotations::isConstraint))
                    : member.hasAnnotation(JsonProperty.class)
                        || (member.isPublic() && !((AnnotatedField) member).isTransient()));
  }

  private static boolean isStored(AnnotatedMember shown, AnnotatedClass type) {
    return fields(type).anyMatch(field -> belongsTo(shown.getName(), field.getName()))
        || methods(type).anyMatch(other -> other.getName().equals("set" + stem(shown.getName())));
  }

  @Override
  public AccessorNamingStrategy forPOJO(MapperConfig<?> config, AnnotatedClass type) {
    AccessorNamingStrategy names = usual.forPOJO(config, type);
    KotlinClass kotlin = KotlinTypes.of(type.getRawType());
    boolean fluent = shown(type).noneMatch(member -> isStored(member, type));
    return new AccessorNamingStrategy() {
      @Override
      public @Nullable String findNameForRegularGetter(AnnotatedMethod method, String name) {
        String own = names.findNameForRegularGetter(method, name);
        if (own == null
            && kotlin != null
            && TypeUse.of(method.getRawReturnType()).boxed() != Boolean.class) {
          // Kotlin gives the getter of an "isX" that name, whatever its type.
          own = kotlin.propertyOf(method.getAnnotated());
        }
        return own == null
                && fluent
                && !name.matches("is\\p{Lu}.*")
                && fields(type).anyMatch(field -> field.getName().equals(name))
            ? name
            : own;
      }

      @Override
      public @Nullable String findNameForIsGetter(AnnotatedMethod method, String name) {
        return names.findNameForIsGetter(method, name);
      }

      @Override
      public @Nullable String findNameForMutator(AnnotatedMethod method, String name) {
        return names.findNameForMutator(method, name);
      }

      @Override
      public @Nullable String modifyFieldName(AnnotatedField field, String name) {
        boolean unseen =
            !KotlinTypes.isKotlin(type.getRawType())
                && Stream.of(type.getRawType().getDeclaredConstructors())
                    .flatMap(each -> Stream.of(each.getParameters()))
                    .noneMatch(parameter -> parameter.getName().equals(name))
                && !config
                    .getDefaultVisibilityChecker(type.getRawType(), type)
                    .isFieldVisible(field)
                && field
                    .annotations()
                    .noneMatch(
                        mark -> Annotations.isJacksons(mark) && !(mark instanceof JsonIgnore));
        List<String> accessors =
            methods(type)
                .filter(method -> unseen && belongsTo(method.getName(), name))
                .filter(method -> !Character.isLowerCase(stem(method.getName()).charAt(0)))
                .flatMap(method -> Stream.ofNullable(beanName(method.getAnnotated())))
                .distinct()
                .toList();
        // Jackson itself ties "uId" to "getUId()", and then keeps the field's spelling.
        boolean joins =
            accessors.size() == 1
                && (name.matches("\\p{Ll}{2}.*") || !name.equalsIgnoreCase(accessors.get(0)))
                && fields(type).noneMatch(other -> other.getName().equals(accessors.get(0)));
        return joins ? accessors.get(0) : names.modifyFieldName(field, name);
      }
    };
  }

  @Override
  public AccessorNamingStrategy forBuilder(
      MapperConfig<?> config, AnnotatedClass builder, BeanDescription built) {
    return usual.forBuilder(config, builder, built);
  }

  @Override
  public AccessorNamingStrategy forRecord(MapperConfig<?> config, AnnotatedClass type) {
    return usual.forRecord(config, type);
  }
}
