package org.arithjit.benchmarks.contestants;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.BinaryOperator;
import org.arithjit.benchmarks.contestants.CallLoop.OfDoubles;
import org.arithjit.benchmarks.contestants.CallLoop.OfLongs;
import org.arithjit.benchmarks.workloads.Workload;

/** Hand-written Java behind the same interfaces as arithjit's typed evaluators. */
final class HandWrittenCalls {
  /** The exact value of the float. */
  private static final BigDecimal NINE_TENTHS = new BigDecimal(Double.parseDouble("0.9"));

  private HandWrittenCalls() {}

  static CallLoop of(Way way, Workload workload) {
    return switch (way) {
      case JAVA -> unchecked(workload);
      case TUNED -> branchFree(workload);
      case CHECKED -> checked(workload);
      default -> bigNumbers(workload);
    };
  }

  private static CallLoop unchecked(Workload workload) {
    return switch (workload) {
      case INTEGER -> new CallLoop.OfDoubleToLong(a -> (long) a);
      case TRUNCATE -> new OfDoubles((a, b, c) -> JavaFormulas.truncate(a));
      case FLOOR -> new OfDoubles((a, b, c) -> Math.floor(a));
      case CEILING -> new OfDoubles((a, b, c) -> Math.ceil(a));
      case ROUND -> new OfDoubles((a, b, c) -> JavaFormulas.round(a));
      case QUOTIENT -> new OfLongs((a, b, c) -> a / b);
      case DIV -> new OfLongs((a, b, c) -> Math.floorDiv(a, b));
      case REM -> new OfLongs((a, b, c) -> a % b);
      case MOD -> new OfLongs((a, b, c) -> Math.floorMod(a, b));
      case DIV_CONSTANT -> new OfLongs((a, b, c) -> Math.floorDiv(a, 1000L));
      case MOD_CONSTANT -> new OfLongs((a, b, c) -> Math.floorMod(a, 1000L));
      case MOD_DIV, MOD_DIV_1_IN_100 -> new OfLongs(JavaFormulas::modDiv);
      case CALENDAR -> new OfLongs(JavaFormulas::calendar);
      case POLYNOMIAL -> new OfDoubles((a, b, c) -> JavaFormulas.polynomial(a));
      case CHARGE_SCALED -> new OfLongs(JavaFormulas::chargeInCents);
      case LCG -> new OfLongs((a, b, c) -> JavaFormulas.lcg(a));
      case SPLITMIX -> new OfLongs((a, b, c) -> JavaFormulas.splitMix(a));
      default -> throw Way.JAVA.cannotRun(workload);
    };
  }

  private static CallLoop branchFree(Workload workload) {
    return new OfLongs(
        switch (workload) {
          case DIV -> (a, b, c) -> JavaFormulas.div(a, b);
          case MOD -> (a, b, c) -> JavaFormulas.mod(a, b);
          case DIV_CONSTANT -> (a, b, c) -> JavaFormulas.divByPositive(a, 1000);
          case MOD_CONSTANT -> (a, b, c) -> JavaFormulas.modByPositive(a, 1000);
          case MOD_DIV, MOD_DIV_1_IN_100 -> JavaFormulas::modDivBranchFree;
          default -> throw Way.TUNED.cannotRun(workload);
        });
  }

  private static CallLoop checked(Workload workload) {
    if (workload != Workload.MOD_DIV_1_IN_100) {
      throw Way.CHECKED.cannotRun(workload);
    }
    return new OfLongs(JavaFormulas::modDivChecked);
  }

  private static CallLoop bigNumbers(Workload workload) {
    return switch (workload) {
      case PRODUCT_MOD -> new OfLongs(JavaFormulas::productMod);
      case BIG_INTEGERS -> CallLoop.ofIntegers(JavaFormulas::bigIntegers);
      case CHARGE, BIG_DECIMALS -> CallLoop.ofDecimals(JavaFormulas::charge);
      case EXCHANGE -> CallLoop.ofDecimals(JavaFormulas::exchange);
      case COMPOUND -> ofTwo(JavaFormulas::compound);
      case MARKUP ->
          new CallLoop.OfBoxed(row -> JavaFormulas.markup((BigDecimal) row[0], row[1].longValue()));
      case FLOAT_TAX -> new CallLoop.OfBoxed(row -> JavaFormulas.floatTax((BigDecimal) row[0]));
      case CURRENCIES -> ofTwoAndACount(JavaFormulas::converted);
      case LOAN -> ofTwoAndACount(JavaFormulas::payment);
      case PRESENT_VALUE -> ofTwoAndACount(JavaFormulas::presentValue);
      case CASH_FLOWS -> ofTwo(JavaFormulas::cashFlows);
      case WIDE_RATIO -> new CallLoop.OfBoxed(row -> row[0].doubleValue() / row[1].doubleValue());
      case WIDE_SUM -> ofTwo(BigDecimal::add);
      case WIDE_PRODUCT -> ofTwo((a, b) -> a.multiply(b).setScale(18, RoundingMode.HALF_UP));
      case WIDE_QUOTIENT -> ofTwo((a, b) -> a.divide(b, 18, RoundingMode.HALF_UP));
      case FLOAT_LITERAL -> ofTwo((a, b) -> a.multiply(NINE_TENTHS));
      default -> throw Way.BIG_NUMBERS.cannotRun(workload);
    };
  }

  private interface Counted {
    Number apply(BigDecimal a, BigDecimal b, int count);
  }

  private static CallLoop ofTwoAndACount(Counted f) {
    return new CallLoop.OfBoxed(
        row -> f.apply((BigDecimal) row[0], (BigDecimal) row[1], row[2].intValue()));
  }

  private static CallLoop ofTwo(BinaryOperator<BigDecimal> f) {
    return new CallLoop.OfBoxed(row -> f.apply((BigDecimal) row[0], (BigDecimal) row[1]));
  }
}
