package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.SUBTRACT;
import static org.arithjit.runtime.Narrow.BITS;
import static org.arithjit.runtime.Narrow.MAGIC;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arithjit.ir.Op;
import org.arithjit.ir.Op.Sort;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.lowering.FloatIntegers.Held;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a loop's plan into what every vector unit does well: wrapping and float arithmetic,
 * logic and shifts. Each guard becomes a value that must be finite, or have no high bits. There are
 * no conversions, for which the Vector API of JDK 17 is slow or boxes.
 *
 * <p>A narrow integer is computed both in longs and in floats. Each use takes the form that suits
 * it, and what nothing takes is dropped.
 */
final class Vectorizer {
  private final PlanBuilder plan = new PlanBuilder();
  private final FloatIntegers floats = new FloatIntegers(plan);
  private final boolean multipliesLongs;
  private final Map<Op, Op> lanes = new HashMap<>();
  private final Map<Op, Held> held = new HashMap<>();

  /** The integers that are computed in floats, and only converted to longs. */
  private final Set<Op> bornInFloats = new HashSet<>();

  private final Set<Op> divisors = new HashSet<>();

  private Vectorizer(boolean multipliesLongs) {
    this.multipliesLongs = multipliesLongs;
  }

  /**
   * Returns the vector form of a loop's plan.
   *
   * @param multipliesLongs whether the processor has an instruction for that
   * @throws Unsupported if it has a call or an overflow check, or divides too wide a value
   */
  static Plan vectorize(Plan loop, boolean multipliesLongs) {
    Vectorizer vectorizer = new Vectorizer(multipliesLongs);
    for (Op op : loop.ops()) {
      if (op.mayOverflow() || op.code() == Opcode.MULTIPLY_HIGH) {
        throw new Unsupported("a value may outgrow its lane");
      } else if (op.dividesLongs()) {
        vectorizer.divisors.add(op.operand(1));
      }
    }
    if (loop.ops().stream().anyMatch(op -> op.code() == Opcode.CALL)) {
      throw new Unsupported("it calls a function that has no vector form");
    }
    loop.ops().forEach(vectorizer::take);
    return vectorizer.plan.finish(loop.layout());
  }

  private void take(Op op) {
    if (op.sort() == Sort.NONE) {
      effect(op, lane(op.operand(0)));
      return;
    }
    Held inFloats = op.sort() == Sort.LONG ? inFloats(op) : null;
    if (inFloats != null) {
      held.put(op, inFloats);
    }
    if (inFloats != null && prefersFloats(op)) {
      bornInFloats.add(op);
      lanes.put(op, floats.toLong(inFloats));
    } else {
      lanes.put(op, op.operands().isEmpty() ? leaf(op) : value(op));
    }
  }

  /** Ranges are not carried over, so that nothing here trusts a guard that is still untested. */
  private Op leaf(Op op) {
    return op.code() == Opcode.INPUT
        ? plan.input(op.index(), op.sort(), Range.FULL)
        : plan.pure(op.code(), op.sort(), op.payload());
  }

  private void effect(Op op, Op x) {
    switch (op.code()) {
      case REQUIRE_RANGE -> {
        Range range = (Range) op.payload();
        Op any = plan.constant(0);
        for (Op input : op.operands()) {
          any = plan.or(any, floats.addLongs(lane(input), plan.constant(-range.min())));
        }
        plan.requireBelow(any, range.width());
      }
      case REQUIRE_NONZERO -> {
        // A division tests its quotient, which is cheaper.
        if (!divisors.contains(op.operand(0))) {
          plan.requireBelow(plan.not(plan.or(x, plan.wrapping(SUBTRACT, plan.constant(0), x))), 63);
        }
      }
      default -> plan.pure(op.code(), Sort.NONE, op.payload(), lanes(op));
    }
  }

  /** Returns an integer computed from its operands in floats, or null if it cannot be. */
  private @Nullable Held inFloats(Op op) {
    if (op.dividesLongs()) {
      return divide(op, op.operand(0), op.operand(1));
    } else if (!op.isNarrow() || !op.operands().stream().allMatch(Op::isNarrow)) {
      return null;
    }
    return switch (op.code()) {
      case ADD -> floats.add(held(op.operand(0)), held(op.operand(1)));
      case SUBTRACT -> floats.subtract(held(op.operand(0)), held(op.operand(1)));
      case MULTIPLY -> floats.multiply(held(op.operand(0)), held(op.operand(1)));
      default -> null;
    };
  }

  private boolean prefersFloats(Op op) {
    long born = op.operands().stream().filter(bornInFloats::contains).count();
    if (op.code() == Opcode.MULTIPLY) {
      return born > 0 || !(multipliesLongs || isShifts(op.operand(0)) || isShifts(op.operand(1)));
    }
    boolean rounded = op.operands().stream().map(held::get).allMatch(FloatIntegers::isRounded);
    long variables = op.operands().stream().filter(x -> !x.isConstant()).count();
    return op.dividesLongs() || (born == variables && !rounded);
  }

  private Op value(Op op) {
    Op x = lane(op.operand(0));
    Op y = lane(op.operand(op.operands().size() - 1));
    return switch (op.code()) {
      case ADD -> op.sort() == Sort.LONG ? floats.addLongs(x, y) : plan.add(x, y);
      case MULTIPLY -> isShifts(x) ? multiply(y, x) : multiply(x, y);
      case SHIFT_RIGHT -> shiftRight(op, x);
      case NARROW -> {
        requireWithin(x, op.index());
        yield x;
      }
      case TO_DOUBLE -> floats.toDouble(held(op.operand(0)));
      case TO_LONG -> truncate(op, x);
      case TO_BITS -> plan.toBits(x);
      case FROM_BITS -> plan.fromBits(x);
      case FLOOR -> floor(x);
      case COPY_SIGN ->
          plan.fromBits(
              plan.or(
                  plan.toBits(plan.abs(x)),
                  plan.and(plan.toBits(y), plan.constant(Long.MIN_VALUE))));
      default -> plan.pure(op.code(), op.sort(), op.payload(), lanes(op));
    };
  }

