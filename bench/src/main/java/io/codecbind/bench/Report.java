package io.codecbind.bench;

import static java.util.Objects.requireNonNull;

import io.codecbind.bench.Workload.Turn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The measurements of each turn, as a Markdown table and a chart. Ratios are taken within each
 * round.
 */
final class Report {
  private final Map<Turn, List<Double>> micros = new LinkedHashMap<>();
  private final Map<Turn, List<Double>> bytes = new HashMap<>();

  void add(Turn turn, double time, double allocated) {
    micros.computeIfAbsent(turn, absent -> new ArrayList<>()).add(time);
    bytes.computeIfAbsent(turn, absent -> new ArrayList<>()).add(allocated);
  }

  String table() {
    StringBuilder table =
        new StringBuilder(
            "| input | contender | µs | bytes | time ÷ Codecbind's (quartiles) |\n|---|---|--:|--:|--:|\n");
    micros.forEach(
        (turn, times) -> {
          List<Double> ratios = ratios(turn, new Turn(turn.input(), "codecbind"));
          String ratio =
              turn.contender().equals("codecbind")
                  ? "1"
                  : String.format(
                      Locale.ROOT,
                      "%.2f (%.2f–%.2f)",
                      Jvm.median(ratios),
                      ratios.get(ratios.size() / 4),
                      ratios.get(ratios.size() * 3 / 4));
          table.append(
              String.format(
                  Locale.ROOT,
                  "| %s | %s | %,.1f | %,.0f | %s |\n",
                  turn.input(),
                  turn.contender(),
                  Jvm.median(times),
                  Jvm.median(requireNonNull(bytes.get(turn))),
                  ratio));
        });

    return table.toString();
  }

  String chart(String input) {
    Map<String, Double> bars = new HashMap<>();
    micros.keySet().stream()
        .filter(turn -> turn.input().equals(input))
        .forEach(
            turn ->
                bars.put(turn.contender(), Jvm.median(ratios(turn, new Turn(input, "codecbind")))));
    double longest = bars.values().stream().max(Double::compare).orElse(1.0);
    StringBuilder svg =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "<svg xmlns='http://www.w3.org/2000/svg' width='680' height='%d' font-family='sans-serif' font-size='13'>\n",
                44 + 26 * bars.size()));
    svg.append(
        "<rect width='100%' height='100%' fill='white'/>\n<text x='10' y='20'>Time for a valid order of "
            + input
            + ", relative to Codecbind; shorter is faster</text>\n");
    int top = 34;
    for (Map.Entry<String, Double> bar :
        bars.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      long width = Math.round(450 * bar.getValue() / longest);
      svg.append(
          String.format(
              Locale.ROOT,
              "<text x='160' y='%d' text-anchor='end'>%s</text><rect x='168' y='%d' width='%d' height='20' fill='%s'/><text x='%d' y='%d'>%.2f</text>\n",
              top + 15,
              bar.getKey(),
              top,
              width,
              bar.getKey().startsWith("codecbind") ? "#1a7f37" : "#8c959f",
              174 + width,
              top + 15,
              bar.getValue()));
      top += 26;
    }
    return svg.append("</svg>\n").toString();
  }

  private List<Double> ratios(Turn turn, Turn base) {
    List<Double> times = requireNonNull(micros.get(turn));
    List<Double> baseTimes = requireNonNull(micros.get(base));
    return IntStream.range(0, times.size())
        .mapToObj(round -> times.get(round) / baseTimes.get(round))
        .sorted()
        .toList();
  }
}
