package org.arithjit.lowering;

import static org.arithjit.ir.Opcode.ADD;
import static org.arithjit.ir.Opcode.MULTIPLY;
import static org.arithjit.ir.Opcode.SUBTRACT;
import static org.arithjit.runtime.Narrow.BITS;
import static org.arithjit.runtime.Narrow.MAGIC;
import static org.arithjit.runtime.Narrow.MAGIC_BITS;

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
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a plan into what every vector unit does well: wrapping and float arithmetic, logic and
 * shifts. A flag becomes a lane of -1 or 0, and each guard a value that must be finite, or have no
 * high bits. There are no masks, branches or conversions, for which the Vector API of JDK 17 is
 * slow or boxes.
 */
final class Vectorizer {
  private record Divisor(Op value, @Nullable Op when) {}

  private final Set<Divisor> divisors = new HashSet<>();
  private final PlanBuilder plan = new PlanBuilder();
  private final Map<Op, Op> rewritten = new HashMap<>();
  private Op active = plan.constant(-1);

  private Vectorizer() {}

  /**
   * Returns the vector form of a plan.
   *
   * @throws Unsupported if it has a call or an overflow check, or divides too wide a value
   */
  static Plan vectorize(Plan scalar) {
    Vectorizer vectorizer = new Vectorizer();
    for (Op op : scalar.ops()) {
      if (op.dividesLongs()) {
        vectorizer.divisors.add(new Divisor(op.operand(1), op.when()));
      }
    }
    for (Op op : scalar.ops()) {
      vectorizer.take(op);
    }
    return vectorizer.plan.finish(scalar.layout());
  }

  private void take(Op op) {
    if (op.mayOverflow() || Plan.isWide(op) || op.code() == Opcode.NARROW) {
      throw new Unsupported("a value may outgrow its lane");
    }
    Op when = op.when();
    active = when == null ? plan.constant(-1) : lane(when);
    if (op.sort() == Sort.NONE) {
      effect(op, lane(op.operand(0)));
    } else if (op.sort() != Sort.OBJECT) {
      rewritten.put(op, op.operands().isEmpty() && op.code() != Opcode.CALL ? leaf(op) : value(op));
    }
  }

  /** Ranges are not carried over, so that nothing here trusts a guard that is still untested. */
  private Op leaf(Op op) {
    if (op.code() == Opcode.INPUT) {
      return plan.input(op.index(), op.sort(), Range.FULL);
    }
    if (op.payload() instanceof Boolean flag) {
      return plan.constant(flag ? -1 : 0);
    }
    return op.payload() instanceof Double real ? plan.real(real) : plan.constant(op.value());
  }

  private void effect(Op op, Op x) {
    switch (op.code()) {
      case STORE -> plan.store(op.index(), x);
      case REQUIRE -> requireZero(plan.not(x));
      case REQUIRE_NONZERO -> {
        // A division tests its quotient, which is cheaper.
        if (!divisors.contains(new Divisor(op.operand(0), op.when()))) {
          requireZero(isZero(x));
        }
      }
      case REQUIRE_FINITE -> requireFinite(x);
      default -> plan.requireBelow(plan.and(x, active), op.index());
    }
  }

  private Op value(Op op) {
    if (op.code() == Opcode.CALL) {
      Op.Callee callee = (Op.Callee) op.payload();
      throw new Unsupported(
          callee.owner() == Math.class
              ? "a value may outgrow its lane"
              : "it calls a function that has no vector form");
    }
    Op x = lane(op.operand(0));
    Op y = lane(op.operand(op.operands().size() - 1));
    return switch (op.code()) {
      case ADD -> add(x, y);
      case SUBTRACT -> plan.wrapping(SUBTRACT, x, y);
      case MULTIPLY -> multiply(x, y);
      case AND -> plan.and(x, y);
      case OR -> plan.or(x, y);
      case XOR -> plan.xor(x, y);
      case DIVIDE, REMAINDER, FLOOR_DIVIDE, FLOOR_MODULO ->
          op.sort() == Sort.DOUBLE ? divideFloats(x, y) : divideLongs(op, x, y);
      case LESS -> less(op, x, y);
      case EQUAL -> isZero(x.sort() == Sort.DOUBLE ? differenceBits(x, y) : plan.xor(x, y));
      case SELECT -> select(x, lane(op.operand(1)), y);
      case TO_DOUBLE -> toDouble(narrow(op.operand(0)));
      case TO_LONG -> truncate(op, x);
      case FLOOR -> floor(x);
      case ABS -> abs(x);
      case COPY_SIGN ->
          real(plan.or(bits(abs(x)), plan.and(bits(y), plan.constant(Long.MIN_VALUE))));
      default -> plan.pure(op.code(), op.sort(), op.payload(), x);
    };
  }

