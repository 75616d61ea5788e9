package org.arithjit.lowering;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.PlanBuilder;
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
    return integer(new Unscaled.Word(value));
  }

  Exact integer(Unscaled value) {
    return exact(value, 0, plan.constant(Scaled.INTEGER));
  }

  Exact decimal(Op unscaled, long scale) {
    return exact(unscaled, scale, plan.constant(scale));
  }

  Exact exact(Op unscaled, long scale, Op ownScale) {
    return exact(new Unscaled.Word(unscaled), scale, ownScale);
  }

  /** Makes a value, and drops the zeros that no own scale shows. */
  private Exact exact(Unscaled unscaled, long scale, Op ownScale) {
    if (!limits.decimals() && ownScale.range().max() >= 0) {
      throw new Unsupported("the ISO dialect has no decimals");
    }
    requireSmall(scale);
    int shown = (int) Math.max(ownScale.range().max(), 0);
    return shown == scale
        ? new Exact(unscaled, shown, ownScale)
        : exact(withoutZeros(unscaled.word(plan), scale - shown), shown, ownScale);
  }

  private void requireSmall(long scale) {
    if (scale > Math.min(MAX_SCALE, limits.maxScale())) {
      throw new Unsupported("a scale of " + scale + " is too large");
    }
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
    return withoutZeros(word(x), x.scale());
  }

  Exact basic(Basic operation, Exact x, Exact y) {
    Op wider = larger(x.ownScale(), y.ownScale());
    if (operation == Basic.MULTIPLY) {
      // With -1 for an integer, the sum is the larger only when both are decimals.
      Op ownScale = larger(wider, plan.add(x.ownScale(), y.ownScale()));
      return exact(Unscaled.product(plan, word(x), word(y)), x.scale() + y.scale(), ownScale);
    }
    int scale = Math.max(x.scale(), y.scale());
    if (operation == Basic.ADD || operation == Basic.SUBTRACT) {
      boolean subtracts = operation == Basic.SUBTRACT;
      return exact(Unscaled.sum(plan, raised(x, scale), raised(y, scale), subtracts), scale, wider);
    }
    Op a = at(x, scale);
    Op b = at(y, scale);
    Op second = operation == Basic.MIN ? plan.less(b, a) : plan.less(a, b);
    Op ownScale = larger(plan.select(second, y.ownScale(), x.ownScale()), wholeScale(wider));
    return exact(plan.select(second, b, a), scale, ownScale);
  }

  Exact division(Division operation, Exact x, Exact y) {
    int scale = Math.max(x.scale(), y.scale());
    if (operation.isLeftOver()) {
      Op left = quotients.leftOver(raised(x, scale), at(y, scale), operation.floors());
      return exact(left, scale, larger(x.ownScale(), y.ownScale()));
    }
    RoundingMode mode = operation.floors() ? RoundingMode.FLOOR : RoundingMode.DOWN;
    return integer(quotients.rounded(raised(x, scale), at(y, scale), mode));
  }

  /** {@code round(X, Places, Mode)}, and with no places the four functions that round whole. */
  Exact round(Exact x, long places, RoundingMode mode) {
    if (x.isInteger() && places >= 0) {
      return x;
    }
    requireSmall(places);
    int scale = (int) Math.max(places, 0);
    Op ownScale = plan.select(isInteger(x), plan.constant(Scaled.INTEGER), plan.constant(scale));
    if (places >= x.scale()) {
      return exact(raised(x, scale), scale, ownScale);
    }
    Op rounded = quotients.rounded(x.unscaled(), powerOfTen(x.scale() - places), mode);
    return exact(plan.multiply(rounded, powerOfTen(scale - places)), scale, ownScale);
  }

  Exact divide(Exact x, Exact y, long places, RoundingMode mode) {
    long shift = places - x.scale() + y.scale();
    Unscaled dividend = raised(x, x.scale() + Math.max(shift, 0));
    Op divisor = plan.multiply(word(y), powerOfTen(Math.max(-shift, 0)));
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
    return switch (operation) {
      case PLUS -> x;
      case NEGATE -> exact(plan.subtract(plan.constant(0), word(x)), x.scale(), x.ownScale());
      case ABS -> exact(quotients.magnitude(word(x)), x.scale(), x.ownScale());
      case SIGNUM -> {
        // The wrapped -x is negative for a positive x, and for MIN_VALUE, where the mask wins.
        Op negated = plan.wrapping(Opcode.SUBTRACT, plan.constant(0), word(x));
        Op signum =
            plan.or(plan.signMask(word(x)), plan.and(plan.signMask(negated), plan.constant(1)));
        yield exact(signum, 0, wholeScale(x.ownScale()));
      }
    };
  }

  /** Squares and multiplies. No partial power is larger than the result, so none fails early. */
  Exact power(Exact base, long exponent) {
    if (exponent == 0) {
      return exact(plan.constant(1), 0, wholeScale(base.ownScale()));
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
    Op a = plan.where(flag, () -> at(then, scale));
    Op b = plan.where(plan.not(flag), () -> at(otherwise, scale));
    Op ownScale = plan.select(flag, then.ownScale(), otherwise.ownScale());
    return exact(plan.select(flag, a, b), scale, ownScale);
  }

  /** Returns the unscaled value at a scale that is no smaller. */
  Op at(Exact x, int scale) {
    return raised(x, scale).word(plan);
  }

  private Unscaled raised(Exact x, long scale) {
    return scale == x.scale()
        ? x.unscaled()
        : Unscaled.product(plan, word(x), powerOfTen(scale - x.scale()));
  }

  private Op word(Exact x) {
    return x.unscaled().word(plan);
  }

  private Op withoutZeros(Op unscaled, long zeros) {
    return plan.divide(Opcode.FLOOR_DIVIDE, unscaled, powerOfTen(zeros));
  }

  private Op powerOfTen(long exponent) {
    if (exponent < 0 || exponent > Scaled.MAX_DIGITS) {
      throw new Unsupported("scales differ by more digits than a long has");
    }
    return plan.constant(Scaled.powerOfTen((int) exponent));
  }

  private Op isInteger(Exact x) {
    return plan.less(x.ownScale(), plan.constant(0));
  }

  /** The own scale of a whole number in the same domain. */
  private Op wholeScale(Op ownScale) {
    return plan.signMask(ownScale);
  }

  /** The larger of two own scales. */
  private Op larger(Op x, Op y) {
    if (x.isConstant() && !y.isConstant()) {
      return larger(y, x);
    } else if (y.isConstant()
        && x.code() == Opcode.SELECT
        && x.operand(1).isConstant()
        && x.operand(2).isConstant()) {
      return plan.select(x.operand(0), larger(x.operand(1), y), larger(x.operand(2), y));
    }
    return y.range().min() >= x.range().max() ? y : plan.select(plan.less(x, y), y, x);
  }
}
