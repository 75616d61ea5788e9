package org.arithjit.lowering;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Sign;

/**
 * Lowers arithmetic on integers and decimals. Each rule computes the value at one static scale, and
 * beside it the own scale, which nearly always folds to a constant.
 */
final class ExactRules {
  /** Own scales are stored in bytes, and a long has no digits left to show this far out. */
  private static final int MAX_SCALE = 100;

  private final PlanBuilder plan;
  private final Quotients quotients;
  private final Limits limits;

  ExactRules(PlanBuilder plan, Limits limits) {
    this.plan = plan;
    this.quotients = new Quotients(plan);
    this.limits = limits;
  }

  Exact integer(Op value) {
    return new Exact(value, 0, plan.constant(Scaled.INTEGER));
  }

  Exact decimal(Op unscaled, long scale) {
    return exact(unscaled, scale, plan.constant(scale));
  }

  Exact exact(Op unscaled, long scale, Op ownScale) {
    if (!limits.decimals() && ownScale.range().max() >= 0) {
      throw new Unsupported("the ISO dialect has no decimals");
    }
    if (scale > Math.min(MAX_SCALE, limits.maxScale())) {
      throw new Unsupported("a scale of " + scale + " is too large");
    }
    return new Exact(unscaled, (int) scale, ownScale);
  }

  Exact constant(Number value) {
    if (value instanceof Long small) {
      return integer(plan.constant(small));
    }
    if (value instanceof BigDecimal decimal && decimal.unscaledValue().bitLength() < Long.SIZE) {
      return decimal(plan.constant(decimal.unscaledValue().longValue()), decimal.scale());
    }
    throw new Unsupported("a constant does not fit a long");
  }

  /** Returns the value of an operand that must be an integer. */
  Op requireInteger(Exact x) {
    if (x.isDecimal()) {
      throw new Unsupported("a decimal stands where an integer is needed");
    }
    plan.require(isInteger(x));
    return at(x, 0);
  }

  Exact basic(Basic operation, Exact x, Exact y) {
    Op wider = larger(x.ownScale(), y.ownScale());
    if (operation == Basic.MULTIPLY) {
      // With -1 for an integer, the sum is the larger only when both are decimals.
      Op ownScale = larger(wider, plan.add(x.ownScale(), y.ownScale()));
      return exact(plan.multiply(x.unscaled(), y.unscaled()), x.scale() + y.scale(), ownScale);
    }
    int scale = Math.max(x.scale(), y.scale());
    Op a = at(x, scale);
    Op b = at(y, scale);
    if (operation == Basic.ADD || operation == Basic.SUBTRACT) {
      return new Exact(operation == Basic.ADD ? plan.add(a, b) : plan.subtract(a, b), scale, wider);
    }
    boolean min = operation == Basic.MIN;
    Op second = min ? plan.less(b, a) : plan.less(a, b);
    Op ownScale = larger(plan.select(second, y.ownScale(), x.ownScale()), wholeScale(wider));
    return new Exact(extreme(second, a, b, min), scale, ownScale);
  }

  Exact division(Division operation, Exact x, Exact y) {
    int scale = Math.max(x.scale(), y.scale());
    if (operation.isLeftOver()) {
      Op left = quotients.leftOver(at(x, scale), at(y, scale), operation.floors());
      return new Exact(left, scale, larger(x.ownScale(), y.ownScale()));
    }
    RoundingMode mode = operation.floors() ? RoundingMode.FLOOR : RoundingMode.DOWN;
    return integer(quotients.rounded(at(x, scale), at(y, scale), mode));
  }

  /** {@code round(X, Places, Mode)}, and with no places the four functions that round whole. */
  Exact round(Exact x, long places, RoundingMode mode) {
    int scale = decimal(x.unscaled(), Math.max(places, 0)).scale();
    if (x.isInteger() && places >= 0) {
      return x;
    }
    Op rounded =
        places >= x.scale()
            ? at(x, scale)
            : quotients.rounded(x.unscaled(), powerOfTen(x.scale() - places), mode);
    Op ownScale = plan.select(isInteger(x), plan.constant(Scaled.INTEGER), plan.constant(scale));
    return new Exact(plan.multiply(rounded, powerOfTen(scale - places)), scale, ownScale);
  }

