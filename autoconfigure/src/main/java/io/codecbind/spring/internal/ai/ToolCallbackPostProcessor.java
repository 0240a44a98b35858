package io.codecbind.spring.internal.ai;

import io.codecbind.internal.spi.CodecEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.ai.tool.StaticToolCallbackProvider;
import org.springframework.ai.tool.ToolCallback;
import org.springframework.ai.tool.ToolCallbackProvider;
import org.springframework.ai.tool.method.MethodToolCallbackProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Gives codecs to the tools that are beans, or that a bean provides. */
public final class ToolCallbackPostProcessor implements BeanPostProcessor {
  private static final Log logger = LogFactory.getLog(ToolCallbackPostProcessor.class);

  private final Supplier<CodecEngine> engine;
  private final ConfigurableListableBeanFactory beans;
  private final Map<String, ToolMethod> tools = new ConcurrentHashMap<>();

  public ToolCallbackPostProcessor(
      Supplier<CodecEngine> engine, ConfigurableListableBeanFactory beans) {
    this.engine = engine;
    this.beans = beans;
  }

  /** Those that have been given codecs so far, by name. */
  public Map<String, ToolMethod> tools() {
    return tools;
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    List<?> held =
        bean instanceof MethodToolCallbackProvider || bean instanceof StaticToolCallbackProvider
            ? List.of(((ToolCallbackProvider) bean).getToolCallbacks())
            : bean instanceof ToolCallback
                ? List.of(bean)
                : bean instanceof ToolCallback[] array
                    ? Arrays.asList(array)
                    : bean instanceof List<?> list ? list : List.of();
    if (held.isEmpty() || !held.stream().allMatch(ToolCallback.class::isInstance)) {
      return bean;
    }
    List<ToolCallback> callbacks =
        held.stream()
            .map(callback -> CodecToolCallback.around((ToolCallback) callback, engine.get()))
            .toList();
    Object replacement =
        callbacks.equals(held)
            ? bean
            : bean instanceof ToolCallbackProvider
                ? ToolCallbackProvider.from(callbacks)
                : bean instanceof ToolCallback
                    ? callbacks.get(0)
                    : bean instanceof List<?>
                        ? new ArrayList<>(callbacks)
                        : callbacks.toArray(ToolCallback[]::new);
    Class<?> declared =
        beans.containsBeanDefinition(name)
            ? beans.getMergedBeanDefinition(name).getResolvableType().toClass()
            : Object.class;
    if (!declared.isInstance(replacement)) {
      logger.warn(
          "The tools of the bean "
              + name
              + " get neither schemas nor errors from codecs, as it is declared as a "
              + declared.getSimpleName()
              + ". Declare it as a ToolCallbackProvider or a ToolCallback");
      return bean;
    }
    for (ToolCallback callback : callbacks) {
      if (callback instanceof CodecToolCallback own) {
        tools.put(own.getToolDefinition().name(), own.tool());
      }
    }
    return replacement;
  }
}
