package org.arithjit.benchmarks.contestants;

import java.util.Arrays;
import java.util.Optional;
import org.arithjit.benchmarks.workloads.Rows;
import org.arithjit.benchmarks.workloads.Workload;

/**
 * The loops that a batch replaces. The unchecked ones assume all that is true of their data, such
 * as that amounts are not negative. Each is written out, so that nothing stands between HotSpot and
 * vectorizing it. Where the faster of two forms depends on the processor, both are here.
 */
public final class HandWrittenLoops {
  private interface OnLongs {
    void fill(long[] a, long[] b, long[] c, long[] out);
  }

  private interface OnDoubles {
    void fill(Rows rows, double[] out);
  }

  /** 365 days, times the four places that a rate adds to the cents. */
  private static final long YEAR = 3_650_000;

  private static final long[] PERCENT_BY_CODE = new long[64];

  static {
    Arrays.fill(PERCENT_BY_CODE, 19);
    long[] listed = {7, 21, 25, 10, 0, 23, 8, 20, 17, 27};
    for (int i = 0; i < listed.length; i++) {
      PERCENT_BY_CODE[5 * i + 1] = listed[i];
    }
  }

  private HandWrittenLoops() {}

  public static boolean has(Way way, Workload workload) {
    return onLongs(way, workload).isPresent() || onDoubles(way, workload).isPresent();
  }

  public static Runnable of(Way way, Workload workload, Rows rows, ResultArray out) {
    if (out.holdsFloats()) {
      OnDoubles loop = onDoubles(way, workload).orElseThrow(() -> way.cannotRun(workload));
      return () -> loop.fill(rows, out.doubles);
    }
    OnLongs loop = onLongs(way, workload).orElseThrow(() -> way.cannotRun(workload));
    return () -> loop.fill(rows.longs(0), rows.longs(1), rows.longs(2), out.longs);
  }

  private static Optional<OnLongs> onLongs(Way way, Workload workload) {
    return Optional.ofNullable(
        switch (way + " " + workload) {
          case "java charge_scaled" -> HandWrittenLoops::charge;
          case "tuned mod_div" -> HandWrittenLoops::modDiv;
          case "java interest" -> HandWrittenLoops::interest;
          case "tuned interest" -> HandWrittenLoops::interestBranchFree;
          case "java tax_bands" -> HandWrittenLoops::tax;
          case "tuned tax_bands" -> HandWrittenLoops::taxBranchFree;
          case "java time_bucket" -> HandWrittenLoops::timeBucket;
          case "java hour_of_day" -> HandWrittenLoops::hour;
          case "tuned hour_of_day" -> HandWrittenLoops::hourInInts;
          case "java unit_price" -> HandWrittenLoops::unitPrice;
          case "tuned unit_price" -> HandWrittenLoops::unitPriceInDoubles;
          case "java linear" -> HandWrittenLoops::linear;
          case "java excess" -> HandWrittenLoops::excess;
          case "tuned excess" -> HandWrittenLoops::excessBranchFree;
          case "java filtered_product" -> HandWrittenLoops::filteredProduct;
          case "tuned filtered_product" -> HandWrittenLoops::filteredProductBranchFree;
          case "java rare_branch" -> HandWrittenLoops::rareBranch;
          case "java rate_by_code" -> HandWrittenLoops::rateByCode;
          case "java nano_hour" -> HandWrittenLoops::nanoHour;
          case "tuned nano_hour" -> HandWrittenLoops::nanoHourInInts;
          case "java lcg" -> HandWrittenLoops::lcg;
          case "java splitmix" -> HandWrittenLoops::splitMix;
          case "checked mod_div_1_in_1000" -> HandWrittenLoops::modDivChecked;
          case "checked full_range" -> HandWrittenLoops::fullRangeChecked;
          default -> null;
        });
  }

  private static Optional<OnDoubles> onDoubles(Way way, Workload workload) {
    return Optional.ofNullable(
        switch (way + " " + workload) {
          case "java polynomial" -> (rows, out) -> polynomial(rows.doubles(0), out);
          case "java discount" -> (rows, out) -> discount(rows.doubles(0), out);
          case "tuned discount" -> (rows, out) -> discountBranchFree(rows.doubles(0), out);
          case "java float_unit_price" ->
              (rows, out) -> floatUnitPrice(rows.longs(0), rows.longs(1), out);
          default -> null;
        });
  }

