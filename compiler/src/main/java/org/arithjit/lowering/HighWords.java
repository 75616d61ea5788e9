package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.ADD;
import static org.arithjit.ir.Opcode.SUBTRACT;

import java.util.function.BinaryOperator;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.runtime.Wide;

/**
 * Keeps {@link Words#high} through sums and choices. Wide columns are mostly just added and
 * compared, and then need no limbs at all. Each method takes the result in limbs.
 */
final class HighWords {
  private final PlanBuilder plan;

  HighWords(PlanBuilder plan) {
    this.plan = plan;
  }

  /** Returns x with its high word, unless it is too wide or too narrow to have one. */
  static Words with(Words x, Op high) {
    return takesOne(x) ? new Words(x.limbs(), x.low(), high) : x;
  }

  /** A bit is left to spare, so that the excess over a signed low word fits a long too. */
  private static boolean takesOne(Words x) {
    return !x.isWord() && x.bits() < Wide.BITS;
  }

  Words ofSum(Words x, Words y, Words sum) {
    return derived(
        x, y, sum, (a, b) -> plan.wrapping(SUBTRACT, plan.wrapping(ADD, a, b), carry(x, y, sum)));
  }

  Words ofDifference(Words x, Words y, Words difference) {
    return derived(
        x,
        y,
        difference,
        (a, b) -> plan.wrapping(ADD, plan.wrapping(SUBTRACT, a, b), carry(difference, y, x)));
  }

  Words ofChoice(Op flag, Words then, Words otherwise, Words chosen) {
    return derived(then, otherwise, chosen, (a, b) -> plan.select(flag, a, b));
  }

  /** Single longs are cheaper to add in limbs, so one operand must have brought a high word. */
  private Words derived(Words x, Words y, Words result, BinaryOperator<Op> high) {
    boolean known =
        x.high() != null ? y.high() != null || y.isWord() : x.isWord() && y.high() != null;
    return known && takesOne(result) ? with(result, high.apply(high(x), high(y))) : result;
  }

  private Op high(Words x) {
    return x.high() != null ? x.high() : plan.signMask(x.low());
  }

  /**
   * Returns -1 if the low words of x and y carry, else 0. They do if both top bits are set, or if
   * either is and the sum's is not.
   */
  private Op carry(Words x, Words y, Words sum) {
    Op lost = plan.and(plan.not(sum.low()), plan.or(x.low(), y.low()));
    return plan.signMask(plan.or(plan.and(x.low(), y.low()), lost));
  }
}
