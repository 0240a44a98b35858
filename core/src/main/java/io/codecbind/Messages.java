package io.codecbind;

import io.codecbind.internal.spi.Code;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.FaultMessage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Your own wording for a codec's faults. In a text, {@code {min}} names one of the fault's params
 * and {@code {some.key}} one of the application's messages.
 *
 * <pre>{@code
 * Codecs.integer().min(0).withMessage(Messages.invalid("Not an age").required("Age, please"))
 * }</pre>
 */
public final class Messages {
  private static final Messages STANDARD = new Messages(null, null, null, null);

  private final @Nullable FaultMessage invalid;
  private final @Nullable FaultMessage required;
  private final @Nullable String code;
  private final @Nullable FaultMessage suggestion;

  private Messages(
      @Nullable FaultMessage invalid,
      @Nullable FaultMessage required,
      @Nullable String code,
      @Nullable FaultMessage suggestion) {
    this.invalid = invalid;
    this.required = required;
    this.code = code;
    this.suggestion = suggestion;
  }

  /** The standard wording, to change only some of. */
  public static Messages standard() {
    return STANDARD;
  }

  /** The message for every fault but REQUIRED. */
  public static Messages invalid(String text) {
    return new Messages(FaultMessage.template(text), null, null, null);
  }

  /**
   * A message made from the value that was sent. Where that is withheld, or is not a scalar, the
   * function is given {@code "***"}.
   */
  public static Messages invalid(Function<Object, String> text) {
    return new Messages(scope -> text.apply(scope.value()), null, null, null);
  }

  /** The message for a value that is missing. */
  public Messages required(String text) {
    return new Messages(invalid, FaultMessage.template(text), code, suggestion);
  }

  /** The code for every fault but REQUIRED. */
  public Messages code(String code) {
    return new Messages(invalid, required, code, suggestion);
  }

  /** The suggestion for every fault. */
  public Messages suggestion(String text) {
    return new Messages(invalid, required, code, FaultMessage.template(text));
  }

  void reword(Fault fault) {
    boolean missing = fault.is(Code.REQUIRED);
    FaultMessage message = missing ? required : invalid;
    if (message != null) {
      fault.message(message);
    }
    if (code != null && !missing) {
      fault.code(code);
    }
    if (suggestion != null) {
      fault.suggestion(suggestion);
    }
  }
}
