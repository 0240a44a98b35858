package io.codecbind.spring;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.Result;
import io.codecbind.internal.spi.Faults;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Blames the caller for input that a handler decodes itself. */
public final class BadRequests {
  private BadRequests() {}

  /**
   * The result's value. If it has none, the request is answered with the usual error response, as
   * if its body had been at fault.
   */
  public static <T extends @Nullable Object> T unwrap(Result<T> result) {
    return unwrap(result, Source.BODY);
  }

  /** Like {@link #unwrap(Result)}, for input that came from another part of the request. */
  public static <T extends @Nullable Object> T unwrap(Result<T> result, Source source) {
    if (result.isValid()) {
      return result.value();
    }
    Faults faults = new Faults(result.violations().size());
    result
        .violations()
        .forEach(
            violation ->
                faults.add(CORE.fault(violation).source(source.name().toLowerCase(Locale.ROOT))));
    if (result.truncated()) {
      faults.truncate();
    }
    throw CORE.defaultEngine().exception(faults, true);
  }
}
