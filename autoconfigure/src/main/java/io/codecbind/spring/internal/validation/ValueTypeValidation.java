package io.codecbind.spring.internal.validation;

import io.codecbind.internal.constraints.Cascade;
import io.codecbind.internal.constraints.CascadeValidation;
import io.codecbind.internal.engine.Engine;
import io.codecbind.spring.internal.binding.Signatures;
import jakarta.validation.Validator;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodClassKey;

/**
 * Finds the methods on which the application's Validator would fail, because a standard constraint
 * stands on a value type.
 */
public final class ValueTypeValidation {
  private static final Log logger = LogFactory.getLog(ValueTypeValidation.class);

  private final Supplier<Engine> engine;
  private final Map<MethodClassKey, Optional<Validator>> substitutes = new ConcurrentHashMap<>();

  public ValueTypeValidation(Supplier<Engine> engine) {
    this.engine = engine;
  }

  static boolean concerns(Method method, Class<?> owner) {
    Cascade cascade = Cascade.from(Signatures.types(method, owner));
    return cascade.looksInside() && cascade.meetsCodec();
  }

  /** The Validator to use for such a method; null for any other. */
  public @Nullable Validator substitute(Method method, Class<?> owner) {
    return substitutes
        .computeIfAbsent(
            new MethodClassKey(method, owner), absent -> Optional.ofNullable(find(method, owner)))
        .orElse(null);
  }

  private @Nullable Validator find(Method method, Class<?> owner) {
    if (!concerns(method, owner)) {
      return null;
    }
    CascadeValidation validation =
        new CascadeValidation(
            engine.get().settings().constraints(), Cascade.from(Signatures.types(method, owner)));
    String obstacle = validation.obstacle();
    if (obstacle != null) {
      logger.warn(
          owner.getSimpleName()
              + "#"
              + method.getName()
              + ": Spring's method validation will fail on a constraint on a value type, as "
              + obstacle
              + ". Remove @Valid from what a codec decodes, or move the constraint into a @Brand");
    }
    return validation.substitute();
  }
}
