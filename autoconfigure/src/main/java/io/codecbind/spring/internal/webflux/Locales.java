package io.codecbind.spring.internal.webflux;

import java.util.concurrent.Callable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.web.server.ServerWebExchange;

/** Lends a request's locale to the thread, where message sources and validators look for it. */
final class Locales {

  private Locales() {}

  static <T> T during(ServerWebExchange exchange, Callable<T> work) throws Exception {
    LocaleContext before = LocaleContextHolder.getLocaleContext();
    LocaleContextHolder.setLocaleContext(exchange.getLocaleContext());
    try {
      return work.call();
    } finally {
      LocaleContextHolder.setLocaleContext(before);
    }
  }
}
