package io.codecbind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Conversions;
import io.codecbind.DecodeException;
import io.codecbind.Result;
import io.codecbind.patch.Patch;
import io.codecbind.spring.internal.reflect.Casts;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Measures the time and the least heap that each kind of costly input takes, at 1 MB and at 10 MB.
 */
public final class HostileInputs {
  private static final List<Integer> HEAPS = List.of(16, 32, 48, 64, 96, 128, 192, 256);

  /** Compares by id, with a constant hash code, as many entities do. */
  public static final class Entity {
    public int id;

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entity that && id == that.id;
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  private record Tags(List<String> tags) {}

  private record A(List<Object> n, int a) {}

  private record B(List<Object> n, int b) {}

  private record C(List<Object> n, int c) {}

  private static final Codec<Object> TREE = Codecs.lazy(HostileInputs::branches);

  private HostileInputs() {}

  private static Codec<Object> branches() {
    Codec<List<Object>> children = Codecs.list(TREE);
    return Codecs.<Object>union(
        Codecs.record(A.class).field(A::n, children),
        Codecs.record(B.class).field(B::n, children),
        Codecs.record(C.class).field(C::n, children));
  }

  /**
   * With a shape and a size, reads that input once. Without, runs itself for each, under ever
   * larger heaps.
   */
  public static void main(String[] args) throws Exception {
    if (args.length == 2) {
      byte[] json = Files.readAllBytes(Jvm.FOLDER.resolve(args[1]));
      Function<byte[], String> reader = reader(args[0]);
      long start = System.nanoTime();
      String verdict = reader.apply(json);
      System.out.printf("%d ms, %s", (System.nanoTime() - start) / 1_000_000, verdict);
      return;
    }
    for (String shape :
        List.of(
            "exponents", "multipleOf", "star", "unknown keys", "unions", "strings", "collisions")) {
      for (int megabytes : List.of(1, 10)) {
        Files.writeString(Jvm.FOLDER.resolve("hostile.json"), input(shape, megabytes * 1_000_000));
        int least = 0;
        for (int heap : HEAPS) {
          if (run(shape, heap) != null) {
            least = heap;
            break;
          }
        }
        System.out.printf(
            "%s, %d MB: %s with 256 MB; least heap %d MB%n",
            shape, megabytes, run(shape, 256), least);
      }
    }
  }

  /** Null if the heap is too small. */
  private static @Nullable String run(String shape, int heap)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap + "m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                HostileInputs.class.getName(),
                shape,
                "hostile.json")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return process.waitFor() == 0 ? output : null;
  }

  private static String input(String shape, int size) {
    return switch (shape) {
      case "exponents", "multipleOf" -> "[" + repeated(size, i -> "1e990") + "]";
      case "star" -> "{\"tags\":{\"*\":\"" + "x".repeat(size) + "\"}}";
      case "unknown keys" -> "{" + repeated(size, i -> "\"k" + i + "\":[{}]") + "}";
      case "unions" ->
          "{\"n\":["
              + repeated(size, i -> "{\"n\":[".repeat(90) + "],\"c\":1}".repeat(90))
              + "],\"c\":1}";
      case "collisions" -> "[" + repeated(size, i -> "{\"id\":" + i + "}") + "]";
      default -> {
        String json = "\"@\"";
        for (int level = 0; level < 50; level++) {
          json = "\"" + json.replace("\\", "\\u005c").replace("\"", "\\u0022") + "\"";
        }
        yield json.replace("@", "x".repeat(size));
      }
    };
  }

  private static String repeated(int size, IntFunction<String> item) {
    StringJoiner items = new StringJoiner(",");
    for (int i = 0; items.length() < size; i++) {
      items.add(item.apply(i));
    }
    return items.toString();
  }

  private static Function<byte[], String> reader(String shape) {
    Codec<?> strings = Codecs.string();
    for (int level = 0; level < 50; level++) {
      strings = Conversions.jsonFromString(strings);
    }
    Codec<?> codec =
        switch (shape) {
          case "exponents" -> Codecs.list(Codecs.of(BigInteger.class));
          case "multipleOf" -> Codecs.list(Codecs.decimal().multipleOf(new BigDecimal("0.01")));
          case "unions" -> TREE;
          case "collisions" -> Codecs.set(Codecs.of(Entity.class));
          case "strings" -> strings;
          default -> Patch.codec(Codecs.of(Tags.class));
        };
    // Compiles the codec, which is not what is measured.
    Result<?> unused = codec.decode("{}");
    return json -> {
      try {
        if (codec.decodeOrThrow(json) instanceof Patch<?> patch) {
          Tags unusedResult =
              Casts.<Patch<Tags>>unchecked(patch)
                  .applyTo(new Tags(Collections.nCopies(10_000, "a")));
        }
        return "accepted";
      } catch (DecodeException refused) {
        return refused.violations().get(0).code();
      }
    };
  }
}
