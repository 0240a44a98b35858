package io.codecbind.spring.autoconfigure;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;
import static java.util.Objects.requireNonNullElse;

import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.internal.spi.InvalidDeclarationException;
import io.codecbind.spring.Decode;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestMapping;

/**
 * The codecs that beans register: every {@link CodecProvider}, and each {@code Codec<T>} whose type
 * has no codec of its own. Beans are looked up late, so they may themselves depend on Codecbind.
 */
final class BeanCodecs implements CodecProvider {
  private final ConfigurableListableBeanFactory beans;
  private final SingletonSupplier<List<CodecProvider>> providers;
  private final SingletonSupplier<Map<Class<?>, List<String>>> registered =
      SingletonSupplier.of(this::findRegistered);

  BeanCodecs(ConfigurableListableBeanFactory beans) {
    this.beans = beans;
    this.providers =
        SingletonSupplier.of(
            () -> beans.getBeanProvider(CodecProvider.class).orderedStream().toList());
  }

  @Override
  public @Nullable Codec<?> codecFor(Class<?> type) {
    for (CodecProvider provider : providers.obtain()) {
      Codec<?> codec = provider.codecFor(type);
      if (codec != null) {
        return codec;
      }
    }
    List<String> names = registered.obtain().getOrDefault(type, List.of());
    List<String> chosen =
        names.size() < 2
            ? names
            : names.stream()
                .filter(name -> beans.getMergedBeanDefinition(name).isPrimary())
                .toList();
    if (names.size() > 1 && chosen.size() != 1) {
      throw new InvalidDeclarationException(
          "the beans "
              + names
              + " are all codecs of "
              + type.getSimpleName()
              + ". Mark one @Primary");
    }
    return chosen.isEmpty() ? null : (Codec<?>) beans.getBean(chosen.get(0));
  }

  private Map<Class<?>, List<String>> findRegistered() {
    Map<Class<?>, List<String>> byType = new HashMap<>();
    String[] names = beans.getBeanNamesForType(Codec.class);
    boolean web =
        ClassUtils.isPresent(
            "org.springframework.web.bind.annotation.RequestMapping", beans.getBeanClassLoader());
    Set<String> alternatives = names.length == 0 || !web ? Set.of() : namedByHandlers();
    for (String name : names) {
      ResolvableType described =
          beans.containsBeanDefinition(name)
              ? beans
                  .getMergedBeanDefinition(name)
                  .getResolvableType()
                  .as(Codec.class)
                  .getGeneric(0)
              : ResolvableType.NONE;
      Class<?> type = described.resolve();
      // A record can be derived, so a bean that a @Decode names is only an alternative to that.
      if (type != null
          && !described.hasGenerics()
          && !CORE.types().hasOwnCodec(type)
          && !((type.isRecord() || type.isEnum()) && alternatives.contains(name))) {
        byType.computeIfAbsent(type, absent -> new ArrayList<>()).add(name);
      }
    }
    return byType;
  }

  private Set<String> namedByHandlers() {
    Set<String> names = new HashSet<>();
    for (String controller : beans.getBeanNamesForAnnotation(Controller.class)) {
      for (Method method :
          ReflectionUtils.getUniqueDeclaredMethods(
              ClassUtils.getUserClass(requireNonNullElse(beans.getType(controller), Object.class)),
              method -> AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class))) {
        for (MethodParameter parameter : new AnnotatedMethod(method).getMethodParameters()) {
          Optional.ofNullable(parameter.getParameterAnnotation(Decode.class))
              .ifPresent(decode -> names.add(decode.codec()));
        }
      }
    }
    return names;
  }
}
