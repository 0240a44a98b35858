package io.codecbind.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the named workloads, or all, under JMH, and reports them. */
public final class Microbenchmarks {
  private static final int TURN_MILLIS = 100;
  private static final int WARM_UP_MILLIS_EACH = Integer.getInteger("warmUp", 10_000);
  private static final int ROUNDS = Integer.getInteger("rounds", 25);
  private static final int FORKS = Integer.getInteger("forks", 2);

  private Microbenchmarks() {}

  public static void main(String[] args) throws RunnerException, IOException {
    Report report = new Report();
    for (String name : args.length > 0 ? List.of(args) : new TreeSet<>(Workload.ALL.keySet())) {
      List<Workload.Turn> turns = requireNonNull(Workload.ALL.get(name), name).turns();
      long contenders = turns.stream().map(Workload.Turn::contender).distinct().count();
      int warmUpRounds =
          (int) Math.ceil((double) WARM_UP_MILLIS_EACH * contenders / TURN_MILLIS / turns.size());
      Runner runner =
          new Runner(
              new OptionsBuilder()
                  .include(Turns.class.getName())
                  .param("workload", name)
                  .mode(Mode.AverageTime)
                  .timeUnit(TimeUnit.MICROSECONDS)
                  .forks(FORKS)
                  .jvmArgs("-Xms1g", "-Xmx1g")
                  .addProfiler(GCProfiler.class)
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .warmupIterations(warmUpRounds * turns.size())
                  .warmupTime(TimeValue.milliseconds(TURN_MILLIS))
                  .measurementIterations(ROUNDS * turns.size())
                  .measurementTime(TimeValue.milliseconds(TURN_MILLIS))
                  .build());
      for (BenchmarkResult fork : runner.runSingle().getBenchmarkResults()) {
        int index = 0;
        for (IterationResult iteration : fork.getIterationResults()) {
          report.add(
              turns.get(index++ % turns.size()),
              iteration.getPrimaryResult().getScore(),
              requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
        }
      }
    }
    System.out.print(report.table());
    Files.writeString(
        Jvm.FOLDER.resolve("performance.svg"), report.chart(OrderWorkload.TWENTY_LINES));
  }
}
