package org.arithjit.benchmarks.trials;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** The fork's side of a {@link Heat}: it rests before and after each iteration until called. */
@State(Scope.Thread)
public class Turn {
  /** Two ticks of the clock that counts a process's time. */
  private static final Duration IDLE = Duration.ofMillis(20);

  private static final int MAX_WAITS = 100;

  /** Where the heat listens, or 0 to run alone. */
  @Param("0")
  public int port;

  private @Nullable Socket heat;

  @Setup(Level.Iteration)
  public void join() throws IOException {
    if (port != 0 && heat == null) {
      heat = new Socket(InetAddress.getLoopbackAddress(), port);
      heat.setTcpNoDelay(true);
      awaitCompiler();
      rest();
    }
  }

  @TearDown(Level.Iteration)
  public void leave(BenchmarkParams benchmark, IterationParams iteration) throws IOException {
    // After a cold start, HotSpot would go on compiling during the next fork's turn.
    boolean cold =
        iteration.getType() == IterationType.WARMUP || benchmark.getMode() == Mode.SingleShotTime;
    if (heat != null && cold) {
      awaitCompiler();
    }
    rest();
  }

  /**
   * Waits until the JVM is idle. With a backlog in HotSpot, a warm-up would leave the code cold.
   */
  private static void awaitCompiler() {
    ProcessHandle self = ProcessHandle.current();
    for (int i = 0; i < MAX_WAITS; i++) {
      Optional<Duration> before = self.info().totalCpuDuration();
      LockSupport.parkNanos(IDLE.toNanos());
      if (self.info().totalCpuDuration().equals(before)) {
        return;
      }
    }
  }

  private void rest() throws IOException {
    if (heat != null) {
      heat.getOutputStream().write(0);
      if (heat.getInputStream().read() < 0) {
        throw new IOException("the heat was called off");
      }
    }
  }
}
