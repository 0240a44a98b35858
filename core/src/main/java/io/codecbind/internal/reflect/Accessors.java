package io.codecbind.internal.reflect;

import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.spi.InvalidDeclarationException;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Finds the component that a method reference reads. */
public final class Accessors {
  private Accessors() {}

  public static String component(Class<?> record, Serializable accessor) {
    SerializedLambda lambda = describe(accessor);
    String method =
        lambda != null
                && lambda.getCapturedArgCount() == 0
                && lambda.getImplMethodSignature().startsWith("()")
            ? lambda.getImplMethodName()
            : null;
    String kotlin =
        lambda != null && lambda.getCapturedArgCount() == 1
            ? KotlinTypes.referencedName(lambda.getCapturedArg(0))
            : null;
    String referenced = method != null ? method : kotlin;
    if (referenced != null) {
      for (DtoDescriptor.Component component : DtoDescriptor.of(record).components()) {
        if (component.readBy(referenced) || component.name().equals(kotlin)) {
          return component.name();
        }
      }
    }
    String name = record.getSimpleName();
    throw new InvalidDeclarationException(
        name
            + ": a field is named by a reference to its accessor, as in "
            + name
            + "::component, not by a lambda or another method");
  }

  private static @Nullable SerializedLambda describe(Serializable accessor) {
    try {
      Method replacement = accessor.getClass().getDeclaredMethod("writeReplace");
      return DtoDescriptor.accessible(replacement).invoke(accessor)
              instanceof SerializedLambda lambda
          ? lambda
          : null;
    } catch (ReflectiveOperationException notALambda) {
      return null;
    }
  }
}
