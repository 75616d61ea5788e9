package org.arithjit.benchmarks.contestants;

import java.util.stream.Stream;
import org.arithjit.benchmarks.contestants.Loop.OfDoubles;
import org.arithjit.benchmarks.contestants.Loop.OfLongs;
import org.arithjit.benchmarks.workloads.Workload;

/** Hand-written Java behind the same interfaces as arithjit's typed evaluators. */
final class HandWrittenCalls {
  private HandWrittenCalls() {}

  static Loop of(Way way, Workload workload) {
    return switch (way) {
      case JAVA -> unchecked(workload);
      case BRANCH_FREE -> branchFree(workload);
      case CHECKED -> checked(workload);
      default -> bigNumbers(workload);
    };
  }

  private static Loop unchecked(Workload workload) {
    return switch (workload) {
      case INTEGER -> new Loop.OfDoubleToLong(a -> (long) a);
      case TRUNCATE -> new OfDoubles((a, b, c) -> Formulas.truncate(a));
      case FLOOR -> new OfDoubles((a, b, c) -> Math.floor(a));
      case CEILING -> new OfDoubles((a, b, c) -> Math.ceil(a));
      case ROUND -> new OfDoubles((a, b, c) -> Formulas.round(a));
      case QUOTIENT -> new OfLongs((a, b, c) -> a / b);
      case DIV -> new OfLongs((a, b, c) -> Math.floorDiv(a, b));
      case REM -> new OfLongs((a, b, c) -> a % b);
      case MOD -> new OfLongs((a, b, c) -> Math.floorMod(a, b));
      case DIV_CONSTANT -> new OfLongs((a, b, c) -> Math.floorDiv(a, 1000L));
      case MOD_CONSTANT -> new OfLongs((a, b, c) -> Math.floorMod(a, 1000L));
      case MOD_DIV, MOD_DIV_1_IN_100 -> new OfLongs(Formulas::modDiv);
      case CALENDAR -> new OfLongs(Formulas::calendar);
      case POLYNOMIAL -> new OfDoubles((a, b, c) -> Formulas.polynomial(a));
      case CHARGE_SCALED -> new OfLongs(Formulas::chargeInCents);
      case CALL_SITE -> Loop.inTurns(twentyClasses().<Loop>map(OfLongs::new).toList());
      default -> throw Way.JAVA.cannotRun(workload);
    };
  }

  private static Loop branchFree(Workload workload) {
    return new OfLongs(
        switch (workload) {
          case DIV -> (a, b, c) -> Formulas.div(a, b);
          case MOD -> (a, b, c) -> Formulas.mod(a, b);
          case DIV_CONSTANT -> (a, b, c) -> Formulas.divByPositive(a, 1000);
          case MOD_CONSTANT -> (a, b, c) -> Formulas.modByPositive(a, 1000);
          case MOD_DIV, MOD_DIV_1_IN_100 -> Formulas::modDivBranchFree;
          default -> throw Way.BRANCH_FREE.cannotRun(workload);
        });
  }

  private static Loop checked(Workload workload) {
    if (workload != Workload.MOD_DIV_1_IN_100) {
      throw Way.CHECKED.cannotRun(workload);
    }
    return new OfLongs(Formulas::modDivChecked);
  }

  private static Loop bigNumbers(Workload workload) {
    return switch (workload) {
      case MOD_DIV_1_IN_100 -> new OfLongs(Formulas::modDivBig);
      case PRODUCT_MOD -> new OfLongs(Formulas::productMod);
      case BIG_INTEGERS -> Loop.ofIntegers(Formulas::bigIntegers);
      case CHARGE, BIG_DECIMALS -> Loop.ofDecimals(Formulas::charge);
      default -> throw Way.BIG_NUMBERS.cannotRun(workload);
    };
  }

  /** Written out, since one lambda that captured the constant would be a single class. */
  private static Stream<Loop.Longs> twentyClasses() {
    return Stream.of(
        (a, b, c) -> a * b + c * 2,
        (a, b, c) -> a * b + c * 3,
        (a, b, c) -> a * b + c * 4,
        (a, b, c) -> a * b + c * 5,
        (a, b, c) -> a * b + c * 6,
        (a, b, c) -> a * b + c * 7,
        (a, b, c) -> a * b + c * 8,
        (a, b, c) -> a * b + c * 9,
        (a, b, c) -> a * b + c * 10,
        (a, b, c) -> a * b + c * 11,
        (a, b, c) -> a * b + c * 12,
        (a, b, c) -> a * b + c * 13,
        (a, b, c) -> a * b + c * 14,
        (a, b, c) -> a * b + c * 15,
        (a, b, c) -> a * b + c * 16,
        (a, b, c) -> a * b + c * 17,
        (a, b, c) -> a * b + c * 18,
        (a, b, c) -> a * b + c * 19,
        (a, b, c) -> a * b + c * 20,
        (a, b, c) -> a * b + c * 21);
  }
}
