package io.codecbind.spring.autoconfigure;

import io.codecbind.Codecbind;
import io.codecbind.spring.internal.errors.DecodeExceptionListener;
import io.codecbind.spring.internal.metrics.RefusedRequestCounter;
import io.micrometer.core.instrument.MeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.util.function.SingletonSupplier;

/** Counts refused requests as {@code codecbind.requests.refused}, if there is a meter registry. */
@AutoConfiguration(after = CodecbindAutoConfiguration.class)
@ConditionalOnWebApplication
@ConditionalOnClass(MeterRegistry.class)
@ConditionalOnBean(Codecbind.class)
public final class CodecbindMetricsAutoConfiguration {

  CodecbindMetricsAutoConfiguration() {}

  @Bean
  DecodeExceptionListener codecbindRefusalCounter(ObjectProvider<MeterRegistry> registry) {
    return new RefusedRequestCounter(SingletonSupplier.of(registry::getIfUnique));
  }
}
