package io.codecbind.integration.twins;

import jakarta.servlet.Filter;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.ApiVersionConfigurer;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.view.AbstractView;

/** The servlet side of {@link Requests}. */
@Controller
class ServletRequests implements WebMvcConfigurer {
  @Bean
  SecurityFilterChain security(HttpSecurity http) {
    return http.csrf(csrf -> csrf.disable())
        .anonymous(user -> user.principal(new Requests.Caller("ann")))
        .build();
  }

  @Override
  public void configureApiVersioning(ApiVersionConfigurer versions) {
    versions.useRequestHeader("X-Version").useQueryParam("v").setVersionRequired(false);
  }

  @Override
  public void configureContentNegotiation(ContentNegotiationConfigurer negotiation) {
    negotiation.favorParameter(true).mediaType("csv", MediaType.valueOf("text/csv"));
  }

  @Override
  public void addInterceptors(InterceptorRegistry interceptors) {
    interceptors.addInterceptor(new LocaleChangeInterceptor());
  }

  @Bean
  LocaleResolver localeResolver() {
    return new CookieLocaleResolver();
  }

  /** Behind Spring's own resolvers, but for the last, which takes any bean. */
  @Bean
  ApplicationRunner lateResolver(
      @Qualifier("requestMappingHandlerAdapter")
          ObjectProvider<RequestMappingHandlerAdapter> adapters) {
    return arguments -> {
      List<HandlerMethodArgumentResolver> resolvers =
          new ArrayList<>(adapters.getObject().getArgumentResolvers());
      resolvers.add(
          resolvers.size() - 1,
          new HandlerMethodArgumentResolver() {
            @Override
            public boolean supportsParameter(MethodParameter parameter) {
              return parameter.hasParameterAnnotation(Requests.Late.class);
            }

            @Override
            public Object resolveArgument(
                MethodParameter parameter,
                ModelAndViewContainer model,
                NativeWebRequest request,
                WebDataBinderFactory binders) {
              return new Requests.Caller("late");
            }
          });
      adapters.getObject().setArgumentResolvers(resolvers);
    };
  }

  @Bean
  Filter wrapping() {
    return (request, response, chain) -> {
      HttpServletRequest http = (HttpServletRequest) request;
      chain.doFilter(
          http.getRequestURI().startsWith("/wrapped") ? new Wrapper(http) : http, response);
    };
  }

  @GetMapping("/view/{tenant}")
  ModelAndView view(@PathVariable Requests.Tenant tenant) {
    return new ModelAndView(
        new AbstractView() {
          @Override
          protected void renderMergedOutputModel(
              Map<String, Object> model, HttpServletRequest request, HttpServletResponse response)
              throws IOException {
            response
                .getWriter()
                .print(
                    model.get("tenant") instanceof Requests.Tenant shown ? shown.name() : "none");
          }
        });
  }

  @PostMapping("/raw")
  @ResponseBody
  String raw(@RequestParam(required = false) Requests.Tenant tenant, HttpServletRequest request)
      throws Exception {
    return tenant + " " + !request.getParts().isEmpty();
  }

  /** Overrides what Spring's resolvers call, and no more. */
  private static final class Wrapper extends HttpServletRequestWrapper {
    Wrapper(HttpServletRequest request) {
      super(request);
    }

    @Override
    public String[] getParameterValues(String name) {
      String[] values = super.getParameterValues(name);
      return switch (name) {
        case "tenant", "added" -> new String[] {"MINE"};
        case "hidden" -> null;
        default ->
            values == null
                ? null
                : Stream.of(values).map(value -> value.replace("<", "&lt;")).toArray(String[]::new);
      };
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
      return name.equals("X-Tenant")
          ? Collections.enumeration(List.of("MINE"))
          : name.equalsIgnoreCase("X-Hidden")
              ? Collections.emptyEnumeration()
              : super.getHeaders(name);
    }

    @Override
    public Cookie[] getCookies() {
      return new Cookie[] {new Cookie("tenant", "MINE")};
    }
  }
}
