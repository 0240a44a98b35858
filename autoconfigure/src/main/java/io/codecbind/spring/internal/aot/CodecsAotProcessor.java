package io.codecbind.spring.internal.aot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.Brand;
import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.errors.ErrorResponses;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.generate.GeneratedFiles;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Gives runtime hints for the types that handlers, HTTP interfaces, properties and codec beans
 * refer to, and for all that are marked in the application's packages.
 */
final class CodecsAotProcessor implements BeanFactoryInitializationAotProcessor {

  private static final List<String> MAPPINGS =
      List.of(
          "org.springframework.web.bind.annotation.RequestMapping",
          "org.springframework.web.bind.annotation.ModelAttribute",
          "org.springframework.web.bind.annotation.ExceptionHandler",
          "org.springframework.web.service.annotation.HttpExchange");

  @Override
  public @Nullable BeanFactoryInitializationAotContribution processAheadOfTime(
      ConfigurableListableBeanFactory beans) {
    if (beans.getBeanNamesForType(Codecbind.class, true, false).length == 0) {
      return null;
    }
    return (generation, code) -> {
      DtoHints hints = new DtoHints(generation.getRuntimeHints().reflection());
      Set<String> capturing = new TreeSet<>();
      for (String name : beans.getBeanDefinitionNames()) {
        Class<?> type =
            ClassUtils.getUserClass(requireNonNullElse(beans.getType(name, false), Object.class));
        if (!type.getName().startsWith("org.springframework.") && bean(type, hints)) {
          capturing.add(type.getName());
        }
      }
      marked(beans).forEach(hints::add);
      hints.declaring().forEach(type -> capturing.add(type.getName()));
      LibraryHints.register(generation.getRuntimeHints(), beans.getBeanClassLoader());
      if (ClassUtils.isPresent(
          "org.springframework.http.ProblemDetail", beans.getBeanClassLoader())) {
        ErrorResponses.shapes().forEach(hints::add);
      }
      methodReferences(capturing, generation.getGeneratedFiles());
    };
  }

  /** Tells whether the bean makes codecs. */
  private static boolean bean(Class<?> type, DtoHints hints) {
    if (MergedAnnotations.from(type).isPresent(ConfigurationProperties.class)) {
      hints.add(type);
    }
    boolean makesCodecs = CodecProvider.class.isAssignableFrom(type);
    for (Method method :
        ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
      MergedAnnotations marks =
          MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
      boolean codec = Codec.class.isAssignableFrom(method.getReturnType());
      makesCodecs |= codec || method.getReturnType() == CodecProvider.class;
      if (codec || MAPPINGS.stream().anyMatch(marks::isPresent)) {
        Map<Type, TypeUse> variables = TypeUse.of(type).inheritedVariables();
        hints.add(TypeUse.of(method.getAnnotatedReturnType(), variables));
        for (Parameter parameter : method.getParameters()) {
          hints.add(
              TypeUse.of(parameter.getAnnotatedType(), variables)
                  .annotated(List.of(parameter.getAnnotations())));
        }
      }
    }
    return makesCodecs;
  }

  /** These may travel through a {@code RestClient} or a queue, where no signature shows them. */
  private static List<Class<?>> marked(ConfigurableListableBeanFactory beans) {
    if (!AutoConfigurationPackages.has(beans)) {
      return List.of();
    }
    ClassLoader loader = beans.getBeanClassLoader();
    ClassPathScanningCandidateComponentProvider scanner =
        new ClassPathScanningCandidateComponentProvider(false) {
          @Override
          protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
            return true;
          }
        };
    scanner.setResourceLoader(new DefaultResourceLoader(loader));
    scanner.addIncludeFilter(new AnnotationTypeFilter(Dto.class));
    scanner.addIncludeFilter(new AnnotationTypeFilter(Brand.class));
    return AutoConfigurationPackages.get(beans).stream()
        .flatMap(root -> scanner.findCandidateComponents(root).stream())
        .map(found -> requireNonNull(found.getBeanClassName()))
        .<Class<?>>map(name -> ClassUtils.resolveClassName(name, loader))
        .toList();
  }

  /**
   * A field's accessor is read off a serializable method reference, for which Spring has no hint.
   */
  private static void methodReferences(Set<String> capturing, GeneratedFiles files) {
    Map<String, Object> configuration = new TreeMap<>();
    configuration.put(
        "lambdaCapturingTypes", capturing.stream().map(name -> Map.of("name", name)).toList());
    configuration.put("proxies", List.of());
    configuration.put("types", List.of());
    String folder =
        "META-INF/native-image/io.codecbind/" + Integer.toHexString(capturing.hashCode());
    byte[] json = Codecs.any().encode(configuration).getBytes(UTF_8);
    files.handleFile(
        GeneratedFiles.Kind.RESOURCE,
        folder + "/serialization-config.json",
        file -> file.override(new ByteArrayResource(json)));
  }
}
