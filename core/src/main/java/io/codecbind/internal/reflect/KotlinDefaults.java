package io.codecbind.internal.reflect;

import io.codecbind.internal.kotlin.KotlinDeclaration;
import io.codecbind.internal.spi.TypeUse;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the default arguments that are literals, so that a schema can show them. Kotlin keeps
 * defaults only as code, in a synthetic constructor that tests one bit of a mask for each.
 */
final class KotlinDefaults {
  private static final int ACONST_NULL = 1;
  private static final int IAND = 126;
  private static final int IFEQ = 153;
  private static final int GETSTATIC = 178;
  private static final int INVOKESTATIC = 184;
  private static final int CHECKCAST = 192;

  private static final Map<List<Object>, Object> EMPTY =
      Map.of(
          List.of(List.class, "emptyList"),
          List.of(),
          List.of(Set.class, "emptySet"),
          Set.of(),
          List.of(Map.class, "emptyMap"),
          Map.of());

  private KotlinDefaults() {}

  /** Null if the parameter has no default. */
  static @Nullable DefaultArgument of(Parameter parameter, KotlinDeclaration declared) {
    if (!declared.optional()) {
      return null;
    }
    Executable creator = parameter.getDeclaringExecutable();
    int slot = BytecodeAnalysis.slot(creator, List.of(creator.getParameters()).indexOf(parameter));
    List<ClassFile.Instruction> code =
        code(creator).stream()
            .filter(
                step ->
                    step.opcode() != CHECKCAST
                        && !(step.opcode() == INVOKESTATIC
                            && step.member().equals("valueOf")
                            && ValueClass.of(declared.declaredClass()) == null
                            && declared.declaredClass() != String.class))
            .toList();
    for (int i = 0; i + 5 < code.size(); i++) {
      ClassFile.Instruction store = code.get(i + 5);
      if (code.get(i).opcode() == ClassFile.ILOAD
          && code.get(i).operand() >= BytecodeAnalysis.slot(creator, creator.getParameterCount())
          && code.get(i + 2).opcode() == IAND
          && code.get(i + 3).opcode() == IFEQ
          && store.opcode() >= ClassFile.ISTORE
          && store.opcode() <= ClassFile.ASTORE
          && store.operand() == slot) {
        return literal(code.get(i + 4), TypeUse.of(declared.declaredClass()).boxed());
      }
    }
    return DefaultArgument.COMPUTED;
  }

  /** A number as a narrower class of the JVM has it. */
  static Object narrowed(Number number, Class<?> type) {
    Class<?> boxed = TypeUse.of(type).boxed();
    if (boxed == Byte.class) {
      return number.byteValue();
    } else if (boxed == Short.class) {
      return number.shortValue();
    }
    return boxed == Integer.class ? (Object) number.intValue() : (Object) number.longValue();
  }

  private static DefaultArgument literal(ClassFile.Instruction push, Class<?> type) {
    Object value = push.constant();
    if (push.opcode() == ACONST_NULL) {
      return new DefaultArgument(null);
    } else if (push.opcode() == GETSTATIC && type.isEnum()) {
      value =
          Stream.of(type.getEnumConstants())
              .filter(constant -> ((Enum<?>) constant).name().equals(push.member()))
              .findFirst()
              .orElse(null);
    } else if (push.opcode() == INVOKESTATIC) {
      value = EMPTY.get(List.of(type, push.member()));
    } else if (value instanceof Integer number && type == Boolean.class) {
      value = number != 0;
    } else if (value instanceof Integer number && (type == Byte.class || type == Short.class)) {
      value = narrowed(number, type);
    }
    return type.isInstance(value) && type != Object.class && type != Number.class
        ? new DefaultArgument(value)
        : DefaultArgument.COMPUTED;
  }

  /** That of the synthetic constructor, which takes the masks and a marker as well. */
  private static List<ClassFile.Instruction> code(Executable creator) {
    int count = creator.getParameterCount();
    return Stream.of(creator.getDeclaringClass().getDeclaredConstructors())
        .filter(
            twin ->
                creator instanceof Constructor<?>
                    && twin.isSynthetic()
                    && twin.getParameterCount() == count + (count + 31) / 32 + 1
                    && Arrays.equals(
                        Arrays.copyOf(twin.getParameterTypes(), count),
                        creator.getParameterTypes()))
        .findFirst()
        .map(ClassFile::code)
        .orElse(List.of());
  }
}
