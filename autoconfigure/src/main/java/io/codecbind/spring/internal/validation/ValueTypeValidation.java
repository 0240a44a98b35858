package io.codecbind.spring.internal.validation;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.internal.spi.BeanValidation;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.binding.Signatures;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.lang.reflect.Method;
import java.util.List;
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

  private final Supplier<CodecEngine> engine;
  private final Map<MethodClassKey, Optional<Validator>> substitutes = new ConcurrentHashMap<>();

  public ValueTypeValidation(Supplier<CodecEngine> engine) {
    this.engine = engine;
  }

  static boolean concerns(Method method, Class<?> owner) {
    return CORE.types().constrainsValueTypes(Signatures.types(method, owner));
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
    BeanValidation validation = engine.get().validation();
    List<TypeUse> types = Signatures.types(method, owner);
    String obstacle = validation.obstacle(types);
    if (obstacle != null) {
      logger.warn(
          owner.getSimpleName()
              + "#"
              + method.getName()
              + ": Spring's method validation will fail on a constraint on a value type, as "
              + obstacle
              + ". Remove @Valid from what a codec decodes, or move the constraint into a @Brand");
    }
    return Optional.ofNullable(validation.substitute(types))
        .map(ValidatorFactory::getValidator)
        .orElse(null);
  }
}
