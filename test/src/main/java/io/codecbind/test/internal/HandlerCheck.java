package io.codecbind.test.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import tools.jackson.databind.JsonNode;

/** Sends generated requests to one handler, and judges the answers. */
public final class HandlerCheck {
  private static final Log logger = LogFactory.getLog(HandlerCheck.class);
  private static final int VALID_REQUESTS = 50;

  /**
   * What the user has chosen.
   *
   * @param requiresSuccess whether it is a failure, rather than a warning, if no valid request
   *     succeeds
   */
  public record Options(
      long seed, Overrides overrides, boolean requiresSuccess, boolean checksResponses) {}

  private final TestServer server;
  private final Endpoint endpoint;
  private final Options options;
  private final List<Argument> arguments;
  private final List<String> unsent;
  private final Random random;

  public HandlerCheck(TestServer server, Endpoint endpoint, Options options) {
    this.server = server;
    this.endpoint = endpoint;
    this.options = options;
    this.random = new Random(options.seed);
    this.arguments = Argument.of(endpoint.plan(), options.overrides);
    this.unsent =
        endpoint.plan().inputs().stream()
            .filter(input -> arguments.stream().noneMatch(argument -> argument.describes(input)))
            .map(input -> requireNonNullElse(input.name(), input.type().toString()))
            .toList();
  }

  public boolean has(String field) {
    return arguments.stream().anyMatch(argument -> argument.has(field));
  }

  public void check() {
    // The invalid ones go first, since a valid one may change what a custom validator accepts.
    for (Argument argument : arguments) {
      for (InvalidSample faulty : argument.invalid(random)) {
        Request request = validBut(argument);
        argument.put(faulty.json(), request);
        Answer answer = send(request);
        if (answer.reached()
            && !(answer.entries().size() == 1
                && answer.entries().get(0).is(faulty.field(), faulty.code()))) {
          String expected = faulty.field() + " " + faulty.code() + " in the " + argument.source();
          throw failure("should answer " + expected + ", but gave " + answer, request, null);
        }
      }
    }
    checkValid();
  }

  private void checkValid() {
    SchemaJudge responses = options.checksResponses ? SchemaJudge.ofResponses(endpoint) : null;
    Set<Integer> statuses = new TreeSet<>();
    for (int i = 1; i <= VALID_REQUESTS; i++) {
      Request request = validBut(null);
      Answer answer = send(request);
      if (answer.reached()) {
        statuses.add(answer.status());
        judge(answer, responses, request);
      }
      if (i == VALID_REQUESTS && statuses.isEmpty()) {
        throw failure(
            "was reached by no request; the last gave "
                + answer
                + ". Use prepare(…) or at(…) to meet its filters and its mapping",
            request,
            null);
      } else if (i == VALID_REQUESTS && Collections.min(statuses) >= 400) {
        AssertionError failure =
            failure(
                "let no valid request through; it answered only "
                    + statuses
                    + ". Use at(…) or with(…) to supply what it looks up",
                request,
                null);
        if (options.requiresSuccess) {
          throw failure;
        }
        logger.warn(failure.getMessage());
      }
    }
  }

  private void judge(Answer answer, @Nullable SchemaJudge responses, Request request) {
    if (answer.status() >= 500 || !answer.entries().isEmpty()) {
      throw failure("should accept a valid request, but gave " + answer, request, answer.cause());
    }
    JsonNode body = answer.json();
    List<?> errors =
        responses != null && body != null && answer.status() / 100 == 2
            ? responses.errors(body)
            : List.of();
    if (!errors.isEmpty()) {
      throw failure("gave a body that its output schema refuses, with " + errors, request, null);
    }
  }

  private Request validBut(@Nullable Argument skipped) {
    Request request = new Request(endpoint);
    arguments.stream()
        .filter(argument -> !argument.equals(skipped))
        .forEach(argument -> argument.put(argument.validOrNone(random), request));
    return request;
  }

  private Answer send(Request request) {
    try {
      return server.send(request, endpoint.handler());
    } catch (Exception e) {
      throw failure("threw " + NestedExceptionUtils.getMostSpecificCause(e), request, e);
    }
  }

  private AssertionError failure(String what, Request request, @Nullable Throwable cause) {
    String hint =
        unsent.isEmpty()
            ? ""
            : ". No codec describes " + unsent + ", which at(…) or prepare(…) can supply";
    return new AssertionError(
        String.format(
            "%s %s%n  seed: %d%n  replay: %s", endpoint, what + hint, options.seed, request),
        cause);
  }
}
