package io.codecbind.spring.internal.metrics;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.DecodeException;
import io.codecbind.spring.internal.errors.DecodeExceptionListener;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpMethod;

/** Counts a refused request once under each code that it has. No tag holds the sender's text. */
public final class RefusedRequestCounter implements DecodeExceptionListener {

  /** An application's validator can make up codes as it runs. */
  private static final int MAX_CODES = 200;

  private static final String OTHER = "OTHER";

  private final Supplier<@Nullable MeterRegistry> registry;
  private final Set<String> codes = new HashSet<>();

  public RefusedRequestCounter(Supplier<@Nullable MeterRegistry> registry) {
    this.registry = registry;
  }

  @Override
  public void refused(String method, @Nullable String route, DecodeException failure) {
    MeterRegistry meters = registry.get();
    if (meters == null) {
      return;
    }
    String known =
        Stream.of(HttpMethod.values()).anyMatch(standard -> standard.matches(method))
            ? method
            : OTHER;
    Tags request = Tags.of("method", known, "route", requireNonNullElse(route, "UNKNOWN"));
    failure.violations().stream()
        .map(violation -> bounded(violation.code()))
        .distinct()
        .forEach(
            code ->
                Counter.builder("codecbind.requests.refused")
                    .description("Requests that were refused with this code among their faults")
                    .tags(request.and("code", code))
                    .register(meters)
                    .increment());
  }

  private synchronized String bounded(String code) {
    return codes.contains(code) || (codes.size() < MAX_CODES && codes.add(code)) ? code : OTHER;
  }
}