  Exact divide(Exact x, Exact y, long places, RoundingMode mode) {
    long shift = places - x.scale() + y.scale();
    Op dividend = plan.multiply(x.unscaled(), powerOfTen(Math.max(shift, 0)));
    Op divisor = plan.multiply(y.unscaled(), powerOfTen(Math.max(-shift, 0)));
    Op rounded = quotients.rounded(dividend, divisor, mode);
    return decimal(plan.multiply(rounded, powerOfTen(Math.max(-places, 0))), Math.max(places, 0));
  }

  Exact truncate(Exact x) {
    return integer(quotients.rounded(x.unscaled(), powerOfTen(x.scale()), RoundingMode.DOWN));
  }

  Exact toDecimal(Exact x) {
    return exact(x.unscaled(), x.scale(), larger(x.ownScale(), plan.constant(0)));
  }

  Exact sign(Sign operation, Exact x) {
    Op value = x.unscaled();
    return switch (operation) {
      case PLUS -> x;
      case NEGATE -> new Exact(plan.subtract(plan.constant(0), value), x.scale(), x.ownScale());
      case ABS -> new Exact(quotients.magnitude(value), x.scale(), x.ownScale());
      case SIGNUM -> {
        // The wrapped -x is negative for a positive x, and for MIN_VALUE, where the mask wins.
        Op negated = plan.wrapping(Opcode.SUBTRACT, plan.constant(0), value);
        Op signum =
            plan.or(plan.signMask(value), plan.and(plan.signMask(negated), plan.constant(1)));
        yield new Exact(signum, 0, wholeScale(x.ownScale()));
      }
    };
  }

  /** Squares and multiplies. No partial power is larger than the result, so none fails early. */
  Exact power(Exact base, long exponent) {
    if (exponent == 0) {
      return new Exact(plan.constant(1), 0, wholeScale(base.ownScale()));
    }
    if (exponent == 1) {
      return base;
    }
    Exact root = power(base, exponent / 2);
    Exact square = basic(Basic.MULTIPLY, root, root);
    return exponent % 2 == 0 ? square : basic(Basic.MULTIPLY, square, base);
  }

  Exact select(Op flag, Exact then, Exact otherwise) {
    int scale = Math.max(then.scale(), otherwise.scale());
    Op outer = plan.when();
    plan.when(plan.and(outer, flag));
    Op a = at(then, scale);
    plan.when(plan.and(outer, plan.not(flag)));
    Op b = at(otherwise, scale);
    plan.when(outer);
    Op ownScale = plan.select(flag, then.ownScale(), otherwise.ownScale());
    return new Exact(plan.select(flag, a, b), scale, ownScale);
  }

  /** Returns the unscaled value at another scale. Going down must drop only zeros. */
  Op at(Exact x, int scale) {
    return scale >= x.scale()
        ? plan.multiply(x.unscaled(), powerOfTen(scale - x.scale()))
        : plan.divide(Opcode.FLOOR_DIVIDE, x.unscaled(), powerOfTen(x.scale() - scale));
  }

  private Op powerOfTen(long exponent) {
    if (exponent < 0 || exponent > Scaled.MAX_DIGITS) {
      throw new Unsupported("scales differ by more digits than a long has");
    }
    return plan.constant(Scaled.powerOfTen((int) exponent));
  }

  private Op isInteger(Exact x) {
    return x.isInteger() || x.isDecimal()
        ? plan.flag(x.isInteger())
        : plan.less(x.ownScale(), plan.constant(0));
  }

  /** The own scale of a whole number in the same domain. */
  private Op wholeScale(Op ownScale) {
    return plan.signMask(ownScale);
  }

  /** The larger of two own scales. */
  private Op larger(Op x, Op y) {
    if (x.range().min() >= y.range().max() || y.range().min() >= x.range().max()) {
      return x.range().min() >= y.range().max() ? x : y;
    }
    return extreme(plan.less(x, y), x, y, false);
  }

  private Op extreme(Op takesSecond, Op x, Op y, boolean min) {
    Range a = x.range();
    Range b = y.range();
    Range range =
        min
            ? new Range(Math.min(a.min(), b.min()), Math.min(a.max(), b.max()))
            : new Range(Math.max(a.min(), b.min()), Math.max(a.max(), b.max()));
    return plan.proven(plan.select(takesSecond, y, x), range);
  }
}
