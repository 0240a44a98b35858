package io.codecbind.integration.twins;

import io.codecbind.integration.twins.Twins.Card;
import jakarta.validation.Valid;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.mock.http.MockHttpInputMessage;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** The servlet side of {@link Exchanges}. */
@RestController
class ServletExchanges implements WebMvcConfigurer {
  private static JacksonJsonHttpMessageConverter json() {
    JacksonJsonHttpMessageConverter converter =
        new JacksonJsonHttpMessageConverter(
            JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE)
                .build());
    converter.setJsonPrefix("while(1);");
    return converter;
  }

  @Override
  public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
    JacksonJsonHttpMessageConverter signed =
        new JacksonJsonHttpMessageConverter(JsonMapper.builder().build()) {
          @Override
          public Object read(
              ResolvableType type, HttpInputMessage message, Map<String, Object> hints)
              throws IOException {
            return super.read(
                type,
                new MockHttpInputMessage(Exchanges.verified(message.getBody().readAllBytes())),
                hints);
          }
        };
    signed.setSupportedMediaTypes(List.of(Exchanges.SIGNED));
    GsonHttpMessageConverter gson = new GsonHttpMessageConverter();
    gson.setSupportedMediaTypes(List.of(Exchanges.GSON));
    builder
        .withJsonConverter(json())
        .configureMessageConvertersList(converters -> converters.addAll(List.of(signed, gson)));
  }

  /** As a library adds its advice, without any bean. */
  @Bean
  static BeanPostProcessor webhookAdvice() {
    return new BeanPostProcessor() {
      @Override
      public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
          adapter.setRequestBodyAdvice(List.of(new Signature()));
        }
        return bean;
      }
    };
  }

  @PostMapping("/hook")
  String hook(@RequestBody Exchanges.Person person) {
    return person.toString();
  }

  @PostMapping("/hook/valid")
  String validated(@Valid @RequestBody Exchanges.Person person) {
    return person.toString();
  }

  @PostMapping("/hook/parts")
  String hooks(@RequestPart List<Exchanges.Person> people) {
    return people.toString();
  }

  @Bean
  RouterFunction<ServerResponse> routes() {
    return RouterFunctions.route()
        .POST("/fn", request -> ServerResponse.ok().body(request.body(Exchanges.Person.class)))
        .GET(
            "/fn/cards",
            request ->
                ServerResponse.ok()
                    .contentType(request.headers().accept().get(0))
                    .body(List.of(new Card("4111"))))
        .build();
  }

  private static final class Signature extends RequestBodyAdviceAdapter {
    @Override
    public boolean supports(
        MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
      return parameter.getContainingClass() == ServletExchanges.class
          && converter == JacksonJsonHttpMessageConverter.class;
    }

    @Override
    public Object afterBodyRead(
        Object body,
        HttpInputMessage message,
        MethodParameter parameter,
        Type type,
        Class<? extends HttpMessageConverter<?>> converter) {
      return body instanceof Exchanges.Person person && "young".equals(person.firstName())
          ? new Exchanges.Person("young", 3)
          : body;
    }

    @Override
    public HttpInputMessage beforeBodyRead(
        HttpInputMessage message,
        MethodParameter parameter,
        Type type,
        Class<? extends HttpMessageConverter<?>> converter)
        throws IOException {
      return new MockHttpInputMessage(Exchanges.verified(message.getBody().readAllBytes()));
    }
  }
}
