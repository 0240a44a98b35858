package io.codecbind.test.internal;

import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.spring.Source;
import io.codecbind.spring.internal.binding.HandlerPlan;
import java.util.Map;
import java.util.Set;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/**
 * One handler and what its mapping demands, on either web stack.
 *
 * @param demanded the parameters and headers without which it is not mapped
 * @param responses the engine that has the names in JSON responses
 */
public record Endpoint(
    HandlerMethod handler,
    HandlerPlan plan,
    CodecEngine responses,
    Set<RequestMethod> methods,
    String pattern,
    Set<MediaType> consumes,
    Map<Source, Map<String, String>> demanded) {

  @Override
  public String toString() {
    return handler.getBeanType().getSimpleName() + "#" + handler.getMethod().getName();
  }
}
