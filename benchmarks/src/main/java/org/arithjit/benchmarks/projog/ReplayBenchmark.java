package org.arithjit.benchmarks.projog;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.projog.api.QueryPlan;

/** Runs the programs in stock Projog with free arithmetic, to show what all the rest costs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Fork(2)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the setup.
public class ReplayBenchmark {
  @Param public Program program;
  private QueryPlan query;

  @Setup
  public void load() throws IOException {
    Tape tape = new Tape();
    query = program.load(tape.createVm());
    tape.play();
    program.check(query);
  }

  @Benchmark
  public long run() {
    return query.findFirstAsLong();
  }
}