  /** AVX2 shifts only zeros in. So a long that may be negative is first lifted by 2^63. */
  private Op shiftRight(Op op, Op x) {
    if (multipliesLongs || op.index() == 63) {
      return plan.shiftRight(x, op.index());
    }
    long lift = op.operand(0).range().min() < 0 ? Long.MIN_VALUE : 0;
    Op lifted = floats.addLongs(x, plan.constant(lift));
    return floats.addLongs(
        plan.pure(Opcode.SHIFT_RIGHT_UNSIGNED, Sort.LONG, op.index(), lifted),
        plan.constant(-(lift >>> op.index())));
  }

  /** Whether multiplying by this takes at most two shifts. */
  private static boolean isShifts(Op factor) {
    return factor.isConstant()
        && factor.sort() == Sort.LONG
        && factor.value() > 0
        && Long.bitCount(factor.value()) <= 2;
  }

  private Op multiply(Op x, Op y) {
    if (!isShifts(y)) {
      return plan.wrapping(Opcode.MULTIPLY, x, y);
    }
    Op product = plan.constant(0);
    for (long rest = y.value(); rest != 0; rest &= rest - 1) {
      int count = Long.numberOfTrailingZeros(rest);
      Op shifted = count == 0 ? x : plan.pure(Opcode.SHIFT_LEFT, Sort.LONG, count, x);
      product = plan.wrapping(Opcode.ADD, product, shifted);
    }
    return product;
  }

  private Held divide(Op op, Op dividend, Op divisor) {
    Held x = held(dividend);
    Held y = held(divisor);
    boolean floors = op.floors() || (dividend.range().min() >= 0 && divisor.range().min() >= 0);
    Op unbiased = Quotients.dividendOfHalfUp(op);
    Held quotient;
    if (unbiased != null && unbiased.isNarrow()) {
      quotient = floats.halfUpByConstant(held(unbiased), divisor.value());
    } else if (op.code() == Opcode.NEAREST_DIVIDE) {
      Op stretched = floats.stretched(x, op.index());
      quotient =
          floats.nearest(
              divisor.isConstant() && !divisor.is(0)
                  ? floats.ratio(stretched, divisor.value())
                  : ratio(stretched, divisor));
    } else if (divisor.isConstant() && divisor.value() > 0) {
      // Adding b - 1 to a negative dividend turns its floor into a truncation, and stays in range.
      Op lift = plan.and(plan.signMask(lane(dividend)), plan.constant(divisor.value() - 1));
      Held lifted = floors ? x : floats.of(floats.addLongs(lane(dividend), lift));
      quotient = floats.floorByConstant(lifted, divisor.value());
    } else {
      Op ratio = ratio(floats.value(x), divisor);
      Held floor =
          floats.floorOfRatio(floors ? ratio : plan.abs(ratio), dividend.range(), divisor.range());
      quotient = floors ? floor : floats.of(withSignOf(floats.toLong(floor), ratio));
    }
    return op.code().isLeftOver() ? floats.leftOver(x, quotient, y) : quotient;
  }

  private Op ratio(Op x, Op divisor) {
    Op ratio = floats.ratio(x, held(divisor));
    if (divisor.range().contains(0)) {
      plan.guard(Opcode.REQUIRE_FINITE, ratio);
    }
    return ratio;
  }

  private Op floor(Op x) {
    Op rounded = plan.add(x, plan.real(MAGIC));
    requireWithin(floats.withoutMagic(rounded), BITS);
    Op excess = plan.fromBits(plan.and(floats.roundedUp(x, rounded), plan.toBits(plan.real(1))));
    return plan.subtract(plan.subtract(rounded, plan.real(MAGIC)), excess);
  }

  private Op truncate(Op op, Op x) {
    if (op.index() > BITS) {
      throw new Unsupported("a float may be too large for an integer lane");
    }
    // Any float that is too large, or not finite, gives bits that are far from MAGIC's.
    Op whole =
        isWhole(op.operand(0))
            ? floats.withoutMagic(plan.add(x, plan.real(MAGIC)))
            : withSignOf(floats.floorToLong(plan.abs(x)), x);
    requireWithin(whole, op.index());
    return whole;
  }

  /** Whether a float is a floor with some sign, as each of the four roundings gives. */
  private static boolean isWhole(Op x) {
    boolean negates = x.code() == Opcode.SUBTRACT && x.operand(0).payload().equals(0.0);
    Op magnitude = negates ? x.operand(1) : x.code() == Opcode.COPY_SIGN ? x.operand(0) : x;
    return magnitude.code() == Opcode.FLOOR;
  }

  private Op withSignOf(Op magnitude, Op real) {
    return LimbSum.negateIf(plan, magnitude, plan.signMask(plan.toBits(real)));
  }

  private void requireWithin(Op x, int bits) {
    plan.requireBelow(floats.addLongs(x, plan.constant(1L << bits)), bits + 1);
  }

  private Held held(Op op) {
    if (!op.isNarrow()) {
      throw new Unsupported("a division or conversion may have an operand beyond 2^" + BITS);
    }
    Held known = held.get(op);
    return known != null ? known : floats.of(lane(op));
  }

  private Op[] lanes(Op op) {
    return op.operands().stream().map(this::lane).toArray(Op[]::new);
  }

  private Op lane(Op op) {
    return Objects.requireNonNull(lanes.get(op));
  }
}
