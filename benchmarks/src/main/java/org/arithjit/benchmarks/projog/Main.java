package org.arithjit.benchmarks.projog;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Runs this package's benchmarks, and prints each ratio with the verdict on its target. A ratio is
 * of the best iterations, since a shared machine only ever adds time.
 */
public final class Main {
  /** The contestants take turns, a fork each, since a shared machine's speed drifts. */
  private static final int ROUNDS = 3;

  private static final double NO_TARGET = 0;

  private final Map<String, ListStatistics> times = new LinkedHashMap<>();

  private Main() {}

  /** Takes what to measure, such as {@code tak}, {@code random_10} or {@code consult}, or all. */
  public static void main(String[] args) throws Exception {
    List<String> rows = List.of(args);
    for (Program program : Program.values()) {
      if (rows.isEmpty() || rows.contains(program.label())) {
        new Main().program(program);
      }
    }
    for (GoalBenchmark.Goal goal : GoalBenchmark.Goal.values()) {
      if (rows.isEmpty() || rows.contains(goal.name().toLowerCase(Locale.ROOT))) {
        new Main().goal(goal, "true");
        new Main().goal(goal, "false");
      }
    }
    if (rows.isEmpty() || rows.contains("consult")) {
      new Main().consult();
    }
  }

  private void program(Program program) throws RunnerException, IOException, InterruptedException {
    boolean swi = SwiProlog.isInstalled();
    // Queens is close to its bound, and its forks differ by several percent.
    int rounds = program == Program.QUEENS ? 3 * ROUNDS : ROUNDS;
    for (int round = 0; round < rounds; round++) {
      run(benchmark("ProgramBenchmark").param("program", program.name()));
      if (swi) {
        SwiProlog.times(program).forEach(of("SWI-Prolog")::addValue);
      }
    }
    show(program.label() + ", in microseconds");
    boolean whole = program != Program.MANDELBROT && program != Program.QUEENS;
    speedup("STOCK", whole ? 30 : program == Program.MANDELBROT ? 10 : 1);
    if (swi) {
      speedup("SWI-Prolog", whole ? 5 : NO_TARGET);
    }
    slowdown("byHand", whole ? 3 : NO_TARGET);
  }

  private void goal(GoalBenchmark.Goal goal, String preprocessed) throws RunnerException {
    for (int round = 0; round < ROUNDS; round++) {
      run(
          benchmark("GoalBenchmark")
              .param("goal", goal.name())
              .param("preprocessed", preprocessed));
    }
    show(goal.text + ", preprocessed " + preprocessed + ", in nanoseconds");
    speedup("STOCK", goal.isPure() ? NO_TARGET : 1);
  }

  private void consult() throws RunnerException {
    for (int round = 0; round < ROUNDS; round++) {
      run(benchmark("ConsultBenchmark"));
    }
    show("consult, in milliseconds");
    slowdown("STOCK", 1.1);
  }

  private static ChainedOptionsBuilder benchmark(String name) {
    return new OptionsBuilder().include("projog." + name).shouldFailOnError(true);
  }

  private void run(ChainedOptionsBuilder options) throws RunnerException {
    for (RunResult result : new Runner(options.verbosity(VerboseMode.SILENT).build()).run()) {
      String vm = result.getParams().getParam("vm");
      ListStatistics all = of(vm == null ? result.getPrimaryResult().getLabel() : vm);
      for (var iteration : result.getAggregatedResult().getIterationResults()) {
        all.addValue(iteration.getPrimaryResult().getScore());
      }
    }
  }

  private ListStatistics of(String contestant) {
    return times.computeIfAbsent(contestant, name -> new ListStatistics());
  }

  private void show(String title) {
    System.out.println(title);
    for (String name : times.keySet()) {
      double best = of(name).getMin();
      double median = of(name).getPercentile(50);
      System.out.printf(Locale.ROOT, "  %-10s best %9.1f, median %9.1f%n", name, best, median);
    }
  }

  private void speedup(String other, double least) {
    double ratio = of(other).getMin() / of("COMPILED").getMin();
    judge(ratio, "speed of " + other, least, ratio >= least);
  }

  private void slowdown(String other, double most) {
    double ratio = of("COMPILED").getMin() / of(other).getMin();
    judge(ratio, "time of " + other, most, ratio <= most);
  }

  private static void judge(double ratio, String what, double target, boolean met) {
    String verdict = target == NO_TARGET ? "" : ", target " + target + (met ? ": met" : ": MISSED");
    System.out.printf(Locale.ROOT, "  %.2f times the %s%s%n", ratio, what, verdict);
  }
}
