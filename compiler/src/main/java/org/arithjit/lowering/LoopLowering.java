package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.SUBTRACT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.runtime.Scaled;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a plan for a loop over rows, where a branch on the data would mispredict. A flag becomes
 * a mask of -1 or 0, and a choice a blend. An op that ran under a flag now always runs, on harmless
 * operands where the flag is false; only a call keeps its branch.
 */
public final class LoopLowering {
  private final PlanBuilder plan = new PlanBuilder();
  private final Map<Op, Op> rewritten = new HashMap<>();
  private final Map<Integer, Op> stored = new TreeMap<>();
  private Op active = plan.constant(-1);

  private LoopLowering() {}

  /** Returns the loop form of a plan, which stores its results or, if given a fold, folds them. */
  public static Plan lower(Plan scalar, @Nullable Fold fold) {
    LoopLowering loop = new LoopLowering();
    scalar.ops().forEach(loop::take);
    if (scalar.layout().puts()) {
      return loop.put(scalar.layout());
    } else if (fold == null) {
      loop.stored.forEach(loop.plan::store);
      return loop.plan.finish(scalar.layout());
    }
    for (int result = 0; result < scalar.layout().results().size(); result++) {
      loop.fold(scalar.layout(), result, fold);
    }
    return loop.plan.finish(scalar.layout().folded(fold));
  }

  private void take(Op op) {
    Op when = op.when();
    active = when == null ? plan.constant(-1) : lane(when);
    if (op.sort() == Sort.NONE) {
      effect(op, lane(op.operand(0)));
    } else {
      rewritten.put(op, op.operands().isEmpty() ? leaf(op) : value(op));
    }
  }

  private Op leaf(Op op) {
    if (op.code() == Opcode.INPUT) {
      return plan.input(op.index(), op.sort(), op.range());
    }
    return op.sort() == Sort.FLAG
        ? plan.constant(op.is(true) ? -1 : 0)
        : plan.pure(op.code(), op.sort(), op.payload());
  }

  private void effect(Op op, Op x) {
    switch (op.code()) {
      case STORE -> stored.put(op.index(), x);
      case REQUIRE_RANGE -> plan.requireRange(List.of(lanes(op)), (Range) op.payload());
      case REQUIRE_NONZERO -> plan.requireNonzero(nonzero(x));
      case REQUIRE_BELOW -> plan.requireBelow(harmless(x, 0), op.index());
      case REQUIRE_FINITE -> plan.guard(op.code(), harmless(x, 0));
      default -> plan.requireBelow(harmless(plan.not(x), 0), 0);
    }
  }

  private Op value(Op op) {
    Op x = lane(op.operand(0));
    Op y = lane(op.operand(op.operands().size() - 1));
    if (op.dividesLongs()) {
      return plan.divide(op.code(), op.payload(), op.isChecked() ? harmless(x, 0) : x, nonzero(y));
    }
    return switch (op.code()) {
      case ADD, SUBTRACT, MULTIPLY ->
          op.isChecked()
              ? plan.exactly(op.code(), harmless(x, 0), harmless(y, 0))
              : plan.wrapping(op.code(), x, y);
      case AND -> conjunction(op);
      case OR -> disjunction(op, x, y);
      case XOR ->
          op.operand(0).code() == Opcode.LESS && y.is(-1) ? notLess(op.operand(0)) : plan.xor(x, y);
      case LESS -> less(x, y);
      case EQUAL -> isZero(x.sort() == Sort.DOUBLE ? differenceBits(x, y) : plan.xor(x, y));
      case SELECT -> select(op, x, lane(op.operand(1)), y);
      case NARROW -> plan.narrow(harmless(x, 0), op.index());
      case TO_LONG -> plan.toLong(harmless(x, 0), op.index());
      case CALL ->
          plan.where(
              plan.less(active, plan.constant(0)),
              () -> plan.call(op.sort(), op.isChecked(), (Op.Callee) op.payload(), lanes(op)));
      default -> plan.pure(op.code(), op.sort(), op.payload(), lanes(op));
    };
  }

  /** The last op takes both words, so no lane is left for the upper one. */
  private Plan put(Layout layout) {
    int lane = Layout.value(layout.column(0));
    Op low = Objects.requireNonNull(stored.remove(lane));
    Op excess = stored.remove(Layout.upper(layout.column(0)));
    Op sign = plan.signMask(low);
    Op high = excess == null ? sign : plan.wrapping(Opcode.ADD, excess, sign);
    stored.forEach(plan::store);
    plan.pure(Opcode.STORE, Sort.NONE, lane, low, high);
    return plan.finish(layout.withResults(List.of(layout.results().get(0).inWords(1))));
  }

