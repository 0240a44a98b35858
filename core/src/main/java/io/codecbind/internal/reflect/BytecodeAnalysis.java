package io.codecbind.internal.reflect;

import static java.util.Objects.requireNonNullElse;

import io.codecbind.internal.reflect.ClassFile.Instruction;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells the members that only move a value from those with logic of their own, without calling
 * them. Code that cannot be read counts as having logic.
 */
public final class BytecodeAnalysis {
  private BytecodeAnalysis() {}

  /**
   * Whether it is a field, or a method that only stores its argument in one, and perhaps returns
   * its object.
   */
  public static boolean onlyAssigns(Member setter) {
    List<Instruction> code = setter instanceof Method method ? ClassFile.code(method) : null;
    return setter instanceof Field
        || (code != null
            && code.size() >= 4
            && stores(code, 2, 1)
            && code.stream().skip(3).allMatch(step -> isLoad(step, 0) || isReturn(step)));
  }

  /** Whether a method only returns a field. */
  public static boolean onlyReturns(Method getter) {
    List<Instruction> code = ClassFile.code(getter);
    return code != null
        && code.size() == 3
        && isLoad(code.get(0), 0)
        && code.get(1).opcode() == ClassFile.GETFIELD;
  }

  /**
   * Whether a constructor is seen to replace an argument, or to store something else in the field
   * of that name.
   */
  public static boolean changes(Executable creator, int parameter, String field) {
    List<Instruction> code = requireNonNullElse(ClassFile.code(creator), List.of());
    int slot = slot(creator, parameter);
    return IntStream.range(0, code.size())
        .anyMatch(
            at -> {
              Instruction step = code.get(at);
              return step.opcode() == ClassFile.PUTFIELD
                  ? step.member().equals(field)
                      && !stores(code, at, slot)
                      && !storesChecked(code, at)
                  : step.operand() == slot && !isLoad(step, slot);
            });
  }

  /**
   * For each field that a constructor sets, what its statement draws on: parameters by position,
   * and other fields by name.
   */
  static Map<String, Set<Object>> sources(Executable creator) {
    Map<Integer, Set<Object>> locals = new HashMap<>();
    IntStream.range(0, creator.getParameterCount())
        .forEach(position -> locals.put(slot(creator, position), new HashSet<>(Set.of(position))));
    Map<String, Set<Object>> fields = new HashMap<>();
    Set<Object> used = new HashSet<>();
    Instruction last = null;
    for (Instruction step : requireNonNullElse(ClassFile.code(creator), List.<Instruction>of())) {
      if (step.opcode() == ClassFile.PUTFIELD) {
        fields.computeIfAbsent(step.member(), absent -> new HashSet<>()).addAll(used);
        // A local variable that is stored as it is stands for that field from then on.
        if (last != null
            && isLoad(last, last.operand())
            && last.operand() >= slot(creator, creator.getParameterCount())) {
          locals.computeIfAbsent(last.operand(), absent -> new HashSet<>()).add(step.member());
        }
        used = new HashSet<>();
      } else if (step.opcode() >= ClassFile.ISTORE && step.opcode() <= ClassFile.ASTORE) {
        locals.computeIfAbsent(step.operand(), absent -> new HashSet<>()).addAll(used);
        used = new HashSet<>();
      } else if (step.opcode() == ClassFile.GETFIELD) {
        used.add(step.member());
      } else if (isLoad(step, step.operand())) {
        used.addAll(locals.getOrDefault(step.operand(), Set.of()));
      }
      last = step;
    }
    return fields;
  }

  /** The local variable of a parameter, or with their count the first one after them. */
  static int slot(Executable method, int parameter) {
    return (Modifier.isStatic(method.getModifiers()) ? 0 : 1)
        + Stream.of(method.getParameterTypes())
            .limit(parameter)
            .mapToInt(type -> type == long.class || type == double.class ? 2 : 1)
            .sum();
  }

  /** Whether a method or a constructor only hands values on, to fields and to constructors. */
  public static boolean onlyCopies(Executable method) {
    List<Instruction> code = ClassFile.code(method);
    return code != null
        && code.stream()
            .allMatch(
                step ->
                    isLoad(step, step.operand())
                        || isReturn(step)
                        || step.member().equals("<init>")
                        || List.of(
                                ClassFile.GETFIELD,
                                ClassFile.PUTFIELD,
                                ClassFile.NEW,
                                ClassFile.DUP)
                            .contains(step.opcode()));
  }

  private static boolean stores(List<Instruction> code, int at, int slot) {
    return at >= 2
        && code.get(at).opcode() == ClassFile.PUTFIELD
        && isLoad(code.get(at - 1), slot)
        && isLoad(code.get(at - 2), 0);
  }

  /** The check's result is cast before it is stored. */
  private static boolean storesChecked(List<Instruction> code, int at) {
    return code.subList(Math.max(0, at - 2), at).stream()
        .anyMatch(step -> step.member().equals("requireNonNull"));
  }

  private static boolean isLoad(Instruction step, int slot) {
    return step.opcode() >= ClassFile.ILOAD
        && step.opcode() <= ClassFile.ALOAD
        && step.operand() == slot;
  }

  private static boolean isReturn(Instruction step) {
    return step.opcode() >= ClassFile.IRETURN && step.opcode() <= ClassFile.RETURN;
  }
}
