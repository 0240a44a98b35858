package io.codecbind.spring.internal.request;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.spring.internal.binding.HandlerInput;
import io.codecbind.spring.internal.binding.PlainFaults;
import io.codecbind.spring.internal.mappers.BodyReading;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import tools.jackson.core.JacksonException;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.util.TokenBuffer;

/** Finishes decoding a body that a converter with reading of its own has read. */
public record ConverterResults(HandlerInput input, BodyReading reading) {
  /** The type to ask the converter for. Takes the one that Spring would ask for. */
  public ResolvableType target(ResolvableType declared) {
    if (!input.isReadUntyped(reading) && reading.kind() != BodyReading.Kind.OTHER_FORMAT) {
      return declared;
    }
    // Tokens keep all digits, and repeated keys.
    return ResolvableType.forClass(
        reading.kind() == BodyReading.Kind.GENERAL ? Object.class : TokenBuffer.class);
  }

  public Outcome of(@Nullable Object read) {
    CompiledCodec program = input.codec();
    if (read == null) {
      return Payloads.absent(input);
    } else if (reading.kind() == BodyReading.Kind.OTHER_FORMAT
        && read instanceof TokenBuffer tokens) {
      return program.readOtherFormat(tokens.asParserOnFirstToken(ObjectReadContext.empty()));
    } else if (input.isReadUntyped(reading)) {
      return read instanceof TokenBuffer tokens
          ? program.read(tokens.asParserOnFirstToken(ObjectReadContext.empty()))
          : program.readValue(read);
    }
    return reading.kind() == BodyReading.Kind.DEDICATED || CORE.types().isConstrained(input.type())
        ? program.verify(read)
        : Outcome.valid(read);
  }

  /**
   * The faults behind a converter's failure; null if it has refused the body for a reason of its
   * own.
   */
  public @Nullable Outcome failed(@Nullable Throwable cause) {
    if (!(cause instanceof JacksonException)) {
      return null;
    }
    List<Fault> faults = PlainFaults.unreadable(cause);
    faults.stream()
        .filter(
            fault ->
                fault.is(Code.MALFORMED_JSON) && reading.kind() == BodyReading.Kind.OTHER_FORMAT)
        .forEach(fault -> fault.message(FaultMessage.key(Code.MALFORMED_JSON.key("otherFormat"))));
    return Outcome.of(faults);
  }
}
