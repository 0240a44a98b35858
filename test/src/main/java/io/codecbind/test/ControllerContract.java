package io.codecbind.test;

import io.codecbind.test.internal.HandlerCheck;
import io.codecbind.test.internal.MockMvcServer;
import io.codecbind.test.internal.Overrides;
import io.codecbind.test.internal.TestServer;
import io.codecbind.test.internal.WebTestClientServer;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.springframework.context.ApplicationContext;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.RequestPostProcessor;

/**
 * Sends generated requests to each of a controller's handlers that has a codec-backed parameter. A
 * valid request must not be refused with violations or end in a server error, and an invalid one
 * must get exactly its violation. A successful response must fit the handler's output schema. The
 * handlers really run, so mock what they would change or contact.
 *
 * <pre>{@code
 * ControllerContract.of(mvc, OrderController.class).check();
 * }</pre>
 */
public final class ControllerContract {

  private TestServer server;
  private final Class<?> controller;
  private long seed;
  private Overrides overrides = Overrides.NONE;
  private boolean requiresSuccess;
  private boolean checksResponses = true;

  private ControllerContract(TestServer server, Class<?> controller) {
    this.server = server;
    this.controller = controller;
  }

  /** The contract of a controller that {@code mvc} serves, with the seed 0. */
  public static ControllerContract of(MockMvc mvc, Class<?> controller) {
    return new ControllerContract(new MockMvcServer(mvc, null), controller);
  }

  /**
   * The contract of a controller of a WebFlux application, which {@code client} is bound to, with
   * the seed 0.
   */
  public static ControllerContract of(
      WebTestClient client, ApplicationContext application, Class<?> controller) {
    return new ControllerContract(new WebTestClientServer(client, application), controller);
  }

  /** Uses another seed. */
  public ControllerContract seed(long other) {
    this.seed = other;
    return this;
  }

  /** See {@link Samples#with}. */
  public <V> ControllerContract with(Class<V> type, Function<Random, ? extends V> values) {
    overrides = overrides.with(type, values);
    return this;
  }

  /** See {@link Samples#at}. The path of a named parameter starts with its name. */
  public ControllerContract at(String field, Function<Random, ?> values) {
    overrides = overrides.at(field, values);
    return this;
  }

  /** Completes each request, with a user, a CSRF token or a file. */
  public ControllerContract prepare(RequestPostProcessor other) {
    if (!(server instanceof MockMvcServer servlet)) {
      throw new IllegalStateException(
          "A WebTestClient is prepared with its own mutate() or mutateWith()");
    }
    this.server = new MockMvcServer(servlet.mvc(), other);
    return this;
  }

  /** Fails, rather than warns, if a handler answers every valid request with a 4xx. */
  public ControllerContract requireSuccess() {
    this.requiresSuccess = true;
    return this;
  }

  /**
   * Does not check responses against their schemas, for an application whose advice reshapes them.
   */
  public ControllerContract ignoreResponseBodies() {
    this.checksResponses = false;
    return this;
  }

  /**
   * Throws an {@link AssertionError} with the seed and a curl command, for the first request that
   * breaks the contract.
   */
  public void check() {
    HandlerCheck.Options options =
        new HandlerCheck.Options(seed, overrides, requiresSuccess, checksResponses);
    List<HandlerCheck> runs =
        server.endpoints().stream()
            .filter(
                endpoint ->
                    controller.isAssignableFrom(endpoint.handler().getBeanType())
                        && endpoint.plan().inputs().stream()
                            .anyMatch(input -> input.decoded() || input.compatible() != null))
            .map(endpoint -> new HandlerCheck(server, endpoint, options))
            .toList();
    if (runs.isEmpty()) {
      throw new AssertionError(
          "The application serves no handler of "
              + controller.getSimpleName()
              + " that has a codec-backed parameter");
    }
    for (String field : overrides.byField().keySet()) {
      if (runs.stream().noneMatch(run -> run.has(field))) {
        throw new IllegalArgumentException(
            "No handler of " + controller.getSimpleName() + " has the field " + field);
      }
    }
    runs.forEach(HandlerCheck::check);
  }
}
