package io.codecbind.test.internal;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.spring.internal.binding.HandlerPlan;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** Sends generated requests to one handler, and judges the answers. */
public final class HandlerCheck {

  /** How requests are sent, and the seed that they are drawn from. */
  public record Sender(MockMvc mvc, RequestPostProcessor preparation, long seed) {}

  private static final int VALID_REQUESTS = 50;

  private final Sender sender;
  private final RequestMappingInfo mapping;
  private final HandlerMethod handler;
  private final List<Argument> arguments;
  private final List<String> unsent;
  private final Random random;

  public HandlerCheck(
      RequestMappingInfo mapping,
      HandlerMethod handler,
      List<Argument> arguments,
      HandlerPlan plan,
      Sender sender) {
    this.sender = sender;
    this.random = new Random(sender.seed);
    this.mapping = mapping;
    this.handler = handler;
    this.arguments = arguments;
    this.unsent =
        plan.inputs().stream()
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
      for (Faulty faulty : argument.invalid(random)) {
        Request request = validBut(argument);
        argument.put(faulty.json(), request);
        MvcResult result = perform(request);
        List<Entry> entries = Entry.of(result);
        if (reached(result)
            && !(entries.size() == 1 && entries.get(0).is(faulty.field(), faulty.code()))) {
          throw failure(
              "should answer "
                  + faulty.field()
                  + " "
                  + faulty.code()
                  + " in the "
                  + argument.source()
                  + ", but gave "
                  + outcome(result),
              request,
              null);
        }
      }
    }
    checkValid();
  }

  private void checkValid() {
    boolean reached = false;
    for (int i = 1; i <= VALID_REQUESTS; i++) {
      Request request = validBut(null);
      MvcResult result = perform(request);
      reached |= reached(result);
      if (reached(result)
          && (result.getResponse().getStatus() >= 500 || !Entry.of(result).isEmpty())) {
        throw failure(
            "should accept a valid request, but gave " + outcome(result),
            request,
            result.getResolvedException());
      } else if (!reached && i == VALID_REQUESTS) {
        throw failure(
            "was reached by no request; the last gave "
                + outcome(result)
                + ". Use prepare(…) or at(…) to meet its filters and its mapping",
            request,
            null);
      }
    }
  }

  private Request validBut(@Nullable Argument skipped) {
    Request request = new Request(mapping);
    arguments.stream()
        .filter(argument -> !argument.equals(skipped))
        .forEach(argument -> argument.put(argument.validOrNone(random), request));
    return request;
  }

  private MvcResult perform(Request request) {
    try {
      MvcResult result = sender.mvc.perform(request.builder(sender.preparation)).andReturn();
      return result.getRequest().isAsyncStarted()
          ? sender.mvc.perform(MockMvcRequestBuilders.asyncDispatch(result)).andReturn()
          : result;
    } catch (Exception e) {
      throw failure("threw " + NestedExceptionUtils.getMostSpecificCause(e), request, e);
    }
  }

  /** A generated path variable may miss the mapping's own pattern, or hit another mapping. */
  private boolean reached(MvcResult result) {
    return result.getHandler() instanceof HandlerMethod actual
        && actual.getMethod().equals(handler.getMethod());
  }

  private String outcome(MvcResult result) {
    return "status "
        + result.getResponse().getStatus()
        + " with the violations "
        + Entry.of(result);
  }

  private AssertionError failure(String what, Request request, @Nullable Throwable cause) {
    String hint =
        unsent.isEmpty()
            ? ""
            : ". No codec describes " + unsent + ", which at(…) or prepare(…) can supply";
    return new AssertionError(
        String.format(
            "%s#%s %s%n  seed: %d%n  replay: %s",
            handler.getBeanType().getSimpleName(),
            handler.getMethod().getName(),
            what + hint,
            sender.seed,
            request),
        cause);
  }
}
