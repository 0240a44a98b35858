package io.codecbind.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Gives each JMH iteration to the next of a workload's turns. A shared machine's speed can halve
 * within seconds, so only times that were taken side by side make a ratio.
 */
@State(Scope.Benchmark)
public class Turns {
  @Param("orders")
  public String workload = "";

  private final List<Callable<?>> tasks = new ArrayList<>();
  private Callable<?> task = () -> this;
  private int iteration;

  @Setup(Level.Trial)
  public void prepare() throws Exception {
    Crowd.exercise();
    Workload chosen = requireNonNull(Workload.ALL.get(workload));
    for (Workload.Turn turn : chosen.turns()) {
      tasks.add(chosen.prepare(turn));
    }
  }

  @Setup(Level.Iteration)
  public void next() {
    task = tasks.get(iteration++ % tasks.size());
  }

  @Benchmark
  public Object run() throws Exception {
    return task.call();
  }
}
