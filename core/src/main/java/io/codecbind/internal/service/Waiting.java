package io.codecbind.internal.service;

import io.codecbind.internal.check.AsyncRules;
import io.codecbind.internal.spi.Outcome;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/**
 * How the caller on this thread waits for the rules that need it, while it calls a {@link
 * CompiledCodec}.
 */
@FunctionalInterface
interface Waiting {
  ThreadLocal<Waiting> CURRENT = new ThreadLocal<>();

  Waiting BLOCKING = (rules, reading) -> rules.decodeBlocking(reading, null);

  Outcome await(AsyncRules rules, Supplier<Outcome> reading);

  default <T> T during(Callable<T> work) throws Exception {
    Waiting outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.call();
    } finally {
      CURRENT.set(outer);
    }
  }
}
