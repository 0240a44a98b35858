package io.codecbind.internal.read.json;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.check.FaultDecorator;
import io.codecbind.internal.model.Limits;
import io.codecbind.internal.model.Node;
import io.codecbind.internal.read.Reader;
import io.codecbind.internal.scan.JsonScanner;
import io.codecbind.internal.scan.ScanException;
import io.codecbind.internal.scan.Strings;
import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.DecodeAbortedException;
import io.codecbind.internal.spi.FailedValue;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.WorkBudget;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamReadException;

/** Reads whole JSON documents of one description. */
public record JsonDocuments(
    Node node, Reader<JsonInput> reader, FaultDecorator root, Limits limits) {

  private static final int FIRST_READ = 8192;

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
  @Nullable Outcome embedded(Object json, int depth, WorkBudget budget) {
    JsonDocuments present =
        new JsonDocuments(
            node,
            (in, faults) ->
                in.token == JsonToken.VALUE_NULL ? FailedValue.PLAIN : reader.read(in, faults),
            root,
            limits);
    try {
      Outcome outcome =
          json instanceof byte[] bytes
              ? present.read(bytes, null, depth, budget)
              : present.read((String) json, depth, budget);
      return outcome != null && outcome.failed() && outcome.faults().size() == 0 ? null : outcome;
    } catch (DecodeAbortedException abort) {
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
    } catch (DecodeAbortedException abort) {
      return Outcome.of(abort.fault());
    }
  }

  private WorkBudget budget(int size) {
    return limits.budget(() -> size);
  }

  private @Nullable Outcome read(String json, int depth, WorkBudget budget) {
    try {
      return scan(
          new JsonScanner(
              Strings.encode(json), json.startsWith("\uFEFF") ? JsonBytes.BOM_LENGTH : 0, true),
          json.length(),
          depth,
          budget);
    } catch (ScanException e) {
      throw refusal(e, json);
    }
  }

  private @Nullable Outcome read(
      byte[] json, @Nullable Charset declared, int depth, WorkBudget budget) {
    JsonBytes bytes = JsonBytes.of(json, declared);
    if (!bytes.isUtf8()) {
      return read(bytes.decode(), depth, budget);
    }
    // A wrong charset is named first, even where reading has stopped before it.
    try {
      Outcome outcome =
          scan(new JsonScanner(json, bytes.start(), false), json.length, depth, budget);
      if (outcome != null && outcome.faults().truncated()) {
        bytes.requireWellFormed();
      }
      return outcome;
    } catch (ScanException e) {
      throw refusal(e, bytes.decode());
    } catch (DecodeAbortedException abort) {
      bytes.requireWellFormed();
      throw abort;
    }
  }

  /** Null for an empty document. */
  private @Nullable Outcome scan(JsonScanner scanner, int size, int depth, WorkBudget budget) {
    if (scanner.atEnd()) {
      return null;
    }
    ByteInput in = new ByteInput(scanner, size, limits, depth);
    in.nextValue();
    Outcome outcome = readValue(in, budget);
    if (!outcome.faults().truncated()) {
      scanner.requireEnd();
    }
    return outcome;
  }

  private DecodeAbortedException refusal(ScanException failure, String json) {
    return new DecodeAbortedException(
        failure.keyTooLong()
            ? SyntaxFaults.keyTooLong(JsonScanner.MAX_KEY)
            : SyntaxFaults.of(json, node),
        null);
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
        ? Outcome.tooLarge(limits.maxBodySize())
        : read(bytes, declared);
  }

  /** The text of some bytes in UTF-8 or the charset that they show. */
  public static Outcome text(byte[] bytes, @Nullable Charset declared) {
    try {
      return Outcome.valid(JsonBytes.of(bytes, declared).decode());
    } catch (DecodeAbortedException abort) {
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
  public Outcome read(JsonParser parser, WorkBudget budget) {
    try {
      return claimed(
          readValue(
              new StreamInput(parser, limits), requireNonNullElse(WorkBudget.lent(), budget)));
    } catch (DecodeAbortedException abort) {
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

  private Outcome readValue(JsonInput in, WorkBudget budget) {
    Faults faults = new Faults(limits.maxErrors(), budget);
    try {
      return new Outcome(reader.read(in, faults), faults);
    } catch (StackOverflowError e) {
      // Within the default limit the stack is ample, so the recursion is in the application's code.
      if (in.depth <= Limits.DEFAULT.maxDepth()) {
        throw e;
      }
      throw DecodeAbortedException.tooDeep(Limits.DEFAULT.maxDepth());
    }
  }

  private Outcome claimed(Outcome outcome) {
    if (outcome.failed()) {
      root.claim(outcome.faults(), 0, null);
    }
    return outcome;
  }

  /** Jackson quotes the token that it cannot read, which may be a secret without its quotes. */
  public static JacksonException unquoted(JacksonException failure, JsonParser parser) {
    return failure.getClass() == StreamReadException.class
        ? new StreamReadException(parser, "Malformed JSON", failure.getLocation())
        : failure;
  }
}
