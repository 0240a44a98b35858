package io.codecbind.spring.internal.request;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** A copy of a body, made while Spring reads it. It is given up if the body grows past a limit. */
public final class BodyRecording {
  private final int limit;
  private @Nullable ByteArrayOutputStream bytes;

  /** Takes the length that the request declares, or -1. */
  public BodyRecording(int limit, long declared) {
    this.limit = limit;
    this.bytes =
        declared > limit
            ? null
            : new ByteArrayOutputStream((int) Math.min(Math.max(declared, 256), 65_536));
  }

  public boolean isKept() {
    return bytes != null;
  }

  public synchronized void add(byte[] more, int offset, int length) {
    if (bytes != null && length > limit - bytes.size()) {
      bytes = null;
    } else if (bytes != null) {
      bytes.write(more, offset, length);
    }
  }

  /** Null if the copy was given up. */
  public synchronized @Nullable BufferedMessage message(HttpHeaders headers) {
    return bytes == null ? null : new BufferedMessage(headers, bytes.toByteArray());
  }
}
