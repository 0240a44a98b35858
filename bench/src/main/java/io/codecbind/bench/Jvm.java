package io.codecbind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts Spring Boot applications in JVMs of their own. */
final class Jvm {
  static final Path FOLDER = Path.of("target");

  private Jvm() {}

  /** Returns once the application says that it has started. */
  static Process start(String extraClassPath, String main, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms1g",
                "-Xmx1g",
                "-cp",
                extraClassPath + File.pathSeparator + System.getProperty("java.class.path"),
                main,
                "--server.address=127.0.0.1"));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    BufferedReader output = process.inputReader(UTF_8);
    if (output.lines().noneMatch(line -> line.contains("process running for"))) {
      throw new IllegalStateException(main + " did not start");
    }
    Thread drain = new Thread(() -> output.lines().forEach(System.err::println));
    drain.setDaemon(true);
    drain.setUncaughtExceptionHandler((thread, closed) -> {});
    drain.start();
    return process;
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
