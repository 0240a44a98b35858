package io.codecbind.spring.slice;

import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class OtherConfiguration {
  @Bean
  Clock unrelatedClock() {
    return Clock.systemUTC();
  }
}
