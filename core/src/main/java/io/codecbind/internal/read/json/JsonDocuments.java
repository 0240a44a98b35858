package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.Place;
import io.codecbind.internal.fault.Abort;
import io.codecbind.internal.fault.Budget;
import io.codecbind.internal.fault.Code;
import io.codecbind.internal.fault.Failed;
import io.codecbind.internal.fault.Faults;
import io.codecbind.internal.model.Limits;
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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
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
    return document(() -> read(json, 0, budget(json.length())));
  }

  /** Reads bytes in the charset that they show themselves, else the declared one, else UTF-8. */
  public Outcome read(byte[] json, @Nullable Charset declared) {
    return document(() -> read(json, declared, 0, budget(json.length)));
  }

  /**
   * Reads the text or the bytes that a string of another document holds; null if they are no JSON,
   * or JSON's null.
   */
  @Nullable Outcome embedded(Object json, int depth, Budget budget) {
    JsonDocuments present =
        new JsonDocuments(
            (in, faults) ->
                in.token == JsonToken.VALUE_NULL ? Failed.PLAIN : reader.read(in, faults),
            root,
            limits);
    try {
      Outcome outcome =
          json instanceof byte[] bytes
              ? present.read(bytes, null, depth, budget)
              : present.read((String) json, depth, budget);
      return outcome != null && outcome.failed() && outcome.faults().size() == 0 ? null : outcome;
    } catch (Abort abort) {
      if (abort.fault().is(Code.TOO_DEEP) || abort.fault().is(Code.TOO_COMPLEX)) {
        throw abort;
      }
      return null;
    }
  }

  private Outcome document(Supplier<@Nullable Outcome> reading) {
    try {
      Outcome outcome = reading.get();
      return outcome == null ? missing() : claimed(outcome);
    } catch (Abort abort) {
      return Outcome.of(abort.fault());
    }
  }

  private Budget budget(int size) {
    return limits.budget(() -> size);
  }

  private @Nullable Outcome read(String json, int depth, Budget budget) {
    return readAll(
        factory ->
            factory.createParser(
                ObjectReadContext.empty(), json.startsWith("\uFEFF") ? json.substring(1) : json),
        depth,
        budget);
  }

  private @Nullable Outcome read(
      byte[] json, @Nullable Charset declared, int depth, Budget budget) {
    JsonBytes bytes = JsonBytes.of(json, declared);
    return bytes.isUtf8()
        ? readAll(
            factory ->
                factory.createParser(
                    ObjectReadContext.empty(), json, bytes.start(), json.length - bytes.start()),
            depth,
            budget)
        : read(bytes.decode(), depth, budget);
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
    return claimed(new Outcome(reader.missing(faults), faults));
  }

  /**
   * Reads the value that someone else's parser stands on. That parser's own exceptions propagate.
   */
  public Outcome read(JsonParser parser) {
    return read(parser, limits.budget(() -> -1));
  }

  /** The same, for one of the values of a document that have one budget together. */
  public Outcome read(JsonParser parser, Budget budget) {
    try {
      return claimed(
          readValue(new StreamInput(parser, limits), requireNonNullElse(Budget.lent(), budget)));
    } catch (Abort abort) {
      if (abort.getCause() instanceof JacksonException cause) {
        throw unquoted(cause, parser);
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

  /** Null for an empty document. */
  private @Nullable Outcome readAll(
      Function<JsonFactory, JsonParser> source, int depth, Budget budget) {
    JsonParser parser = source.apply(FACTORY);
    try {
      return readAll(parser, depth, budget);
    } catch (Abort abort) {
      if (!(abort.getCause() instanceof StreamConstraintsException)) {
        parser.close();
        throw abort;
      }
    }
    // That parser stays unclosed: closing would hand its overflowed name table to all later ones.
    try (JsonParser plain = source.apply(WITHOUT_NAME_TABLE)) {
      return readAll(plain, depth, budget);
    }
  }

  /** Closes the parser unless it throws. It reads from memory, so closing only recycles buffers. */
  private @Nullable Outcome readAll(JsonParser parser, int depth, Budget budget) {
    StreamInput in = new StreamInput(parser, limits);
    in.depth = depth;
    Outcome outcome = in.nextDocument() ? readValue(in, budget) : null;
    if (outcome != null && !outcome.faults().truncated() && in.nextDocument()) {
      throw new Abort(StreamInput.malformed("trailing", parser.currentTokenLocation()), null);
    }
    parser.close();
    return outcome;
  }

  private Outcome readValue(JsonInput in, Budget budget) {
    Faults faults = new Faults(limits.maxErrors(), budget);
    try {
      return new Outcome(reader.read(in, faults), faults);
    } catch (StackOverflowError e) {
      // Within the default limit the stack is ample, so the recursion is in the application's code.
      if (in.depth <= Limits.DEFAULT.maxDepth()) {
        throw e;
      }
      throw Abort.tooDeep(Limits.DEFAULT.maxDepth());
    }
  }

  private Outcome claimed(Outcome outcome) {
    if (outcome.failed()) {
      root.claim(outcome.faults(), 0, null);
    }
    return outcome;
  }

  /** Jackson quotes the token that it cannot read, which may be a secret without its quotes. */
  private static JacksonException unquoted(JacksonException failure, JsonParser parser) {
    return failure.getClass() == StreamReadException.class
        ? new StreamReadException(parser, "Malformed JSON", failure.getLocation())
        : failure;
  }
}
