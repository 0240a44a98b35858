package io.codecbind.spring.internal.arguments;

import static io.codecbind.spring.internal.core.CoreAccess.CORE;

import io.codecbind.DecodeException;
import io.codecbind.Sensitive;
import io.codecbind.internal.spi.BeanValidation;
import io.codecbind.internal.spi.BeanValidation.Coverage;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Faults;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.TypeUse;
import io.codecbind.spring.internal.binding.Signatures;
import jakarta.validation.ConstraintViolation;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;

/** One parameter of a method, whose value is sent under a name. */
public record NamedArgument(
    String name,
    MethodParameter parameter,
    TypeUse type,
    CompiledCodec codec,
    Coverage coverage,
    Supplier<BiFunction<Object, @Nullable Object[], List<ConstraintViolation<?>>>> validator) {
  /**
   * Links it with the annotations on it. With {@code optional}, it may be left out whatever its
   * type says.
   */
  public static NamedArgument of(
      String name, MethodParameter parameter, boolean optional, CodecEngine engine) {
    TypeUse type = Signatures.sourceType(parameter);
    List<Class<?>> groups = Signatures.groups(parameter);
    Method method = (Method) parameter.getExecutable();
    Class<?> owner = parameter.getContainingClass();
    return Signatures.naming(
        method,
        owner,
        () -> {
          CompiledCodec codec =
              engine.compileParameter(
                  type, null, optional && !type.raw().isPrimitive() && !type.isNonNull(), groups);
          codec.checkReadable(true);
          return new NamedArgument(
              name,
              parameter,
              type,
              codec,
              engine.validation().coverage(type, groups),
              SingletonSupplier.of(
                      () ->
                          engine
                              .validation()
                              .ofParameters(
                                  method,
                                  Signatures.types(method, owner),
                                  Signatures.groups(method, owner).toArray(Class<?>[]::new)))
                  ::obtain);
        });
  }

  /**
   * Decodes it from all that was sent. Takes the object whose method it is, for a Validator. The
   * paths of the faults start below the name.
   */
  public Outcome read(Map<String, ?> sent, Supplier<Object> target) {
    Outcome outcome =
        sent.containsKey(name) ? codec.readValue(sent.get(name)) : codec.readMissing();
    if (outcome.failed() || coverage == Coverage.NONE) {
      return outcome;
    }
    List<Fault> faults = validated(outcome.value(), target.get());
    return faults.isEmpty() ? outcome : outcome.refused(faults);
  }

  /** Adds the faults of one argument to those of a call. */
  public static void report(String name, List<Fault> found, Faults all) {
    for (Fault fault : found) {
      all.add((CORE.isSecretName(name) ? fault.conceal() : fault).under(name).source("argument"));
    }
  }

  /** Runs the constraints on the parameter itself that no codec compiles. */
  private List<Fault> validated(@Nullable Object value, Object target) {
    int index = parameter.getParameterIndex();
    @Nullable Object[] arguments = new Object[parameter.getExecutable().getParameterCount()];
    arguments[index] = value;
    BeanValidation validation = codec.engine().validation();
    return validator.get().apply(target, arguments).stream()
        .filter(
            violation ->
                Signatures.parameterIndex(violation) == index
                    && target.equals(violation.getLeafBean()))
        .flatMap(violation -> Stream.ofNullable(validation.fault(violation, coverage)))
        .map(fault -> type.annotation(Sensitive.class) != null ? fault.conceal() : fault)
        .toList();
  }

  /** The members {@code errors} and {@code truncated}, as an HTTP response has them. */
  public static Map<String, Object> entries(DecodeException refusal) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("errors", refusal.violations().stream().map(CORE::entry).toList());
    if (refusal.truncated()) {
      members.put("truncated", true);
    }
    return members;
  }
}
