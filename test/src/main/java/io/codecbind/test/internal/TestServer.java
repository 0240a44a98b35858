package io.codecbind.test.internal;

import java.util.List;
import org.springframework.web.method.HandlerMethod;

/** An application's handlers, and a way to send requests to them. */
public interface TestServer {

  /** Those that Codecbind has a part in, in a stable order. */
  List<Endpoint> endpoints();

  Answer send(Request request, HandlerMethod handler) throws Exception;
}
