package io.codecbind.internal.read.json;

import io.codecbind.internal.check.Place;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.read.Abort;
import io.codecbind.internal.read.Outcome;
import io.codecbind.internal.read.Reader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.Named;

/** Reads whole JSON documents of one description. */
public record JsonDocuments(Reader<JsonInput> reader, Place root, Limits limits) {

  private static final int FIRST_READ = 8192;

  /** Depth and the length of numbers are limited by our readers, which can name the cause. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
          .build();

  /**
   * Slower, as it shares no key between objects, but it has no table of names that could be
   * flooded.
   */
  private static final JsonFactory WITHOUT_NAME_TABLE =
      FACTORY
          .rebuild()
          .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          // Jackson fails with both of these off.
          .enable(TokenStreamFactory.Feature.CHARSET_DETECTION)
          .build();

  static PropertyNameMatcher matcher(Collection<String> names, boolean ignoreCase) {
    List<Named> named = names.stream().map(Named::fromString).toList();
    return ignoreCase
        ? FACTORY.constructCINameMatcher(named, false, Locale.ROOT)
        : FACTORY.constructNameMatcher(named, false);
  }

  public Outcome read(String json) {
    return readAll(
        factory ->
            factory.createParser(
                ObjectReadContext.empty(), json.startsWith("\uFEFF") ? json.substring(1) : json));
  }

  /** Reads bytes in the charset that they show themselves, else the declared one, else UTF-8. */
  public Outcome read(byte[] json, @Nullable Charset declared) {
    JsonBytes bytes = JsonBytes.of(json, declared);
    if (bytes.isUtf8()) {
      return readAll(
          factory ->
              factory.createParser(
                  ObjectReadContext.empty(), json, bytes.start(), json.length - bytes.start()));
    }
    try {
      return read(bytes.decode());
    } catch (Abort abort) {
      return Outcome.of(abort.fault());
    }
  }

  /**
   * Reads a stream to its end, or until it passes the size limit. The stream is left open.
   *
   * @param length the announced length, or -1
   */
  public Outcome read(InputStream json, long length, @Nullable Charset declared)
      throws IOException {
    byte[] bytes = length > limits.maxBodySize() ? null : bytes(json, length);
    return bytes == null || bytes.length > limits.maxBodySize()
        ? tooLarge()
        : read(bytes, declared);
  }

  public Outcome tooLarge() {
    return Outcome.of(Code.BODY_TOO_LARGE.fault().params(Map.of("max", limits.maxBodySize())));
  }

  /** The text of some bytes in UTF-8 or the charset that they show. */
  public static Outcome text(byte[] bytes, @Nullable Charset declared) {
    try {
      return Outcome.valid(JsonBytes.of(bytes, declared).decode());
    } catch (Abort abort) {
      return Outcome.of(abort.fault());
    }
  }

  /** The outcome when there is no document. */
  public Outcome missing() {
    Faults faults = new Faults(limits.maxErrors());
    return claimed(reader.missing(faults), faults);
  }

  /**
   * Reads the value that someone else's parser stands on. That parser's own exceptions propagate.
   */
  public Outcome read(JsonParser parser) {
    try {
      return readValue(new StreamInput(parser, limits));
    } catch (Abort abort) {
      if (abort.getCause() instanceof JacksonException cause) {
        throw cause;
      }
      return Outcome.of(abort.fault());
    }
  }

  /**
   * At most one byte more than the limit. An announced length only saves copying; it is not
   * trusted.
   */
  private byte[] bytes(InputStream json, long length) throws IOException {
    int most = (int) Math.min(limits.maxBodySize(), Integer.MAX_VALUE - 9) + 1;
    byte[] bytes = new byte[(int) Math.min(length < 0 ? FIRST_READ : length, FIRST_READ)];
    int count = json.readNBytes(bytes, 0, Math.min(bytes.length, most));
    for (int next; count == bytes.length && count < most && (next = json.read()) >= 0; ) {
      bytes =
          Arrays.copyOf(
              bytes,
              (int) Math.min(length > count ? Math.min(length, 8L * count) : 2L * count + 1, most));
      bytes[count++] = (byte) next;
      count += json.readNBytes(bytes, count, bytes.length - count);
    }
    return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
  }

  private Outcome readAll(Function<JsonFactory, JsonParser> source) {
    JsonParser parser = source.apply(FACTORY);
    try {
      return readAll(parser);
    } catch (Abort abort) {
      if (!(abort.getCause() instanceof StreamConstraintsException)) {
        parser.close();
        return Outcome.of(abort.fault());
      }
    }
    // That parser stays unclosed: closing would hand its overflowed name table to all later ones.
    try (JsonParser plain = source.apply(WITHOUT_NAME_TABLE)) {
      return readAll(plain);
    } catch (Abort abort) {
      return Outcome.of(abort.fault());
    }
  }

  /** Closes the parser unless it throws. It reads from memory, so closing only recycles buffers. */
  private Outcome readAll(JsonParser parser) {
    StreamInput in = new StreamInput(parser, limits);
    Outcome outcome = in.nextDocument() ? readValue(in) : missing();
    if (!outcome.faults().truncated() && in.nextDocument()) {
      outcome = Outcome.of(StreamInput.malformed("trailing", parser.currentTokenLocation()));
    }
    parser.close();
    return outcome;
  }

  private Outcome readValue(JsonInput in) {
    Faults faults = new Faults(limits.maxErrors());
    try {
      return claimed(reader.read(in, faults), faults);
    } catch (StackOverflowError e) {
      // Within the default limit the stack is ample, so the recursion is in the application's code.
      if (in.depth <= Limits.DEFAULT.maxDepth()) {
        throw e;
      }
      throw Abort.tooDeep(Limits.DEFAULT.maxDepth());
    }
  }

  private Outcome claimed(@Nullable Object value, Faults faults) {
    if (value instanceof Failed) {
      root.claim(faults, 0, null);
    }
    return new Outcome(value, faults);
  }
}