  /** Moves constants outward, where they merge: many sums end in a conversion's constant. */
  private Op add(Op x, Op y) {
    if (x.sort() == Sort.DOUBLE || x.isConstant() || !(endsInConstant(x) || endsInConstant(y))) {
      return x.isConstant() ? plan.wrapping(ADD, y, x) : plan.wrapping(ADD, x, y);
    }
    Op sum = endsInConstant(x) ? x : y;
    Op other = sum == x ? y : x;
    return other.isConstant()
        ? plan.wrapping(ADD, sum.operand(0), plan.constant(sum.operand(1).value() + other.value()))
        : add(add(other, sum.operand(0)), sum.operand(1));
  }

  private static boolean endsInConstant(Op x) {
    return x.code() == ADD && x.operand(1).isConstant() && !endsInConstant(x.operand(0));
  }

  private Op multiply(Op x, Op y) {
    if (x.sort() == Sort.LONG && PlanBuilder.isPowerOfTwo(y)) {
      return plan.pure(Opcode.SHIFT_LEFT, Sort.LONG, Long.numberOfTrailingZeros(y.value()), x);
    }
    return plan.wrapping(MULTIPLY, x, y);
  }

  private Op divideLongs(Op op, Op x, Op y) {
    Op dividend = op.operand(0);
    Op divisor = op.operand(1);
    boolean floors = op.floors() || (dividend.range().min() >= 0 && divisor.range().min() >= 0);
    Op quotient;
    if (divisor.isConstant() && divisor.value() > 0) {
      // Adding b - 1 to a negative dividend turns its floor into a truncation, and stays in range.
      Op lift =
          floors ? plan.constant(0) : plan.and(plan.signMask(x), plan.constant(y.value() - 1));
      quotient = floorByConstant(add(narrow(dividend), lift), narrow(divisor).value());
    } else {
      // The float quotient has the same floor: see Narrow.
      Op ratio = divideFloats(toDouble(narrow(dividend)), toDouble(narrow(divisor)));
      if (divisor.range().contains(0)) {
        requireFinite(ratio);
      }
      Op floor = floorOfRatio(floors ? ratio : abs(ratio), dividend.range(), divisor.range());
      quotient = floors ? floor : negateIf(floor, plan.signMask(bits(ratio)));
    }
    boolean leftOver = op.code() == Opcode.REMAINDER || op.code() == Opcode.FLOOR_MODULO;
    return leftOver ? plan.wrapping(SUBTRACT, x, multiply(quotient, y)) : quotient;
  }

  /**
   * The floor of a / b is the integer nearest to c / b for c = a - (b - 1) / 2, and c / b is at
   * least 0.5 / b from a tie. With |c| ≤ 1.5 × 2^50, two roundings move it by under 0.38 / b.
   */
  private Op floorByConstant(Op a, long b) {
    Op centered = plan.subtract(withMagic(a), plan.real(MAGIC + (double) (b >> 1)));
    if (b % 2 == 0) {
      centered = plan.add(centered, plan.real(0.5));
    }
    return withoutMagic(plan.add(plan.multiply(centered, plan.real(1.0 / (double) b)), magic()));
  }

  /**
   * With |b| ≤ 2^n and gap = 2^-(n+1), a ratio of floor q is from q to q + 1 - 2 gap. Moved by gap
   * - 1/2 it is within 1/2 - gap of q, and no rounding passes those limits if they are floats.
   */
  private Op floorOfRatio(Op ratio, Range dividend, Range divisor) {
    if (dividend.bits() + divisor.bits() > BITS) {
      return floorToLong(ratio);
    }
    double gap = Math.scalb(0.5, -divisor.bits());
    return withoutMagic(plan.add(plan.add(ratio, plan.real(gap - 0.5)), magic()));
  }

  /** The floor of a float within ±2^51: the nearest integer, less one if that is above it. */
  private Op floorToLong(Op x) {
    Op rounded = plan.add(x, magic());
    return add(withoutMagic(rounded), roundedUp(x, rounded));
  }