  private void fold(Layout layout, int result, Fold fold) {
    int column = layout.column(result);
    Shape shape = layout.results().get(result);
    Op value = stored(Layout.value(column));
    Op ownScale = stored.getOrDefault(Layout.ownScale(column), plan.constant(shape.ownScale()));
    active = counted(column, fold.masked().contains(result));
    Op isFloat = plan.constant(0);
    if (shape.isHeldAsDouble()) {
      isFloat = plan.not(plan.signMask(ownScale));
      plan.store(Layout.value(column), harmless(value, 0));
      value = plan.constant(0);
      ownScale = plan.constant(Scaled.INTEGER);
    } else if (shape.mayHoldFloats()) {
      isFloat = less(ownScale, plan.constant(Scaled.INTEGER));
      plan.store(Layout.value(column), plan.fromBits(harmless(plan.and(isFloat, value), 0)));
      value = plan.and(plan.not(isFloat), value);
    }
    long identity = Fold.identity(fold.combine());
    value = harmless(value, identity);
    Op upper = shape.isWide() ? harmless(stored(Layout.upper(column)), identity) : plan.constant(0);
    if (fold.storesWords(shape)) {
      plan.store(Layout.value(column), value);
      plan.store(Layout.upper(column), upper);
      value = plan.constant(0);
      upper = value;
    }
    int first = result * Fold.SLOTS;
    foldInHalves(first + Fold.VALUE, fold.combine(), value);
    foldInHalves(first + Fold.UPPER, Opcode.ADD, upper);
    Op any = fold.overlooksMask(result, shape) ? counted(column, false) : active;
    fold(first + Fold.ANY, Opcode.OR, fold.sums(shape, Shape.Form.LONG) ? plan.constant(-1) : any);
    fold(first + Fold.ANY_FLOAT, Opcode.OR, plan.and(active, isFloat));
    fold(
        first + Fold.OWN_SCALE,
        Opcode.MAX,
        ownScale.isConstant() ? ownScale : harmless(ownScale, Scaled.INTEGER));
  }

  /** Returns the mask of the rows that have a value in a result. */
  private Op counted(int column, boolean masked) {
    Op present = stored.getOrDefault(Layout.present(column), plan.constant(-1));
    return masked
        ? plan.and(present, plan.input(Layout.present(column), Sort.LONG, Range.ofBits(0)))
        : present;
  }

  private Op stored(int lane) {
    return Objects.requireNonNull(stored.get(lane));
  }

  private void foldInHalves(int slot, Opcode combine, Op term) {
    boolean carries = combine == Opcode.ADD && term.range().bits() + Fold.ROW_BITS > 63;
    fold(slot, combine, term);
    fold(slot + Fold.HIGH, Opcode.ADD, carries ? plan.shiftRight(term, 32) : plan.constant(0));
  }

  private void fold(int slot, Opcode combine, Op term) {
    plan.pure(Opcode.FOLD, Sort.NONE, new Fold.Slot(slot, combine), term);
  }

  /**
   * A conditional is null where its one nullable branch is taken and is null. That takes fewer
   * steps than where it is not, and null masks hold it so.
   */
  private Op disjunction(Op op, Op x, Op y) {
    for (int side = 0; side < 2 && op.sort() == Sort.FLAG; side++) {
      Op branch = op.operand(side);
      Op other = op.operand(1 - side);
      if (branch.code() == Opcode.AND
          && (negates(other, branch.operand(0)) || negates(branch.operand(0), other))) {
        return plan.not(plan.and(lane(branch.operand(0)), plan.not(lane(branch.operand(1)))));
      }
    }
    return isSign(x) && isSign(y)
        ? plan.signMask(plan.or(x.operand(0), y.operand(0)))
        : plan.or(x, y);
  }

  private static boolean negates(Op flag, Op other) {
    return flag.code() == Opcode.XOR && flag.operand(0) == other && flag.operand(1).is(true);
  }

  /** Two thresholds on one value, side by side, are one test. */
  private Op conjunction(Op op) {
    Op left = op.operand(0);
    boolean chained = left.code() == Opcode.AND;
    Op within = between(chained ? left.operand(1) : left, op.operand(1));
    if (within == null) {
      return and(lane(left), lane(op.operand(1)));
    }
    return chained ? and(lane(left.operand(0)), within) : within;
  }

  /** Masks are signs spread out, so they can be joined first and spread once. */
  private Op and(Op x, Op y) {
    return isSign(x) && isSign(y)
        ? plan.signMask(plan.and(x.operand(0), y.operand(0)))
        : plan.and(x, y);
  }

  /**
   * Returns the mask of {@code low <= x < high}, or null for other flags. If all three are less
   * than 2^32 apart, the low word of x - low is below high - low just there.
   */
  private @Nullable Op between(Op first, Op second) {
    Threshold a = Threshold.of(first);
    Threshold b = Threshold.of(second);
    if (a == null || b == null || a.x() != b.x() || a.below() == b.below()) {
      return null;
    }
    Op x = lane(a.x());
    Range limits = a.below() ? new Range(b.at(), a.at()) : new Range(a.at(), b.at());
    if (limits.min() >= limits.max() || x.range().hull(limits).width() > Integer.SIZE) {
      return null;
    }
    Op above = plan.wrapping(SUBTRACT, x, plan.constant(limits.min()));
    return less(
        plan.and(above, plan.constant(0xFFFF_FFFFL)), plan.constant(limits.max() - limits.min()));
  }

