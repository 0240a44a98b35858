package io.codecbind.spring.internal.jpa;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.TypeUse;
import jakarta.persistence.Embeddable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.boot.SessionFactoryBuilder;
import org.hibernate.boot.model.TypeContributions;
import org.hibernate.boot.model.TypeContributor;
import org.hibernate.boot.spi.MetadataImplementor;
import org.hibernate.boot.spi.SessionFactoryBuilderFactory;
import org.hibernate.boot.spi.SessionFactoryBuilderImplementor;
import org.hibernate.engine.config.spi.ConfigurationService;
import org.hibernate.service.ServiceRegistry;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.java.spi.JavaTypeRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Makes a basic type of each value type that an entity holds, and lets standard constraints apply
 * to it. Hibernate loads it as a service; it does nothing in a unit that the auto-configuration has
 * not marked.
 */
public final class ValueTypeContributor implements TypeContributor, SessionFactoryBuilderFactory {

  static final String SETTING = "codecbind.persistence-unit";

  @FunctionalInterface
  interface Unit {
    List<Class<?>> managedClasses();
  }

  @Override
  public void contribute(TypeContributions types, ServiceRegistry services) {
    Unit unit = unit(services);
    if (unit != null) {
      Set<Class<?>> held = new LinkedHashSet<>();
      unit.managedClasses().forEach(managed -> collect(TypeUse.of(managed), held));
      JavaTypeRegistry registry = types.getTypeConfiguration().getJavaTypeRegistry();
      held.stream()
          .filter(
              type -> CORE.types().isValueType(type) && !type.isAnnotationPresent(Embeddable.class))
          .map(type -> describe(type, registry))
          .filter(Objects::nonNull)
          .forEach(types::contributeJavaType);
    }
  }

  /** Sets up Hibernate's own builder. A Validator that the application gives Hibernate wins. */
  @Override
  public @Nullable SessionFactoryBuilder getSessionFactoryBuilder(
      MetadataImplementor metadata, SessionFactoryBuilderImplementor builder) {
    Unit unit = unit(metadata.getMetadataBuildingOptions().getServiceRegistry());
    if (unit != null) {
      unit.managedClasses().stream()
          .map(TypeUse::of)
          .filter(CORE.types()::constrainsValueTypesIn)
          .flatMap(
              entity ->
                  Stream.ofNullable(CORE.defaultEngine().validation().substituteForBean(entity)))
          .findFirst()
          .ifPresent(builder::applyValidatorFactory);
    }
    return null;
  }

  private static @Nullable Unit unit(ServiceRegistry services) {
    return (Unit) services.requireService(ConfigurationService.class).getSettings().get(SETTING);
  }

  /** An embeddable from another package is not among the managed classes. */
  private static void collect(TypeUse type, Set<Class<?>> held) {
    type.arguments().forEach(argument -> collect(argument, held));
    if (type.raw().getClassLoader() != null && held.add(type.raw())) {
      Map<Type, TypeUse> variables = type.inheritedVariables();
      ReflectionUtils.doWithFields(
          type.raw(),
          field -> collect(TypeUse.of(field.getAnnotatedType(), variables), held),
          field -> !Modifier.isStatic(field.getModifiers()) && isMapped(field.getDeclaringClass()));
    }
  }

  private static boolean isMapped(Class<?> type) {
    return Stream.of(type.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getPackageName().equals("jakarta.persistence"));
  }

  /** Null for a brand whose content is no single column. */
  private static @Nullable JavaType<?> describe(Class<?> type, JavaTypeRegistry registry) {
    if (!CORE.types().isValueType(type)) {
      return CORE.types().isScalar(type) ? registry.findDescriptor(type) : null;
    }
    JavaType<?> content =
        describe(ClassUtils.resolvePrimitiveIfNecessary(CORE.types().contentType(type)), registry);
    return content == null ? null : new BrandJavaType<>(type, content);
  }
}
