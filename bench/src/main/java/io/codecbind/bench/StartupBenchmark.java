package io.codecbind.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.ToolProvider;

/**
 * Starts an application of 200 DTOs, each with its endpoint, in turns with and without Codecbind.
 */
public final class StartupBenchmark {
  private static final int CONTROLLERS = 20;
  private static final int DTOS_EACH = 10;
  private static final int ROUNDS = Integer.getInteger("rounds", 9);

  private StartupBenchmark() {}

  public static void main(String[] args) throws Exception {
    Map<Boolean, String> classes = Map.of(true, compile(true), false, compile(false));
    Map<Boolean, List<Double>> seconds = new TreeMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<Boolean, String> application : classes.entrySet()) {
        long start = System.nanoTime();
        Process process =
            Jvm.start(
                application.getValue(),
                "many.App",
                "--server.port=0",
                "--codecbind.enabled=" + application.getKey());
        seconds
            .computeIfAbsent(application.getKey(), key -> new ArrayList<>())
            .add(Duration.ofNanos(System.nanoTime() - start).toMillis() / 1000.0);
        process.destroyForcibly().waitFor();
      }
    }
    seconds.forEach(
        (codecs, measured) ->
            System.out.printf(
                "%s: %.2f s, of %s%n",
                codecs ? "codecbind" : "spring", Jvm.median(measured), measured));
  }

  private static String compile(boolean codecs) throws IOException {
    StringBuilder source =
        new StringBuilder(
            "package many; import jakarta.validation.constraints.*; import org.springframework.web.bind.annotation.*;");
    source.append(
        "@org.springframework.boot.autoconfigure.SpringBootApplication public class App { public static void main(String[] a) { org.springframework.boot.SpringApplication.run(App.class, a); } }");
    for (int controller = 0; controller < CONTROLLERS; controller++) {
      source.append("@RestController class Controller").append(controller).append(" {");
      for (int dto = 0; dto < DTOS_EACH; dto++) {
        source.append(
            """
            %2$s record D%1$d(java.util.UUID id, @NotBlank @Size(max = 80) String name, %3$s email, @Min(1) @Max(99) int count,
                java.time.LocalDate due, java.util.List<@Size(max = 9) String> tags, java.util.Optional<%5$s> more) {}
            @PostMapping("/d%1$d") D%1$d post%1$d(%4$s @RequestBody D%1$d body) { return body; }
            """
                .formatted(
                    controller * DTOS_EACH + dto,
                    codecs ? "@io.codecbind.Dto" : "",
                    codecs ? "io.codecbind.types.Email" : "@Email String",
                    codecs ? "" : "@jakarta.validation.Valid",
                    dto == 0 ? "String" : "D" + controller * DTOS_EACH));
      }
      source.append('}');
    }
    Path folder = Files.createDirectories(Jvm.FOLDER.resolve("startup-" + codecs));
    Path file = Files.writeString(folder.resolve("App.java"), source);
    if (ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-parameters",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString(),
                file.toString())
        != 0) {
      throw new IllegalStateException("The generated application does not compile");
    }
    return folder.toString();
  }
}
