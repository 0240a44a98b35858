package io.codecbind.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Prints JMH's results as a Markdown table, and draws the twenty-line order's as {@code
 * target/performance.svg}.
 */
public final class Report {
  private static final String CHARTED = "Order 20";

  private record Row(
      String workload, String contender, double micros, double error, double bytes) {}

  private Report() {}

  public static void main(String[] args) throws IOException {
    List<Row> rows =
        JsonMapper.shared()
            .readTree(Jvm.FOLDER.resolve("jmh.json"))
            .valueStream()
            .map(Report::row)
            .sorted(Comparator.comparing(Row::workload))
            .toList();
    System.out.println(
        "| workload | contender | µs | ± | bytes | time ÷ Codecbind's |\n|---|---|--:|--:|--:|--:|");
    for (Row row : rows) {
      double ours =
          rows.stream()
              .filter(
                  other ->
                      other.workload.equals(row.workload) && other.contender.equals("codecbind"))
              .mapToDouble(Row::micros)
              .findFirst()
              .orElse(Double.NaN);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %,.2f | %,.2f | %,.0f | %.2f |%n",
          row.workload,
          row.contender,
          row.micros,
          row.error,
          row.bytes,
          row.micros / ours);
    }
    Files.writeString(
        Jvm.FOLDER.resolve("performance.svg"),
        chart(
            rows.stream()
                .filter(row -> row.workload.equals(CHARTED))
                .sorted(Comparator.comparingDouble(Row::micros))
                .toList()));
  }

  private static Row row(JsonNode result) {
    String workload =
        result.get("benchmark").asString().replaceAll(".*\\.(\\w+)Benchmark\\..*", "$1")
            + " "
            + result.at("/params/lines").asString("");
    JsonNode time = result.get("primaryMetric");
    return new Row(
        workload.strip(),
        result.at("/params/contender").asString(),
        time.get("score").asDouble(),
        time.get("scoreError").asDouble(0),
        result.at("/secondaryMetrics/gc.alloc.rate.norm/score").asDouble(0));
  }

  private static String chart(List<Row> rows) {
    double longest = rows.stream().mapToDouble(Row::micros).max().orElse(1);
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' width='680' height='%d' font-family='sans-serif' font-size='13'>\n"
                .formatted(44 + 26 * rows.size()));
    svg.append(
        "<rect width='100%' height='100%' fill='white'/>\n<text x='10' y='20'>A valid order of 20 lines, in microseconds; shorter is faster</text>\n");
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      long width = Math.round(450 * row.micros / longest);
      int top = 34 + 26 * i;
      svg.append(
          String.format(
              Locale.ROOT,
              "<text x='160' y='%d' text-anchor='end'>%s</text><rect x='168' y='%d' width='%d' height='20' fill='%s'/><text x='%d' y='%d'>%.1f</text>\n",
              top + 15,
              row.contender,
              top,
              width,
              row.contender.startsWith("codecbind") ? "#1a7f37" : "#8c959f",
              174 + width,
              top + 15,
              row.micros));
    }
    return svg.append("</svg>\n").toString();
  }
}
