package io.codecbind.spring.internal.request;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ReactiveAdapter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Hands a decoded value to a reactive parameter. It is loaded only where Reactor is. */
final class Publishers {

  private Publishers() {}

  static @Nullable Object failing(ReactiveAdapter adapter, Exception error) {
    return adapter.fromPublisher(Mono.error(error));
  }

  static @Nullable Object of(ReactiveAdapter adapter, @Nullable Object value) {
    if (!adapter.isMultiValue()) {
      return adapter.fromPublisher(Mono.justOrEmpty(value));
    }
    return adapter.fromPublisher(
        value instanceof Publisher<?> stream
            ? stream
            : Flux.fromIterable(value instanceof List<?> list ? list : List.of())
                .cast(Object.class));
  }
}
