package io.codecbind.internal.reflect;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The instructions of a class's methods, as its class file has them. See chapters 4 and 6 of the
 * JVM specification.
 */
final class ClassFile {
  /**
   * One instruction.
   *
   * @param operand a local variable's slot, or -1
   * @param member the name of the field or the method that it refers to; else empty
   * @param constant the number or the string that it pushes
   */
  record Instruction(int opcode, int operand, String member, @Nullable Object constant) {
    Instruction(int opcode, int operand, String member) {
      this(opcode, operand, member, null);
    }
  }

  static final int ILOAD = 21;
  static final int ALOAD = 25;
  static final int ISTORE = 54;
  static final int ASTORE = 58;
  static final int IINC = 132;
  static final int IRETURN = 172;
  static final int RETURN = 177;
  static final int GETFIELD = 180;
  static final int PUTFIELD = 181;
  static final int INVOKESPECIAL = 183;
  static final int NEW = 187;
  static final int DUP = 89;

  /**
   * The length of each opcode's instruction; 0 for the switches and for {@code wide}, whose length
   * varies.
   */
  private static final String LENGTHS =
      "1".repeat(16)
          + "23233"
          + "22222"
          + "1".repeat(28)
          + "22222"
          + "1".repeat(73)
          + "3"
          + "1".repeat(20)
          + "3".repeat(16)
          + "200"
          + "111111"
          + "3333333"
          + "55"
          + "323"
          + "11"
          + "33"
          + "11"
          + "043355";

  private static final ClassValue<ClassFile> FILES =
      new ClassValue<>() {
        @Override
        protected ClassFile computeValue(Class<?> type) {
          ClassFile file = new ClassFile();
          try (InputStream bytes =
              type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (bytes != null) {
              file.read(new DataInputStream(new ByteArrayInputStream(bytes.readAllBytes())));
            }
          } catch (IOException | RuntimeException unreadable) {
            file.methods.clear();
          }
          return file;
        }
      };

  private final Map<Integer, String> texts = new HashMap<>();
  private final Map<Integer, Object> numbers = new HashMap<>();

  /**
   * From a string to its text, and from a reference to a member, by its name and type, to its name.
   */
  private final Map<Integer, Integer> links = new HashMap<>();

  private final Map<String, List<Instruction>> methods = new HashMap<>();

  private ClassFile() {}

  /**
   * The short forms of loads and stores are given as the long ones. Null if the code cannot be had,
   * as in a native image.
   */
  static @Nullable List<Instruction> code(Executable method) {
    Class<?> returned = method instanceof Method plain ? plain.getReturnType() : void.class;
    return FILES
        .get(method.getDeclaringClass())
        .methods
        .get(
            (method instanceof Method ? method.getName() : "<init>")
                + MethodType.methodType(returned, method.getParameterTypes())
                    .toMethodDescriptorString());
  }

  private void read(DataInputStream in) throws IOException {
    in.skipNBytes(8);
    for (int index = 1, count = in.readUnsignedShort(); index < count; index++) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(index, in.readUTF());
        case 9, 10, 11 -> links.put(index, in.readInt() & 0xFFFF);
        case 12 -> links.put(index, in.readInt() >>> 16);
        case 3 -> numbers.put(index, in.readInt());
        case 4 -> numbers.put(index, in.readFloat());
        case 8 -> links.put(index, in.readUnsignedShort());
        case 5, 6 -> {
          numbers.put(index, tag == 5 ? (Object) in.readLong() : (Object) in.readDouble());
          index++;
        }
        case 15 -> in.skipNBytes(3);
        case 7, 16, 19, 20 -> in.skipNBytes(2);
        default -> in.skipNBytes(4);
      }
    }
    in.skipNBytes(6);
    in.skipNBytes(2L * in.readUnsignedShort());
    readMembers(in);
    readMembers(in);
  }

  private void readMembers(DataInputStream in) throws IOException {
    for (int members = in.readUnsignedShort(); members > 0; members--) {
      in.skipNBytes(2);
      String signature = texts.get(in.readUnsignedShort()) + texts.get(in.readUnsignedShort());
      for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
        boolean code = "Code".equals(texts.get(in.readUnsignedShort()));
        ByteBuffer content = ByteBuffer.wrap(in.readNBytes(in.readInt()));
        if (code) {
          instructions(content.slice(8, content.getInt(4)))
              .ifPresent(found -> methods.put(signature, found));
        }
      }
    }
  }

  private Optional<List<Instruction>> instructions(ByteBuffer code) {
    List<Instruction> found = new ArrayList<>();
    for (int at = 0, length; at < code.limit(); at += length) {
      int opcode = code.get(at) & 0xFF;
      length = LENGTHS.charAt(opcode) - '0';
      if (length == 0) {
        return Optional.empty();
      }
      if (opcode > ALOAD && opcode <= ALOAD + 20) {
        found.add(new Instruction(ILOAD + (opcode - ALOAD - 1) / 4, (opcode - ALOAD - 1) % 4, ""));
      } else if (opcode > ASTORE && opcode <= ASTORE + 20) {
        found.add(
            new Instruction(ISTORE + (opcode - ASTORE - 1) / 4, (opcode - ASTORE - 1) % 4, ""));
      } else if (opcode > RETURN && opcode <= INVOKESPECIAL + 2) {
        found.add(
            new Instruction(
                opcode,
                -1,
                texts.getOrDefault(links.get(links.get(code.getShort(at + 1) & 0xFFFF)), "")));
      } else {
        boolean local =
            (opcode >= ILOAD && opcode <= ALOAD)
                || (opcode >= ISTORE && opcode <= ASTORE)
                || opcode == IINC;
        found.add(
            new Instruction(
                opcode, local ? code.get(at + 1) & 0xFF : -1, "", constant(opcode, code, at + 1)));
      }
    }
    return Optional.of(found);
  }

  private @Nullable Object constant(int opcode, ByteBuffer code, int operand) {
    return switch (opcode) {
      case 2, 3, 4, 5, 6, 7, 8 -> opcode - 3;
      case 9, 10 -> opcode - 9L;
      case 11, 12, 13 -> opcode - 11f;
      case 14, 15 -> opcode - 14d;
      case 16 -> (int) code.get(operand);
      case 17 -> (int) code.getShort(operand);
      case 18 -> pooled(code.get(operand) & 0xFF);
      case 19, 20 -> pooled(code.getShort(operand) & 0xFFFF);
      default -> null;
    };
  }

  private @Nullable Object pooled(int index) {
    return numbers.containsKey(index) ? numbers.get(index) : texts.get(links.get(index));
  }
}
