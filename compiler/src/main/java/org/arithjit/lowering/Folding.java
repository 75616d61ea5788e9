package org.arithjit.lowering;

import java.util.Map;
import java.util.Objects;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/** Ends a loop's plan with a {@link Fold} of what it would have stored. */
final class Folding {
  private final PlanBuilder plan;
  private final Masks masks;
  private final Layout layout;
  private final Fold fold;
  private final Map<Integer, Op> stored;
  private final Op rows;

  /** Takes the value of each of the layout's lanes, and the mask of the rows to fold. */
  Folding(PlanBuilder plan, Layout layout, Fold fold, Map<Integer, Op> stored, Op rows) {
    this.rows = rows;
    this.plan = plan;
    this.masks = new Masks(plan);
    this.layout = layout;
    this.fold = fold;
    this.stored = stored;
  }

  void fold(int result, @Nullable TwoScales scales) {
    int column = layout.column(result);
    Shape shape = layout.results().get(result);
    Op value = stored(Layout.value(column));
    Op ownScale = stored.getOrDefault(Layout.ownScale(column), plan.constant(shape.ownScale()));
    Op counted = counted(column, fold.masked().contains(result));
    Op isFloat = plan.constant(0);
    if (shape.isHeldAsDouble() && fold.combine() != Opcode.ADD) {
      Op bits = plan.toBits(value);
      value = plan.xor(bits, plan.and(plan.signMask(bits), plan.constant(Long.MAX_VALUE)));
    } else if (shape.isHeldAsDouble()) {
      isFloat = plan.not(plan.signMask(ownScale));
      plan.store(Layout.value(column), masks.orElse(counted, withAnyZero(value), 0));
      value = plan.constant(0);
      ownScale = plan.constant(Scaled.INTEGER);
    } else if (shape.mayHoldFloats()) {
      isFloat = masks.less(ownScale, plan.constant(Scaled.INTEGER));
      Op bits = masks.orElse(counted, plan.and(isFloat, value), 0);
      plan.store(Layout.value(column), plan.fromBits(bits));
      value = plan.and(plan.not(isFloat), value);
    }
    long identity = Fold.identity(fold.combine());
    value = masks.orElse(counted, value, identity);
    Op upper =
        shape.isWide()
            ? masks.orElse(counted, stored(Layout.upper(column)), identity)
            : plan.constant(0);
    if (fold.storesWords(shape)) {
      plan.store(Layout.value(column), value);
      plan.store(Layout.upper(column), upper);
      value = plan.constant(0);
      upper = value;
    }
    int first = result * Fold.SLOTS;
    foldInHalves(first + Fold.VALUE, fold.combine(), value);
    foldInHalves(first + Fold.UPPER, Opcode.ADD, upper);
    Op atScale = plan.constant(0);
    if (scales != null && fold.sums(shape, Shape.Form.MIXED)) {
      atScale = plan.and(counted, scales.larger());
      ownScale = plan.constant(scales.smaller());
    } else if (shape.isMixed()) {
      ownScale = masks.orElse(counted, ownScale, Scaled.INTEGER);
    }
    Op any = fold.overlooksMask(result, shape) ? counted(column, false) : counted;
    fold(first + Fold.ANY, Opcode.OR, mindsNoRows(shape, ownScale) ? any : plan.constant(-1));
    fold(first + Fold.ANY_FLOAT, Opcode.OR, plan.and(counted, isFloat));
    fold(first + Fold.OWN_SCALE, Opcode.MAX, ownScale);
    fold(first + Fold.ANY_AT_SCALE, Opcode.OR, atScale);
  }

  /**
   * A sum does not mind -0.0. Without the step that drops it, a term and its check share a mask.
   */
  private static Op withAnyZero(Op real) {
    boolean drops = real.code() == Opcode.ADD && real.operand(1).payload().equals(0.0);
    return drops ? real.operand(0) : real;
  }

  /** A sum of no rows is the integer 0, as the own scale says itself unless it is a decimal's. */
  private boolean mindsNoRows(Shape shape, Op ownScale) {
    return fold.combine() != Opcode.ADD
        || shape.mayHoldFloats()
        || (ownScale.isConstant() && !ownScale.is(Scaled.INTEGER));
  }

  private void fold(int slot, Opcode combine, Op term) {
    plan.pure(Opcode.FOLD, Sort.NONE, new Fold.Slot(slot, combine), term);
  }

  private void foldInHalves(int slot, Opcode combine, Op term) {
    boolean carries = combine == Opcode.ADD && term.range().bits() + Fold.ROW_BITS > 63;
    fold(slot, combine, term);
    fold(slot + Fold.HIGH, Opcode.ADD, carries ? plan.shiftRight(term, 32) : plan.constant(0));
  }

  /** Returns the mask of the rows that have a value in a result. */
  private Op counted(int column, boolean masked) {
    Op present = plan.and(rows, stored.getOrDefault(Layout.present(column), rows));
    return masked
        ? plan.and(present, plan.input(Layout.present(column), Sort.LONG, Range.ofBits(0)))
        : present;
  }

  private Op stored(int lane) {
    return Objects.requireNonNull(stored.get(lane));
  }
}
