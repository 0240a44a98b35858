package io.codecbind.spring.autoconfigure;

import io.codecbind.InvalidValueException;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Program;
import io.codecbind.internal.model.Traits;
import io.codecbind.internal.model.TypeUse;
import io.codecbind.internal.read.Outcome;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;

/**
 * Converts text to a value type wherever Spring converts by itself, as in an ordinary model
 * attribute.
 */
final class ValueTypeConverter implements ConditionalGenericConverter {
  private final Supplier<Engine> engine;

  ValueTypeConverter(Supplier<Engine> engine) {
    this.engine = engine;
  }

  @Override
  public Set<ConvertiblePair> getConvertibleTypes() {
    return Set.of(new ConvertiblePair(String.class, Record.class));
  }

  @Override
  public boolean matches(TypeDescriptor source, TypeDescriptor target) {
    return engine.get().settings().backing().backs(target.getType())
        && Traits.scalar(program(target).node());
  }

  @Override
  public @Nullable Object convert(
      @Nullable Object text, TypeDescriptor source, TypeDescriptor target) {
    if (text == null || text.toString().isEmpty()) {
      return null;
    }
    Outcome outcome = program(target).readText(text.toString());
    if (outcome.failed()) {
      throw new InvalidValueException(
          engine.get().settings().reporter().report(outcome.faults().all().get(0)).message());
    }
    return outcome.value();
  }

  private Program program(TypeDescriptor target) {
    return engine.get().program(TypeUse.of(target.getType()));
  }
}
