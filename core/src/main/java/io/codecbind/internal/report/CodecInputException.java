package io.codecbind.internal.report;

import io.codecbind.internal.spi.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.exc.MismatchedInputException;

/** Carries a codec's faults through a mapper, to the codec that may have called that mapper. */
public final class CodecInputException extends MismatchedInputException {
  private final transient List<Fault> faults;

  public CodecInputException(
      JsonParser parser, JavaType type, @Nullable String message, List<Fault> faults) {
    super(parser, message, type);
    this.faults = faults;
  }

  public List<Fault> faults() {
    return faults.stream().map(Fault::copy).toList();
  }
}
