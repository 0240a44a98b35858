package io.codecbind.spring.internal.binding;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;

/** The exceptions with which a web stack refuses input. */
public interface StackExceptions {
  /** For a body, a part or a model attribute with faults. */
  Exception invalid(HandlerInput input, BindingResult errors);

  /** For a named value that was not sent. */
  Exception missing(HandlerInput input);

  /** For a named value that cannot be converted. */
  Exception mismatched(HandlerInput input, @Nullable Object sent, Throwable cause);

  /** For a body or a part that is missing, or cannot be parsed. */
  Exception unreadable(HandlerInput input, String message, Throwable cause);

  /** The classes of these, and of those that method validation throws. */
  List<Class<? extends Throwable>> types();
}
