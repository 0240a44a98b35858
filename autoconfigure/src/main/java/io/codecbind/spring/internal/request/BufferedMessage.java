package io.codecbind.spring.internal.request;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;

/** A body or a part that is in memory, within the size limit. */
@SuppressWarnings("ArrayRecordComponent")
public record BufferedMessage(HttpHeaders getHeaders, byte[] content) implements HttpInputMessage {
  @Override
  public InputStream getBody() {
    return new ByteArrayInputStream(content);
  }
}
