package io.codecbind.spring.internal.convert;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.internal.reflect.Casts;
import io.codecbind.spring.internal.reflect.FluentProxy;
import io.codecbind.spring.internal.reflect.NestedValues;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.NativeDetector;
import org.springframework.web.util.UriBuilder;

/**
 * Has a client that is a bean, or that a builder bean makes, send a value type in a URI as its
 * codec writes it. Spring would call {@code toString()}, and a client that is given a {@code
 * UriBuilderFactory} ignores its base URL.
 */
public final class UriVariables implements BeanPostProcessor {
  private final Class<?> client;
  private final Set<String> stockClasses;
  private final ValueTypeConverter values;

  /** Takes the interface {@code RestClient} or {@code WebClient}. */
  public UriVariables(Class<?> client, Supplier<CodecEngine> engine) {
    this.client = client;
    String stock = client.getPackageName() + ".Default" + client.getSimpleName();
    this.stockClasses = Set.of(stock, stock + "Builder");
    this.values = new ValueTypeConverter(engine);
  }

  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    return stockClasses.contains(bean.getClass().getName()) && !NativeDetector.inNativeImage()
        ? FluentProxy.of(bean, this::isStep, this::call)
        : bean;
  }

  private boolean isStep(Class<?> returned) {
    return returned == client
        || returned == UriBuilder.class
        || (returned.getDeclaringClass() == client
            && (returned.getSimpleName().equals("Builder")
                || returned.getSimpleName().endsWith("UriSpec")));
  }

  private @Nullable Object call(Object target, Method method, @Nullable Object[] arguments)
      throws Throwable {
    if (target instanceof UriBuilder
        || method.getName().equals("uri")
        || method.getName().equals("defaultUriVariables")) {
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] =
            arguments[i] instanceof Function<?, ?> building
                ? seeing(Casts.unchecked(building))
                : NestedValues.converted(arguments[i], this::wireForm);
      }
    }
    return FluentProxy.proceed(target, method, arguments);
  }

  private Object wireForm(Object value) {
    if (value instanceof Optional<?> optional && optional.isPresent()) {
      return Optional.of(requireNonNull(NestedValues.converted(optional.get(), values::wireForm)));
    }
    return values.wireForm(value);
  }

  private Function<UriBuilder, URI> seeing(Function<UriBuilder, URI> building) {
    return builder ->
        building.apply((UriBuilder) FluentProxy.of(builder, this::isStep, this::call));
  }
}
