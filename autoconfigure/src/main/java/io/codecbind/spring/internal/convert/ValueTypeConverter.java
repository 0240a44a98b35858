package io.codecbind.spring.internal.convert;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.InvalidValueException;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeUse;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;

/** Converts between text and a codec-backed type that travels as a scalar. */
public record ValueTypeConverter(Supplier<CodecEngine> engine)
    implements ConditionalGenericConverter {

  /** A property from YAML may already be a number or a boolean. */
  @Override
  public Set<ConvertiblePair> getConvertibleTypes() {
    return Set.of(
        new ConvertiblePair(String.class, Object.class),
        new ConvertiblePair(Number.class, Object.class),
        new ConvertiblePair(Boolean.class, Object.class),
        new ConvertiblePair(Object.class, String.class));
  }

  @Override
  public boolean matches(TypeDescriptor source, TypeDescriptor target) {
    Class<?> type = (target.getType() == String.class ? source : target).getType();
    return type.getClassLoader() != null && isScalar(type);
  }

  @Override
  public @Nullable Object convert(
      @Nullable Object value, TypeDescriptor source, TypeDescriptor target) {
    if (value == null) {
      return null;
    } else if (target.getType() == String.class) {
      CompiledCodec program = program(source.getType());
      return String.valueOf(requireNonNullElse(program.wireForm(value), value));
    } else if (value.equals("")) {
      return null;
    }
    Outcome outcome = program(target.getType()).readText(value.toString());
    if (outcome.failed()) {
      throw new InvalidValueException(engine.get().report(outcome.faults().all().get(0)).message());
    }
    return outcome.value();
  }

  private CompiledCodec program(Class<?> type) {
    return engine.get().compile(TypeUse.of(type));
  }

  /**
   * The string, number or boolean that a codec-backed value travels as; any other value as it is.
   */
  public Object wireForm(Object value) {
    Class<?> type = value.getClass();
    return type.getClassLoader() != null && !(value instanceof Enum<?>) && isScalar(type)
        ? requireNonNullElse(program(type).wireForm(value), value)
        : value;
  }

  private boolean isScalar(Class<?> type) {
    return engine.get().backs(type) && program(type).model().isScalar();
  }
}
