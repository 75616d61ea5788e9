package org.arithjit.benchmarks.trials;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Counts what the calling thread allocates within the runs. JMH's own profiler adds the harness's
 * garbage, so it cannot show an exact zero.
 */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Allocation {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  public long bytes;
  public long runs;

  @Setup(Level.Iteration)
  public void reset() {
    bytes = 0;
    runs = 0;
  }

  void start() {
    bytes -= THREADS.getCurrentThreadAllocatedBytes();
  }

  void stop() {
    bytes += THREADS.getCurrentThreadAllocatedBytes();
    runs++;
  }
}
