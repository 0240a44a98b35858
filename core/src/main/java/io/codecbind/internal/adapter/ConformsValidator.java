package io.codecbind.internal.adapter;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Conforms;
import io.codecbind.Violation;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.InvalidDeclarationException;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Validates {@link Conforms} by decoding the value with the named type's codec. */
public final class ConformsValidator implements ConstraintValidator<Conforms, Object> {
  private Codec<?> codec = Codecs.any();
  private boolean ownMessage;

  @Override
  public void initialize(Conforms constraint) {
    codec = Codecs.of(constraint.value());
    ownMessage = !constraint.message().isEmpty();
    if (!CompiledCodec.of(codec).model().isScalar()) {
      throw new InvalidDeclarationException(
          "@Conforms needs a type that travels as a string, a number or a boolean, not "
              + constraint.value().getSimpleName());
    }
  }

  @Override
  public boolean isValid(@Nullable Object value, ConstraintValidatorContext context) {
    List<Violation> violations =
        value == null
            ? List.of()
            : codec
                .decodeValue(value instanceof CharSequence ? value.toString() : value)
                .violations();
    if (!violations.isEmpty() && !ownMessage) {
      // The message is finished text, so the characters of the template syntax are escaped.
      context.disableDefaultConstraintViolation();
      context
          .buildConstraintViolationWithTemplate(
              violations.get(0).message().replaceAll("[\\\\{}$]", "\\\\$0"))
          .addConstraintViolation();
    }
    return violations.isEmpty();
  }
}
