package io.codecbind.spring.slice;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import java.util.Currency;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class CurrencyConfiguration {
  @Bean
  Codec<Currency> currencyCodec() {
    return Codecs.string().transform(Currency::getInstance, Currency::getCurrencyCode);
  }
}
