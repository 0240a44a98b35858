package io.codecbind.internal.reflect;

import io.codecbind.internal.kotlin.KotlinClass;
import io.codecbind.internal.kotlin.KotlinTypes;
import io.codecbind.internal.model.Instantiation;
import io.codecbind.internal.spi.DefaultSupplier;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Calls a Kotlin constructor or factory: directly if each argument is there, and else through
 * Kotlin's reflection.
 */
final class KotlinCreator implements Instantiation.Creator {
  private final KotlinClass.Creator declared;
  private final Instantiation.Creator direct;
  private final List<UnaryOperator<@Nullable Object>> unboxing = new ArrayList<>();

  private KotlinCreator(Executable executable, KotlinClass.Creator declared) {
    this.declared = declared;
    this.direct = Handles.creator(executable, 0);
    for (Class<?> held : executable.getParameterTypes()) {
      unboxing.add(
          ValueClass.unboxing(held, declared.parameters().get(unboxing.size()).declaredClass()));
    }
  }

  /** Null unless the class is Kotlin's. An {@code object} is never created anew. */
  static Instantiation.@Nullable Creator of(Executable executable) {
    KotlinClass kotlin = KotlinTypes.of(executable.getDeclaringClass());
    Object singleton = kotlin == null ? null : kotlin.singleton();
    if (singleton != null) {
      return arguments -> singleton;
    }
    KotlinClass.Creator declared = kotlin == null ? null : kotlin.creators().get(executable);
    return declared == null ? null : new KotlinCreator(executable, declared);
  }

  @Override
  public boolean computesDefaults() {
    return true;
  }

  @Override
  public Object create(@Nullable Object[] values) {
    @Nullable Object[] arguments = Arrays.copyOf(values, unboxing.size());
    boolean omits = false;
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i] == DefaultSupplier.NOTHING) {
        if (declared.parameters().get(i).optional()) {
          omits = true;
        } else {
          arguments[i] = null;
        }
      }
    }
    if (omits) {
      return declared.withDefaults().create(arguments);
    }
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = unboxing.get(i).apply(arguments[i]);
    }
    return direct.create(arguments);
  }
}
