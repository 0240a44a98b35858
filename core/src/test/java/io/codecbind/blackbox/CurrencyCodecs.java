package io.codecbind.blackbox;

import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.Codecs;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** A provider that is registered as a service. */
public final class CurrencyCodecs implements CodecProvider {
  private static final Codec<Currency> CURRENCY =
      Codecs.string().transform(Currency::getInstance, Currency::getCurrencyCode);

  @Override
  public @Nullable Codec<?> codecFor(Class<?> type) {
    return type == Currency.class ? CURRENCY : null;
  }
}
