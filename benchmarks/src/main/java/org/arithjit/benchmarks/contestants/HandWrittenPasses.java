package org.arithjit.benchmarks.contestants;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;

/**
 * Hand-written loops over arrays. A fork passes one formula to a loop, so HotSpot inlines it, and
 * vectorizes the loop where it can.
 */
final class HandWrittenPasses {
  private HandWrittenPasses() {}

  static Pass of(Way way, Workload workload, Rows rows) {
    if (way == Way.JAVA && workload == Workload.POLYNOMIAL) {
      double[] out = new double[rows.size()];
      return new Filling(() -> polynomial(rows.doubles(0), out), row -> out[row]);
    }
    if (way == Way.BIG_NUMBERS && workload == Workload.CHARGE_SCALED) {
      BigDecimal[][] in = {decimals(rows, 0), decimals(rows, 1), decimals(rows, 2)};
      BigDecimal[] out = new BigDecimal[rows.size()];
      return new Filling(() -> charge(in[0], in[1], in[2], out), row -> out[row].movePointRight(2));
    }
    if (way == Way.CHECKED && workload == Workload.LINEAR_1_IN_1000) {
      return new WideLinear(rows);
    }
    Loop.Longs formula = formula(way, workload);
    long[] out = new long[rows.size()];
    return new Filling(
        () -> fill(formula, rows.longs(0), rows.longs(1), rows.longs(2), out), row -> out[row]);
  }

  private static Loop.Longs formula(Way way, Workload workload) {
    return switch (way + " " + workload) {
      case "java linear" -> Formulas::linear;
      case "java mod_div" -> Formulas::modDiv;
      case "java charge_scaled" -> Formulas::chargeInCents;
      case "branch_free mod_div" -> Formulas::modDivBranchFree;
      case "branch_free sixty_nodes" -> Formulas::sixtyNodes;
      case "checked linear" -> Formulas::linearExact;
      case "checked mod_div" -> Formulas::modDivExact;
      case "checked mod_div_1_in_1000" -> Formulas::modDivChecked;
      case "checked charge_scaled" -> Formulas::chargeInCentsExact;
      case "checked full_range" -> Formulas::fullRangeExact;
      default -> throw way.cannotRun(workload);
    };
  }

  private static void fill(Loop.Longs formula, long[] a, long[] b, long[] c, long[] out) {
    for (int row = 0; row < out.length; row++) {
      out[row] = formula.apply(a[row], b[row], c[row]);
    }
  }

  private static void polynomial(double[] a, double[] out) {
    for (int row = 0; row < out.length; row++) {
      out[row] = Formulas.polynomial(a[row]);
    }
  }

  private static void charge(BigDecimal[] a, BigDecimal[] b, BigDecimal[] c, BigDecimal[] out) {
    for (int row = 0; row < out.length; row++) {
      out[row] = Formulas.charge(a[row], b[row], c[row]);
    }
  }

  private static BigDecimal[] decimals(Rows rows, int column) {
    return IntStream.range(0, rows.size())
        .mapToObj(row -> (BigDecimal) rows.boxed(row)[column])
        .toArray(BigDecimal[]::new);
  }

  private record Filling(Runnable loop, IntFunction<Number> results) implements Pass {
    @Override
    public void run() {
      loop.run();
    }

    @Override
    public Number answer(int row) {
      return results.apply(row);
    }
  }

  /** Returns a new column, as arithjit does, with the few results beyond a long kept beside it. */
  private static final class WideLinear implements Pass {
    private final Rows rows;
    private long[] narrow = {};
    private Map<Integer, BigInteger> wide = Map.of();

    WideLinear(Rows rows) {
      this.rows = rows;
    }

    @Override
    public void run() {
      long[] a = rows.longs(0);
      long[] b = rows.longs(1);
      long[] c = rows.longs(2);
      long[] out = new long[a.length];
      wide = new HashMap<>();
      for (int row = 0; row < out.length; row++) {
        if (Formulas.linearOverflows(a[row], b[row], c[row])) {
          wide.put(row, Formulas.linearBig(a[row], b[row], c[row]));
        } else {
          out[row] = Formulas.linear(a[row], b[row], c[row]);
        }
      }
      narrow = out;
    }

    @Override
    public Number answer(int row) {
      return wide.getOrDefault(row, BigInteger.valueOf(narrow[row]));
    }
  }
}
