package io.codecbind.spring.internal.mvc;

import static java.util.Objects.requireNonNull;

import io.codecbind.Codecbind;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.binding.HandlerPlans;
import io.codecbind.spring.internal.request.Arguments;
import io.codecbind.spring.internal.web.Mappers;
import io.codecbind.spring.internal.web.WebIntegration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.json.JsonMapper;

/** Fits Codecbind into one application's Spring MVC infrastructure. */
public final class MvcIntegration extends WebIntegration {

  private final ServletStack stack;

  public MvcIntegration(
      Codecbind codecbind, CodecbindProperties properties, ApplicationContext context) {
    this(codecbind, properties, context, new ServletStack());
  }

  private MvcIntegration(
      Codecbind codecbind,
      CodecbindProperties properties,
      ApplicationContext context,
      ServletStack stack) {
    super(codecbind, properties, context, stack);
    this.stack = stack;
  }

  /**
   * Puts our resolver in front of an initialised adapter's, which it delegates plain parameters to.
   */
  public void install(RequestMappingHandlerAdapter adapter) {
    List<HandlerMethodArgumentResolver> resolvers =
        new ArrayList<>(requireNonNull(adapter.getArgumentResolvers()));
    stack.resolvers = new HandlerMethodArgumentResolverComposite().addResolvers(resolvers);
    resolvers.add(
        0,
        new CodecArgumentResolver(
            plans, new Arguments(engine, context), new Bodies(engine, context), stack.resolvers));
    adapter.setArgumentResolvers(resolvers);
    teach(adapter.getMessageConverters());
  }

  /**
   * Puts our exception resolver in front of the one that calls {@code @ExceptionHandler} methods.
   */
  public void install(HandlerExceptionResolverComposite composite) {
    List<HandlerExceptionResolver> resolvers = new ArrayList<>(composite.getExceptionResolvers());
    for (HandlerExceptionResolver resolver : composite.getExceptionResolvers()) {
      if (resolver instanceof ExceptionHandlerExceptionResolver annotated) {
        teach(annotated.getMessageConverters());
        resolvers.add(resolvers.indexOf(resolver), new RefusalResolver(annotated, refusals));
        break;
      }
    }
    composite.setExceptionResolvers(resolvers);
  }

  /** The plans that an adapter follows; null if Codecbind is not installed in it. */
  public static @Nullable HandlerPlans plansOf(RequestMappingHandlerAdapter adapter) {
    for (HandlerMethodArgumentResolver resolver : requireNonNull(adapter.getArgumentResolvers())) {
      if (resolver instanceof CodecArgumentResolver ours) {
        return ours.plans();
      }
    }
    return null;
  }

  @Override
  protected void handlers(BiConsumer<HandlerMethod, Collection<String>> each) {
    // Under lazy initialisation, the adapter has not yet told us how it treats parameters.
    context.getBeansOfType(RequestMappingHandlerAdapter.class);
    for (RequestMappingHandlerMapping mapping :
        context.getBeansOfType(RequestMappingHandlerMapping.class).values()) {
      mapping
          .getHandlerMethods()
          .forEach((info, handler) -> each.accept(handler, info.getPatternValues()));
    }
  }

  /** Changes the list in place, because Spring's return value handlers already hold it. */
  private void teach(List<HttpMessageConverter<?>> converters) {
    for (int i = 0; i < converters.size(); i++) {
      if (converters.get(i) instanceof JacksonJsonHttpMessageConverter json) {
        JsonMapper mapper =
            Mappers.taught(
                json.getMapper(), json, JacksonJsonHttpMessageConverter.class, codecbind);
        if (mapper != null) {
          JacksonJsonHttpMessageConverter taught = new JacksonJsonHttpMessageConverter(mapper);
          taught.setSupportedMediaTypes(json.getSupportedMediaTypes());
          taught.setDefaultCharset(json.getDefaultCharset());
          converters.set(i, taught);
        }
      }
    }
  }
}
