package io.codecbind.spring.internal.ai;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.reflect.FluentProxy;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.client.DefaultChatClient;
import org.springframework.ai.chat.client.DefaultChatClientBuilder;
import org.springframework.ai.converter.StructuredOutputConverter;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.NativeDetector;
import org.springframework.core.ParameterizedTypeReference;

/**
 * Gives codecs to a {@code ChatClient} that is a bean, or that a builder bean makes. An advisor
 * reaches its tools, but {@code entity(type)} makes its own converter and has no hook.
 */
public record ChatClientPostProcessor(Supplier<CodecEngine> engine) implements BeanPostProcessor {
  private static final Set<Class<?>> STEPS =
      Set.of(
          ChatClient.class,
          ChatClient.Builder.class,
          ChatClient.ChatClientRequestSpec.class,
          ChatClient.CallResponseSpec.class);

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean.getClass() != DefaultChatClient.class
        && bean.getClass() != DefaultChatClientBuilder.class) {
      return bean;
    }
    CodecToolAdvisor advisor = new CodecToolAdvisor(engine);
    Object advised =
        bean instanceof ChatClient client
            ? client.mutate().defaultAdvisors(advisor).build()
            : ((ChatClient.Builder) bean).defaultAdvisors(advisor);
    return NativeDetector.inNativeImage()
        ? advised
        : FluentProxy.of(advised, STEPS::contains, this::call);
  }

  private @Nullable Object call(Object target, Method method, @Nullable Object[] arguments)
      throws Throwable {
    Object asked =
        target instanceof ChatClient.CallResponseSpec && arguments.length > 0 ? arguments[0] : null;
    Type type =
        asked instanceof ParameterizedTypeReference<?> reference
            ? reference.getType()
            : asked instanceof Class<?> plain ? plain : null;
    if (type == null || !engine.get().backs(TypeUse.of(type))) {
      return FluentProxy.proceed(target, method, arguments);
    }
    Class<?>[] parameters = method.getParameterTypes();
    parameters[0] = StructuredOutputConverter.class;
    arguments[0] = new AnswerConverter<>(engine.get().compile(TypeUse.of(type)));
    return FluentProxy.proceed(
        target, method.getDeclaringClass().getMethod(method.getName(), parameters), arguments);
  }
}
