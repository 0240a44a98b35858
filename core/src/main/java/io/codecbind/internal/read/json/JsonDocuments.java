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
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.Named;

/** Reads whole JSON documents of one description. */
public record JsonDocuments(Reader<JsonInput> reader, Place root, Limits limits) {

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
          .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .build();

  static PropertyNameMatcher matcher(Collection<String> names) {
    return FACTORY.constructNameMatcher(names.stream().map(Named::fromString).toList(), false);
  }

  public Outcome read(String json) {
    return readAll(
        FACTORY.createParser(
            ObjectReadContext.empty(), json.startsWith("\uFEFF") ? json.substring(1) : json));
  }

  /** Reads bytes in the charset that they show themselves, else the declared one, else UTF-8. */
  public Outcome read(byte[] json, @Nullable Charset declared) {
    JsonBytes bytes = JsonBytes.of(json, declared);
    if (bytes.isUtf8()) {
      return readAll(
          FACTORY.createParser(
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
    byte[] bytes =
        length > limits.maxBodySize()
            ? null
            : json.readNBytes((int) Math.min(limits.maxBodySize(), Integer.MAX_VALUE - 9) + 1);
    if (bytes == null || bytes.length > limits.maxBodySize()) {
      return Outcome.of(Code.BODY_TOO_LARGE.fault().params(Map.of("max", limits.maxBodySize())));
    }
    return read(bytes, declared);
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

  private Outcome readAll(JsonParser parser) {
    try (parser) {
      StreamInput in = new StreamInput(parser, limits);
      if (!in.nextDocument()) {
        return missing();
      }
      Outcome outcome = readValue(in);
      if (!outcome.faults().truncated() && in.nextDocument()) {
        return Outcome.of(StreamInput.malformed("trailing", parser.currentTokenLocation()));
      }
      return outcome;
    } catch (Abort abort) {
      return Outcome.of(abort.fault());
    }
  }

  private Outcome readValue(JsonInput in) {
    Faults faults = new Faults(limits.maxErrors());
    return claimed(reader.read(in, faults), faults);
  }

  private Outcome claimed(@Nullable Object value, Faults faults) {
    if (value instanceof Failed) {
      root.claim(faults, 0, null);
    }
    return new Outcome(value, faults);
  }
}
