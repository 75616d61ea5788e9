package org.arithjit.benchmarks.trials;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.arithjit.Counter;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Counts what the calling thread allocates within the runs, and the rows that each path computes.
 * JMH's own profiler adds the harness's garbage, so it cannot show an exact zero.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Meters {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  public long bytes;
  public long runs;
  public long vectorRows;
  public long scalarRows;
  public long exactRows;

  @Setup(Level.Iteration)
  public void reset() {
    bytes = 0;
    runs = 0;
    vectorRows = 0;
    scalarRows = 0;
    exactRows = 0;
  }

  void measure(Trial trial, Blackhole sink) {
    addRows(trial, -1);
    start();
    trial.run(sink);
    stop();
    addRows(trial, 1);
  }

  void start() {
    bytes -= THREADS.getCurrentThreadAllocatedBytes();
  }

  void stop() {
    bytes += THREADS.getCurrentThreadAllocatedBytes();
    runs++;
  }

  private void addRows(Trial trial, int sign) {
    vectorRows += sign * trial.count(Counter.VECTOR_ROWS);
    scalarRows += sign * trial.count(Counter.SCALAR_ROWS);
    exactRows += sign * trial.count(Counter.EXACT_ROWS);
  }
}
