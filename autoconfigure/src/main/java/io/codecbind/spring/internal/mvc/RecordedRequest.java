package io.codecbind.spring.internal.mvc;

import io.codecbind.spring.internal.request.BodyRecording;
import io.codecbind.spring.internal.request.BufferedMessage;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.ServletServerHttpRequest;

/** A request that keeps a copy of its body as that is read. */
final class RecordedRequest extends HttpServletRequestWrapper {
  private final BodyRecording recording;
  private @Nullable Copying body;

  RecordedRequest(HttpServletRequest request, int limit) {
    super(request);
    this.recording = new BodyRecording(limit, request.getContentLengthLong());
  }

  @Override
  public ServletInputStream getInputStream() throws IOException {
    return body();
  }

  /** Reads up to some bytes, which are then read once more. */
  byte[] readAhead(int most) throws IOException {
    byte[] ahead = body().source.readNBytes(most);
    body().ahead = new ByteArrayInputStream(ahead);
    return ahead;
  }

  private Copying body() throws IOException {
    if (body == null) {
      body = new Copying(super.getInputStream(), recording);
    }
    return body;
  }

  /** Reads what the converter has left, and gives the whole body; null if that is too long. */
  @Nullable BufferedMessage whole() throws IOException {
    byte[] rest = new byte[8192];
    int read = 0;
    while (read >= 0 && recording.isKept()) {
      read = getInputStream().read(rest);
    }
    return recording.message(new ServletServerHttpRequest(this).getHeaders());
  }

  private static final class Copying extends ServletInputStream {
    private final ServletInputStream source;
    private ByteArrayInputStream ahead = new ByteArrayInputStream(new byte[0]);
    private final BodyRecording recording;

    Copying(ServletInputStream source, BodyRecording recording) {
      this.source = source;
      this.recording = recording;
    }

    @Override
    public int read() throws IOException {
      int next = (ahead.available() > 0 ? ahead : source).read();
      if (next >= 0) {
        recording.add(new byte[] {(byte) next}, 0, 1);
      }
      return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = (ahead.available() > 0 ? ahead : source).read(into, offset, length);
      if (count > 0) {
        recording.add(into, offset, count);
      }
      return count;
    }

    @Override
    public int available() throws IOException {
      return ahead.available() + source.available();
    }

    @Override
    public boolean isFinished() {
      return ahead.available() == 0 && source.isFinished();
    }

    @Override
    public boolean isReady() {
      return source.isReady();
    }

    @Override
    public void setReadListener(ReadListener listener) {
      source.setReadListener(listener);
    }
  }
}
