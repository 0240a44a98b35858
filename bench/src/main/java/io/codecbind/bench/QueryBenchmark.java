package io.codecbind.bench;

import static java.util.Objects.requireNonNull;

import io.codecbind.DecodeException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletRequestDataBinderFactory;

/**
 * Binds and validates a query of eight parameters, through the application's own argument
 * resolvers.
 */
@State(Scope.Benchmark)
public class QueryBenchmark {
  @Param({"codecbind", "spring"})
  public String contender = "";

  private final MockHttpServletRequest request = new MockHttpServletRequest("GET", "/search");
  private final HandlerMethodArgumentResolverComposite resolvers =
      new HandlerMethodArgumentResolverComposite();
  private @Nullable ConfigurableApplicationContext context;
  private @Nullable MethodParameter parameter;
  private @Nullable WebDataBinderFactory binders;

  @Setup
  public void setUp() throws Exception {
    context =
        SpringApplication.run(
            Server.class,
            "--server.port=-1",
            "--logging.level.root=error",
            "--spring.main.banner-mode=off");
    RequestMappingHandlerAdapter adapter = context.getBean(RequestMappingHandlerAdapter.class);
    resolvers.addResolvers(adapter.getArgumentResolvers());
    binders = new ServletRequestDataBinderFactory(null, adapter.getWebBindingInitializer());
    parameter =
        new MethodParameter(
            Server.class.getDeclaredMethod(contender + "Search", Server.Search.class), 0);
    request.setParameter("limit", "0");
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
            "550e8400-e29b-41d4-a716-446655440000")
        .forEach(request::setParameter);
    if (accepts()) {
      throw new IllegalStateException(contender + " does not validate");
    }
    request.setParameter("limit", "50");
    if (!accepts()) {
      throw new IllegalStateException(contender + " disagrees");
    }
    Crowd.exercise();
  }

  @TearDown
  public void tearDown() {
    requireNonNull(context).close();
  }

  @Benchmark
  public @Nullable Object bind() throws Exception {
    return resolvers.resolveArgument(
        requireNonNull(parameter),
        new ModelAndViewContainer(),
        new ServletWebRequest(request),
        binders);
  }

  private boolean accepts() throws Exception {
    try {
      return bind() instanceof Server.Search search && search.since().getYear() == 2030;
    } catch (DecodeException | MethodArgumentNotValidException refused) {
      return false;
    }
  }
}