  private static void charge(long[] price, long[] discount, long[] tax, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (price[i] * (100 - discount[i]) * (100 + tax[i]) + 5000) / 10_000;
    }
  }

  private static void modDiv(long[] a, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = JavaFormulas.modDivBranchFree(a[i], b[i], c[i]);
    }
  }

  /** Rounds half up, and makes the result even after a tie, which leaves no remainder. */
  private static void interest(long[] balance, long[] rate, long[] days, long[] out) {
    for (int i = 0; i < out.length; i++) {
      long raised = balance[i] * rate[i] * days[i] + YEAR / 2;
      long cents = raised / YEAR;
      out[i] = cents * YEAR == raised ? cents & ~1 : cents;
    }
  }

  private static void interestBranchFree(long[] balance, long[] rate, long[] days, long[] out) {
    for (int i = 0; i < out.length; i++) {
      long raised = balance[i] * rate[i] * days[i] + YEAR / 2;
      long cents = raised / YEAR;
      out[i] = cents & ~((raised - cents * YEAR - 1) >>> 63);
    }
  }

  private static void tax(long[] income, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      long cents = income[i];
      if (cents <= 1_257_000) {
        out[i] = 0;
      } else if (cents <= 5_027_000) {
        out[i] = ((cents - 1_257_000) * 20 + 50) / 100;
      } else if (cents <= 12_514_000) {
        out[i] = 754_000 + ((cents - 5_027_000) * 40 + 50) / 100;
      } else {
        out[i] = 3_748_800 + ((cents - 12_514_000) * 45 + 50) / 100;
      }
    }
  }

  /** Each band adds its rise in the rate, in twentieths, on all that lies above its start. */
  private static void taxBranchFree(long[] income, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      long cents = income[i];
      long lower = above(cents, 1_257_000) + above(cents, 5_027_000);
      out[i] = (lower * 4 + above(cents, 12_514_000) + 10) / 20;
    }
  }

  private static void timeBucket(long[] millis, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = millis[i] / 900_000 * 900_000;
    }
  }

  private static void hour(long[] millis, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = millis[i] / 3_600_000 % 24;
    }
  }

  private static void hourInInts(long[] millis, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (int) (millis[i] / 3_600_000) % 24;
    }
  }

  private static void nanoHour(long[] nanos, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = nanos[i] / 3_600_000_000_000L % 24;
    }
  }

  private static void nanoHourInInts(long[] nanos, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (int) (nanos[i] / 3_600_000_000_000L) % 24;
    }
  }

  /** The fused step takes a cent back where only the rounded product has reached a tie. */
  private static void floatUnitPrice(long[] total, long[] quantity, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double price = total[i] / 100.0 / quantity[i];
      double cents = Math.floor(price * 100 + 0.5);
      out[i] = (cents + Math.floor(Math.fma(price, 100, 0.5 - cents))) / 100;
    }
  }

  private static void unitPrice(long[] total, long[] quantity, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (total[i] + (quantity[i] >> 1)) / quantity[i];
    }
  }

  /** Exact for operands this small, and some processors divide doubles much faster than longs. */
  private static void unitPriceInDoubles(long[] total, long[] quantity, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (long) ((double) total[i] / quantity[i] + 0.5);
    }
  }

  private static void linear(long[] a, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i] + c[i] * 3 - a[i];
    }
  }

  private static void polynomial(double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = JavaFormulas.polynomial(a[i]);
    }
  }

  private static void excess(long[] claim, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(claim[i] - 500_000, 0);
    }
  }

  private static void excessBranchFree(long[] claim, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = above(claim[i], 500_000);
    }
  }

  private static void discount(double[] price, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = price[i] > 50 ? price[i] * 0.9 : 0;
    }
  }

  /** HotSpot vectorizes min and max, but no conditional. The cap is zero or beyond any price. */
  private static void discountBranchFree(double[] price, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.min(price[i] * 0.9, Math.max(price[i] - 50, 0) * 1e100);
    }
  }

  private static void filteredProduct(long[] price, long[] quantity, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = quantity[i] > 25 ? price[i] * quantity[i] : 0;
    }
  }

  private static void filteredProductBranchFree(
      long[] price, long[] quantity, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (price[i] * quantity[i]) & ((25 - quantity[i]) >> 63);
    }
  }

  private static void rareBranch(long[] total, long[] quantity, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = quantity[i] > 49 ? (total[i] + (quantity[i] >> 1)) / quantity[i] : total[i];
    }
  }

  private static void rateByCode(long[] price, long[] code, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (price[i] * PERCENT_BY_CODE[(int) code[i]] + 50) / 100;
    }
  }

  private static void lcg(long[] a, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = JavaFormulas.lcg(a[i]);
    }
  }

  private static void splitMix(long[] a, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = JavaFormulas.splitMix(a[i]);
    }
  }

  private static void modDivChecked(long[] a, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = JavaFormulas.modDivChecked(a[i], b[i], c[i]);
    }
  }

  private static void fullRangeChecked(long[] a, long[] b, long[] c, long[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = JavaFormulas.fullRangeExact(a[i], b[i], c[i]);
    }
  }

  private static long above(long value, long threshold) {
    return (value - threshold) & ((threshold - value) >> 63);
  }
}
