package io.codecbind.spring.internal.webflux;

import io.codecbind.spring.internal.request.BodyRecording;
import io.codecbind.spring.internal.request.BufferedMessage;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import reactor.core.publisher.Flux;

/** An exchange that keeps a copy of its request's body as that is read. */
final class RecordedExchange extends ServerWebExchangeDecorator {
  private final BodyRecording recording;
  private final ServerHttpRequest request;

  RecordedExchange(ServerWebExchange exchange, int limit) {
    super(exchange);
    this.recording =
        new BodyRecording(limit, exchange.getRequest().getHeaders().getContentLength());
    this.request =
        new ServerHttpRequestDecorator(exchange.getRequest()) {
          @Override
          public Flux<DataBuffer> getBody() {
            return super.getBody().doOnNext(RecordedExchange.this::copy);
          }
        };
  }

  @Override
  public ServerHttpRequest getRequest() {
    return request;
  }

  /** All of the body, unless it is read as a stream; null if it is too long. */
  @Nullable BufferedMessage soFar() {
    return recording.message(request.getHeaders());
  }

  private void copy(DataBuffer buffer) {
    if (recording.isKept()) {
      byte[] bytes = new byte[buffer.readableByteCount()];
      buffer.toByteBuffer(buffer.readPosition(), ByteBuffer.wrap(bytes), 0, bytes.length);
      recording.add(bytes, 0, bytes.length);
    }
  }
}