  private Op less(Op x, Op y) {
    if (x.sort() == Sort.DOUBLE) {
      return plan.signMask(differenceBits(x, y));
    }
    Op difference = plan.wrapping(SUBTRACT, x, y);
    if (y.is(0) || subtracts(x, y)) {
      return plan.signMask(difference);
    }
    // The sign of a wrapped difference is wrong if the operands' signs differ and x's changed.
    Op wrapped = plan.and(plan.xor(x, y), plan.xor(difference, x));
    return plan.signMask(plan.xor(difference, wrapped));
  }

  /** Beside a constant, x ≥ y is y < x + 1 at no cost. */
  private Op notLess(Op less) {
    Op x = lane(less.operand(0));
    Op y = lane(less.operand(1));
    if (x.sort() == Sort.LONG && x.isConstant() && !x.is(Long.MAX_VALUE)) {
      return less(y, plan.constant(x.value() + 1));
    } else if (x.sort() == Sort.LONG
        && y.isConstant()
        && !y.is(Long.MIN_VALUE)
        && subtracts(plan.constant(y.value() - 1), x)) {
      return less(plan.constant(y.value() - 1), x);
    }
    return plan.not(lane(less));
  }

  private static boolean isSign(Op x) {
    return x.code() == Opcode.SHIFT_RIGHT && x.index() == 63;
  }

  private static boolean subtracts(Op x, Op y) {
    return !x.range().minus(y.range()).mayOverflow();
  }

  /**
   * Finite floats differ by zero only if equal. That zero is negative only for -0.0 - 0.0, and
   * adding 0.0 takes the sign off.
   */
  private Op differenceBits(Op x, Op y) {
    Op difference = plan.subtract(x, y);
    boolean signed = !x.isConstant() && !(y.isConstant() && (Double) y.payload() != 0);
    return plan.toBits(signed ? plan.add(difference, plan.real(0)) : difference);
  }

  /** Only zero has a clear sign bit both as it is and negated. */
  private Op isZero(Op x) {
    return x.range().min() >= 0
        ? plan.signMask(plan.wrapping(SUBTRACT, x, plan.constant(1)))
        : plan.not(plan.signMask(plan.or(x, plan.wrapping(SUBTRACT, plan.constant(0), x))));
  }

  private Op select(Op op, Op mask, Op then, Op otherwise) {
    Opcode extreme = Op.extreme(op.operand(0), op.operand(1), op.operand(2));
    if (extreme != null && (op.sort() == Sort.DOUBLE || subtracts(then, otherwise))) {
      return plan.pure(extreme, op.sort(), extreme, then, otherwise);
    }
    Threshold test = op.sort() == Sort.LONG ? Threshold.of(op.operand(0)) : null;
    Bands bands = test == null ? null : Bands.of(op, test.x());
    Op banded = test == null || bands == null ? null : bands.build(plan, lane(test.x()));
    return banded != null ? banded : blend(mask, then, otherwise);
  }

  private Op blend(Op mask, Op then, Op otherwise) {
    if (mask.isConstant()) {
      return mask.is(0) ? otherwise : then;
    } else if (then.sort() == Sort.DOUBLE) {
      return plan.fromBits(blend(mask, plan.toBits(then), plan.toBits(otherwise)));
    } else if (mask.code() == Opcode.XOR && mask.operand(1).is(-1) && !otherwise.is(0)) {
      return blend(mask.operand(0), otherwise, then);
    } else if (then.is(0) && !otherwise.is(0)) {
      return plan.and(plan.not(mask), otherwise);
    }
    Op change =
        then.isConstant() && otherwise.isConstant()
            ? plan.constant(then.value() ^ otherwise.value())
            : plan.xor(then, otherwise);
    return plan.xor(otherwise, plan.and(mask, change));
  }

  /** Returns an operand, with another value in the rows where the op is not active. */
  private Op harmless(Op x, long instead) {
    return blend(
        active, x, x.sort() == Sort.DOUBLE ? plan.real((double) instead) : plan.constant(instead));
  }

  /** Returns a divisor that is odd in the rows where the op is not active. */
  private Op nonzero(Op y) {
    return y.range().contains(0)
        ? plan.or(y, plan.wrapping(Opcode.ADD, active, plan.constant(1)))
        : y;
  }

  private Op[] lanes(Op op) {
    return op.operands().stream().map(this::lane).toArray(Op[]::new);
  }

  private Op lane(Op scalar) {
    return Objects.requireNonNull(rewritten.get(scalar));
  }
}
