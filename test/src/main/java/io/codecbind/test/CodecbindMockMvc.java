package io.codecbind.test;

import io.codecbind.Codecbind;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.mvc.MvcIntegration;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcConfigurer;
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

  /** Codecbind with your settings, codecs and validator. */
  public static MockMvcConfigurer codecbind(Codecbind codecbind) {
    return new MockMvcConfigurer() {
      @Override
      public @Nullable RequestPostProcessor beforeMockMvcCreated(
          ConfigurableMockMvcBuilder<?> builder, WebApplicationContext context) {
        MvcIntegration integration =
            new MvcIntegration(codecbind, new CodecbindProperties(), context);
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