  /** Returns -1 if {@code rounded - MAGIC} is above x. Summed this way, a tie is never -0.0. */
  private Op roundedUp(Op x, Op rounded) {
    return plan.signMask(bits(plan.add(x, plan.subtract(magic(), rounded))));
  }

  private Op floor(Op x) {
    Op rounded = plan.add(x, magic());
    requireWithin(withoutMagic(rounded), BITS);
    Op excess = real(plan.and(roundedUp(x, rounded), bits(plan.real(1))));
    return plan.subtract(plan.subtract(rounded, magic()), excess);
  }

  private Op truncate(Op op, Op x) {
    if (op.index() > BITS) {
      throw new Unsupported("a float may be too large for an integer lane");
    }
    // Any float that is too large, or not finite, gives bits that are far from MAGIC's.
    Op whole =
        op.operand(0).code() == Opcode.FLOOR
            ? withoutMagic(plan.add(x, magic()))
            : negateIf(floorToLong(abs(x)), plan.signMask(bits(x)));
    requireWithin(whole, op.index());
    return whole;
  }

  private Op less(Op op, Op x, Op y) {
    if (x.sort() == Sort.DOUBLE) {
      return plan.signMask(differenceBits(x, y));
    }
    Op difference = plan.wrapping(SUBTRACT, x, y);
    if (y.is(0) || !op.operand(0).range().minus(op.operand(1).range()).mayOverflow()) {
      return plan.signMask(difference);
    }
    // The sign of a wrapped difference is wrong if the operands' signs differ and x's changed.
    Op wrapped = plan.and(plan.xor(x, y), plan.xor(difference, x));
    return plan.signMask(plan.xor(difference, wrapped));
  }

  /** Finite floats differ by zero only if equal, and adding 0.0 takes the sign off that zero. */
  private Op differenceBits(Op x, Op y) {
    return bits(plan.add(plan.subtract(x, y), plan.real(0)));
  }

  private Op select(Op mask, Op then, Op otherwise) {
    if (then.sort() == Sort.DOUBLE) {
      return real(select(mask, bits(then), bits(otherwise)));
    }
    return plan.xor(otherwise, plan.and(mask, plan.xor(then, otherwise)));
  }

  /** Only zero has a clear sign bit both as it is and negated. */
  private Op isZero(Op x) {
    return plan.not(plan.signMask(plan.or(x, plan.wrapping(SUBTRACT, plan.constant(0), x))));
  }

  private Op negateIf(Op x, Op mask) {
    return plan.wrapping(SUBTRACT, plan.xor(x, mask), mask);
  }

  private Op abs(Op x) {
    return plan.unary(Opcode.ABS, Sort.DOUBLE, x);
  }

  private Op divideFloats(Op x, Op y) {
    return plan.pure(Opcode.DIVIDE, Sort.DOUBLE, Opcode.DIVIDE, x, y);
  }

  private Op toDouble(Op x) {
    return x.isConstant() ? plan.toDouble(x) : plan.subtract(withMagic(x), magic());
  }

  private Op withMagic(Op x) {
    return real(add(x, plan.constant(MAGIC_BITS)));
  }

  private Op withoutMagic(Op x) {
    return add(bits(x), plan.constant(-MAGIC_BITS));
  }

  private Op magic() {
    return plan.real(MAGIC);
  }

  private Op bits(Op x) {
    if (x.isConstant()) {
      return plan.constant(Double.doubleToRawLongBits((Double) x.payload()));
    }
    return x.code() == Opcode.FROM_BITS ? x.operand(0) : plan.unary(Opcode.TO_BITS, Sort.LONG, x);
  }

  private Op real(Op x) {
    return x.code() == Opcode.TO_BITS ? x.operand(0) : plan.unary(Opcode.FROM_BITS, Sort.DOUBLE, x);
  }

  private void requireFinite(Op x) {
    plan.guard(Opcode.REQUIRE_FINITE, active.is(-1) ? x : real(plan.and(bits(x), active)));
  }

  private void requireWithin(Op x, int bits) {
    plan.requireBelow(plan.and(add(x, plan.constant(1L << bits)), active), bits + 1);
  }

  private void requireZero(Op x) {
    plan.requireBelow(plan.and(x, active), 0);
  }

  private Op narrow(Op scalar) {
    if (scalar.range().bits() > BITS) {
      throw new Unsupported("a division or conversion may have an operand beyond 2^" + BITS);
    }
    return lane(scalar);
  }

  private Op lane(Op scalar) {
    return Objects.requireNonNull(rewritten.get(scalar));
  }
}
