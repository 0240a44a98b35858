package io.codecbind.spring.internal.jdbc;

import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.jdbc.core.convert.JdbcCustomConversions;
import org.springframework.data.relational.RelationalManagedTypes;
import org.springframework.data.relational.core.mapping.Embedded;
import org.springframework.data.relational.core.mapping.MappedCollection;
import org.springframework.data.repository.Repository;
import org.springframework.util.ReflectionUtils;

/**
 * Adds value types to Spring Data JDBC's conversions, except those that the application maps in
 * another way.
 */
public record DataJdbcPostProcessor(ListableBeanFactory beans) implements BeanPostProcessor {
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    return bean.getClass() == JdbcCustomConversions.class
        ? new ValueTypeConversions((JdbcCustomConversions) bean, mapped())
        : bean;
  }

  /** The aggregates, and the types that they embed or keep in tables of their own. */
  private Set<Class<?>> mapped() {
    Set<Class<?>> mapped = new HashSet<>();
    beans
        .getBeanProvider(RelationalManagedTypes.class)
        .forEach(types -> types.forEach(mapped::add));
    for (String repository : beans.getBeanNamesForType(Repository.class, true, false)) {
      mapped.add(
          ResolvableType.forClass(beans.getType(repository, false))
              .as(Repository.class)
              .getGeneric(0)
              .toClass());
    }
    Set<Class<?>> seen = new HashSet<>();
    List.copyOf(mapped).forEach(type -> collect(type, seen, mapped));
    return mapped;
  }

  private static void collect(Class<?> entity, Set<Class<?>> seen, Set<Class<?>> mapped) {
    if (entity.getClassLoader() != null && seen.add(entity)) {
      ReflectionUtils.doWithFields(
          entity,
          field -> {
            ResolvableType type = ResolvableType.forField(field, entity);
            ResolvableType[] generics = type.getGenerics();
            Class<?> held =
                (generics.length > 0 && type.toClass().getClassLoader() == null
                        ? generics[generics.length - 1]
                        : type)
                    .toClass();
            if (AnnotatedElementUtils.hasAnnotation(field, Embedded.class)
                || AnnotatedElementUtils.hasAnnotation(field, MappedCollection.class)) {
              mapped.add(held);
            }
            collect(held, seen, mapped);
          },
          field -> !Modifier.isStatic(field.getModifiers()));
    }
  }
}
