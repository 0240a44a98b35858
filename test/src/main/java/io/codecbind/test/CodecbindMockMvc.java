package io.codecbind.test;

import io.codecbind.Codecbind;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.ApplicationSettings;
import io.codecbind.spring.internal.mvc.MvcIntegration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcConfigurer;
import org.springframework.util.Assert;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Matchers for violations, and the set-up of a MockMvc that has no Spring Boot context, which
 * {@code @WebMvcTest} and {@code @SpringBootTest} do not need.
 *
 * <pre>{@code
 * MockMvc mvc = standaloneSetup(new OrderController()).apply(codecbind()).build();
 * }</pre>
 */
public final class CodecbindMockMvc {
  private CodecbindMockMvc() {}

  /** Codecbind with its default settings. */
  public static MockMvcConfigurer codecbind() {
    return codecbind(Codecbind.builder().build());
  }

  /**
   * Codecbind with some of its properties, each written as in {@code application.properties}.
   *
   * <pre>{@code
   * codecbind("codecbind.required=constrained", "codecbind.errors.format=spring")
   * }</pre>
   */
  public static MockMvcConfigurer codecbind(String... properties) {
    CodecbindProperties bound = bind(properties);
    return configurer(context -> ApplicationSettings.of(bound, context).build(), bound);
  }

  /** Codecbind with your settings, codecs and validator. */
  public static MockMvcConfigurer codecbind(Codecbind codecbind) {
    return codecbind(codecbind, new String[0]);
  }

  /**
   * The same, with properties for what a {@code Codecbind} does not hold, such as {@code
   * codecbind.errors.format}.
   */
  public static MockMvcConfigurer codecbind(Codecbind codecbind, String... properties) {
    return configurer(context -> codecbind, bind(properties));
  }

  private static CodecbindProperties bind(String... properties) {
    MapConfigurationPropertySource source = new MapConfigurationPropertySource();
    for (String property : properties) {
      String[] parts = property.split("=", 2);
      Assert.isTrue(
          parts.length == 2 && parts[0].startsWith("codecbind."),
          () -> "Write the property as codecbind.name=value, not as " + property);
      source.put(parts[0].strip(), parts[1].strip());
    }
    return new Binder(source)
        .bindOrCreate(
            "codecbind",
            Bindable.of(CodecbindProperties.class),
            new NoUnboundElementsBindHandler(BindHandler.DEFAULT));
  }

  private static MockMvcConfigurer configurer(
      Function<WebApplicationContext, Codecbind> codecbind, CodecbindProperties properties) {
    return new MockMvcConfigurer() {
      @Override
      public @Nullable RequestPostProcessor beforeMockMvcCreated(
          ConfigurableMockMvcBuilder<?> builder, WebApplicationContext context) {
        MvcIntegration integration =
            new MvcIntegration(codecbind.apply(context), properties, context);
        context
            .getBeansOfType(RequestMappingHandlerAdapter.class)
            .values()
            .forEach(integration::install);
        context
            .getBeansOfType(HandlerExceptionResolverComposite.class)
            .values()
            .forEach(integration::install);
        integration.checkDeclarations();
        return null;
      }
    };
  }

  /** Expects a violation at this field with this code, perhaps among others. */
  public static ResultMatcher violation(String field, String code) {
    return result -> ViolationsAssert.assertThatViolations(result).contains(field, code);
  }

  /** Expects this violation, and no other. */
  public static ResultMatcher onlyViolation(String field, String code) {
    return result -> ViolationsAssert.assertThatViolations(result).containsOnly(field, code);
  }
}
