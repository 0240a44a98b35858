package io.codecbind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Loads each endpoint with wrk on loopback, in turns, and prints the median ratio to stock Spring
 * in the same round.
 */
public final class HttpBenchmark {
  /** The turns are short and many, since a shared machine changes its speed within seconds. */
  private static final int ROUNDS = 61;

  private HttpBenchmark() {}

  public static void main(String[] args) throws Exception {
    Map<String, Integer> ports = new TreeMap<>();
    List<Process> servers = new ArrayList<>();
    try {
      for (String contender : List.of("codecbind", "unify", "spring")) {
        try (ServerSocket free = new ServerSocket(0)) {
          ports.put(contender, free.getLocalPort());
        }
        servers.add(
            Jvm.start(
                ".",
                Server.class.getName(),
                "--server.port=" + ports.get(contender),
                "--codecbind.enabled=" + !contender.equals("spring"),
                "--codecbind.errors.unify=" + contender.equals("unify")));
      }
      Map<String, List<Double>> rates = new TreeMap<>();
      for (int round = 0; round <= ROUNDS; round++) {
        for (boolean valid : round % 4 == 0 ? List.of(false, true) : List.of(true)) {
          for (Map.Entry<String, Integer> server : ports.entrySet()) {
            double rate =
                load(server.getKey(), server.getValue(), valid, round == 0 ? (valid ? 60 : 20) : 1);
            if (round > 0) {
              rates
                  .computeIfAbsent(
                      (valid ? "valid " : "invalid ") + server.getKey(), key -> new ArrayList<>())
                  .add(rate);
            }
          }
        }
      }
      rates.forEach(
          (name, measured) -> {
            List<Double> stock = requireNonNull(rates.get(name.replaceFirst(" .*", " spring")));
            List<Double> ratios =
                IntStream.range(0, stock.size())
                    .mapToObj(i -> measured.get(i) / stock.get(i))
                    .sorted()
                    .toList();
            System.out.printf(
                "%s: %.0f requests/s, %.2f times stock (quartiles %.2f and %.2f)%n",
                name,
                Jvm.median(measured),
                Jvm.median(ratios),
                ratios.get(ratios.size() / 4),
                ratios.get(ratios.size() * 3 / 4));
          });
    } finally {
      servers.forEach(Process::destroyForcibly);
    }
  }

  private static double load(String contender, int port, boolean valid, int seconds)
      throws IOException {
    String body = new String(valid ? Orders.valid(20) : Orders.withFiveFaults(), UTF_8);
    Path script =
        Files.writeString(
            Jvm.FOLDER.resolve("post.lua"),
            "wrk.method = 'POST'\nwrk.headers['Content-Type'] = 'application/json'\nwrk.body = [==["
                + body
                + "]==]\n");
    Process wrk =
        new ProcessBuilder(
                "wrk",
                "-t1",
                "-c8",
                "-d" + seconds + "s",
                "-s",
                script.toString(),
                "http://127.0.0.1:"
                    + port
                    + (contender.equals("codecbind") ? "/codecbind" : "/spring"))
            .start();
    String report = new String(wrk.getInputStream().readAllBytes(), UTF_8);
    Matcher rate = Pattern.compile("Requests/sec:\\s+([\\d.]+)").matcher(report);
    if (!rate.find() || report.contains("Non-2xx") == valid) {
      throw new IllegalStateException(report);
    }
    return Double.parseDouble(rate.group(1));
  }
}
