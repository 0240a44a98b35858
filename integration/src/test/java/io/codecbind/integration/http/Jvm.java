package io.codecbind.integration.http;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Starts another JVM. */
final class Jvm {

  private Jvm() {}

  static Process start(Path log, String classPath, String... arguments) throws IOException {
    ProcessBuilder process =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1");
    process.command().addAll(List.of(arguments));
    process.environment().put("CLASSPATH", classPath);
    return process.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }
}
