package io.codecbind.spring.internal.webflux;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import java.util.concurrent.Callable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Lends a request's locale to the thread, where message sources and validators look for it. */
final class Locales {

  private Locales() {}

  /** Does the work when it is subscribed to. */
  static <T> Mono<T> call(ServerWebExchange exchange, Callable<T> work) {
    return Mono.fromCallable(() -> during(exchange, work));
  }

  /** The same for work that may meet a rule that waits, and is then done again. */
  static <T> Mono<T> awaitingRules(ServerWebExchange exchange, Callable<T> work) {
    return Mono.fromFuture(() -> CORE.awaitingRules(() -> during(exchange, work)));
  }

  private static <T> T during(ServerWebExchange exchange, Callable<T> work) throws Exception {
    LocaleContext before = LocaleContextHolder.getLocaleContext();
    LocaleContextHolder.setLocaleContext(exchange.getLocaleContext());
    try {
      return work.call();
    } finally {
      LocaleContextHolder.setLocaleContext(before);
    }
  }
}
