package org.arithjit.benchmarks.contestants;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.DoubleToLongFunction;
import java.util.function.Function;
import org.arithjit.benchmarks.workloads.Rows;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Calls a contestant's function once for each row. A fork runs one contestant, so HotSpot inlines
 * every layer here. The blackhole keeps it from merging the calls into vector code.
 */
public interface CallLoop {
  interface Longs {
    long apply(long a, long b, long c);
  }

  interface Doubles {
    double apply(double a, double b, double c);
  }

  interface Integers {
    BigInteger apply(BigInteger a, BigInteger b, BigInteger c);
  }

  interface Decimals {
    BigDecimal apply(BigDecimal a, BigDecimal b, BigDecimal c);
  }

  Number answer(Rows rows, int row);

  void run(Rows rows, Blackhole sink);

  static CallLoop ofIntegers(Integers f) {
    return new OfBoxed(r -> f.apply((BigInteger) r[0], (BigInteger) r[1], (BigInteger) r[2]));
  }

  static CallLoop ofDecimals(Decimals f) {
    return new OfBoxed(r -> f.apply((BigDecimal) r[0], (BigDecimal) r[1], (BigDecimal) r[2]));
  }

  record OfLongs(Longs function) implements CallLoop {
    @Override
    public Number answer(Rows rows, int row) {
      return function.apply(rows.longs(0)[row], rows.longs(1)[row], rows.longs(2)[row]);
    }

    // All in locals, since any overhead here would pull the ratios toward 1.
    @Override
    public void run(Rows rows, Blackhole sink) {
      Longs f = function;
      long[] a = rows.longs(0);
      long[] b = rows.longs(1);
      long[] c = rows.longs(2);
      for (int row = 0; row < a.length; row++) {
        sink.consume(f.apply(a[row], b[row], c[row]));
      }
    }
  }

  record OfDoubles(Doubles function) implements CallLoop {
    @Override
    public Number answer(Rows rows, int row) {
      return function.apply(rows.doubles(0)[row], rows.doubles(1)[row], rows.doubles(2)[row]);
    }

    @Override
    public void run(Rows rows, Blackhole sink) {
      Doubles f = function;
      double[] a = rows.doubles(0);
      double[] b = rows.doubles(1);
      double[] c = rows.doubles(2);
      for (int row = 0; row < a.length; row++) {
        sink.consume(f.apply(a[row], b[row], c[row]));
      }
    }
  }

  record OfDoubleToLong(DoubleToLongFunction function) implements CallLoop {
    @Override
    public Number answer(Rows rows, int row) {
      return function.applyAsLong(rows.doubles(0)[row]);
    }

    @Override
    public void run(Rows rows, Blackhole sink) {
      DoubleToLongFunction f = function;
      for (double a : rows.doubles(0)) {
        sink.consume(f.applyAsLong(a));
      }
    }
  }

  record OfBoxed(Function<Number[], Number> function) implements CallLoop {
    @Override
    public Number answer(Rows rows, int row) {
      return function.apply(rows.boxed(row));
    }

    @Override
    public void run(Rows rows, Blackhole sink) {
      for (int row = 0; row < rows.size(); row++) {
        sink.consume(answer(rows, row));
      }
    }
  }
}
