package io.codecbind.spring.internal.request;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;

/** A body or a part that is in memory, within the size limit. */
@SuppressWarnings("ArrayRecordComponent")
public record BufferedMessage(HttpHeaders getHeaders, byte[] content) implements HttpInputMessage {
  /** Reads content into memory; null if it has more bytes than a limit. */
  public static @Nullable BufferedMessage read(HttpHeaders headers, InputStream content, int limit)
      throws IOException {
    byte[] bytes = content.readNBytes(limit + 1);
    return bytes.length > limit ? null : new BufferedMessage(headers, bytes);
  }

  @Override
  public InputStream getBody() {
    return new ByteArrayInputStream(content);
  }
}
