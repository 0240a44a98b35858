package io.codecbind.bench;

import io.codecbind.DecodeException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.springframework.boot.web.context.servlet.AnnotationConfigServletWebApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.env.MapPropertySource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletRequestDataBinderFactory;

/**
 * Binds and validates a query of eight parameters, through an application's own argument resolvers.
 */
final class QueryWorkload implements Workload {
  private static final Map<String, String> QUERY =
      Map.of(
          "q",
          "blue mug",
          "page",
          "2",
          "inStock",
          "true",
          "delivery",
          "EXPRESS",
          "since",
          "2030-01-31",
          "maxPrice",
          "19.99",
          "shop",
          "550e8400-e29b-41d4-a716-446655440000");

  @Override
  public List<Turn> turns() {
    return Turn.of("query", "codecbind", "spring");
  }

  @Override
  public Callable<?> prepare(Turn turn) throws Exception {
    RequestMappingHandlerAdapter adapter = adapter("codecbind".equals(turn.contender()));
    HandlerMethodArgumentResolver resolvers =
        new HandlerMethodArgumentResolverComposite().addResolvers(adapter.getArgumentResolvers());
    WebDataBinderFactory binders =
        new ServletRequestDataBinderFactory(null, adapter.getWebBindingInitializer());
    MethodParameter parameter =
        new MethodParameter(
            Server.class.getDeclaredMethod(turn.contender() + "Search", Server.Search.class), 0);
    MockHttpServletRequest request = new MockHttpServletRequest("GET", "/search");
    QUERY.forEach(request::setParameter);
    Callable<?> task =
        () ->
            resolvers.resolveArgument(
                parameter, new ModelAndViewContainer(), new ServletWebRequest(request), binders);
    request.setParameter("limit", "0");
    Workload.require(!accepts(task), turn);
    request.setParameter("limit", "50");
    Workload.require(accepts(task), turn);
    return task;
  }

  private static boolean accepts(Callable<?> task) throws Exception {
    try {
      return task.call() instanceof Server.Search search && search.since().getYear() == 2030;
    } catch (DecodeException | MethodArgumentNotValidException refused) {
      return false;
    }
  }

  private static RequestMappingHandlerAdapter adapter(boolean codecs) {
    AnnotationConfigServletWebApplicationContext context =
        new AnnotationConfigServletWebApplicationContext();
    context.setServletContext(new MockServletContext());
    context
        .getEnvironment()
        .getPropertySources()
        .addFirst(new MapPropertySource("bench", Map.of("codecbind.enabled", codecs)));
    context.register(Server.class);
    context.refresh();
    return context.getBean(RequestMappingHandlerAdapter.class);
  }
}
