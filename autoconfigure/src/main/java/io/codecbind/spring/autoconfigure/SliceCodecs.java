package io.codecbind.spring.autoconfigure;

import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.Codecbind;
import io.codecbind.spring.ErrorResponseCustomizer;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/**
 * Brings the application's codec beans into a test slice, which scans no {@code @Configuration}.
 * Only a class whose beans are all Codecbind's is taken, so the slice gains nothing else.
 */
@Configuration(proxyBeanMethods = false)
@Import(SliceCodecs.Registrar.class)
final class SliceCodecs {
  private static final List<Class<?>> BEAN_TYPES =
      List.of(Codec.class, CodecProvider.class, Codecbind.class, ErrorResponseCustomizer.class);

  record Registrar(BeanFactory beans, Environment environment, ResourceLoader resources)
      implements ImportBeanDefinitionRegistrar {

    @Override
    public void registerBeanDefinitions(
        AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
      if (!AutoConfigurationPackages.has(beans)) {
        return;
      }
      ClassPathBeanDefinitionScanner scanner =
          new ClassPathBeanDefinitionScanner(registry, false, environment, resources);
      scanner.addIncludeFilter(
          (type, factory) -> declaresOnlyCodecs(type.getAnnotationMetadata(), registry));
      scanner.scan(AutoConfigurationPackages.get(beans).toArray(String[]::new));
    }

    private boolean declaresOnlyCodecs(AnnotationMetadata type, BeanDefinitionRegistry registry) {
      Set<MethodMetadata> methods = type.getAnnotatedMethods(Bean.class.getName());
      return type.isAnnotated(Configuration.class.getName())
          && !type.isAnnotated("org.springframework.boot.test.context.TestComponent")
          && !type.hasEnclosingClass()
          && !methods.isEmpty()
          && methods.stream().allMatch(this::makesCodecBean)
          && Stream.of(registry.getBeanDefinitionNames())
              .map(name -> registry.getBeanDefinition(name).getBeanClassName())
              .noneMatch(type.getClassName()::equals);
    }

    private boolean makesCodecBean(MethodMetadata method) {
      Class<?> type =
          ClassUtils.resolveClassName(method.getReturnTypeName(), resources.getClassLoader());
      return BEAN_TYPES.stream().anyMatch(ours -> ours.isAssignableFrom(type));
    }
  }
}
