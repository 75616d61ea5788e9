package org.arithjit.lowering;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.runtime.Basic;
import org.arithjit.runtime.Division;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Sign;

/**
 * Lowers arithmetic on integers and decimals. Each rule computes the value at one static scale, and
 * beside it the own scale, which nearly always folds to a constant.
 */
final class ExactRules {
  private final PlanBuilder plan;
  private final Integers integers;
  private final Limits limits;
  private final OwnScales scales;

  ExactRules(PlanBuilder plan, Integers integers, Limits limits) {
    this.plan = plan;
    this.integers = integers;
    this.limits = limits;
    this.scales = new OwnScales(plan);
  }

  Exact integer(Op value) {
    return integer(Words.of(value));
  }

  Exact integer(Words value) {
    return exact(value, 0, plan.constant(Scaled.INTEGER));
  }

  Exact decimal(Words unscaled, long scale) {
    return exact(unscaled, scale, plan.constant(scale));
  }

  /** Makes a value, and drops the zeros that no own scale shows. */
  Exact exact(Words unscaled, long scale, Op ownScale) {
    if (!limits.decimals() && ownScale.range().max() >= 0) {
      throw new Unsupported("the ISO dialect has no decimals");
    }
    requireSmall(scale);
    int shown = (int) Math.max(ownScale.range().max(), 0);
    return new Exact(withoutZeros(unscaled, scale - shown), shown, ownScale);
  }

  private void requireSmall(long scale) {
    if (scale > Math.min(Shape.MAX_SCALE, limits.maxScale())) {
      throw new Unsupported("a scale of " + scale + " is too large");
    }
  }

  Exact constant(Number value) {
    return value instanceof BigDecimal decimal
        ? decimal(integers.constant(decimal.unscaledValue()), decimal.scale())
        : integer(integers.constant(Numbers.toInteger(value)));
  }

  /** Returns the value of an operand that must be an integer. */
  Words requireInteger(Exact x) {
    if (x.isDecimal()) {
      throw new Unsupported("a decimal stands where an integer is needed");
    }
    plan.require(isInteger(x));
    return withoutZeros(x.unscaled(), x.scale());
  }

  Exact basic(Basic operation, Exact x, Exact y) {
    if (operation == Basic.MULTIPLY) {
      Op ownScale = scales.ofProduct(x.ownScale(), y.ownScale());
      return exact(integers.multiply(x.unscaled(), y.unscaled()), x.scale() + y.scale(), ownScale);
    }
    Op wider = scales.larger(x.ownScale(), y.ownScale());
    int scale = Math.max(x.scale(), y.scale());
    Words a = at(x, scale);
    Words b = at(y, scale);
    if (operation == Basic.ADD || operation == Basic.SUBTRACT) {
      return exact(
          operation == Basic.ADD ? integers.add(a, b) : integers.subtract(a, b), scale, wider);
    }
    Op second = operation == Basic.MIN ? integers.less(b, a) : integers.less(a, b);
    Op ownScale =
        scales.larger(plan.select(second, y.ownScale(), x.ownScale()), scales.whole(wider));
    return exact(integers.select(second, b, a), scale, ownScale);
  }

  Exact division(Division operation, Exact x, Exact y) {
    int scale = Math.max(x.scale(), y.scale());
    if (operation.isLeftOver()) {
      Words left = integers.leftOver(at(x, scale), at(y, scale), operation.floors());
      return exact(left, scale, scales.larger(x.ownScale(), y.ownScale()));
    }
    return whole(x, y, operation.floors() ? RoundingMode.FLOOR : RoundingMode.DOWN);
  }

  /** Rounds x / y to an integer. */
  Exact whole(Exact x, Exact y, RoundingMode mode) {
    int scale = Math.max(x.scale(), y.scale());
    return integer(integers.rounded(at(x, scale), at(y, scale), mode));
  }

  /** {@code round(X, Places, Mode)}, and with no places the four functions that round whole. */
  Exact round(Exact x, long places, RoundingMode mode) {
    if (x.isInteger() && places >= 0) {
      return x;
    }
    requireSmall(places);
    int scale = (int) Math.max(places, 0);
    Op ownScale = scales.rounded(x.ownScale(), scale);
    if (places >= x.scale()) {
      return exact(at(x, scale), scale, ownScale);
    }
    Words rounded = integers.rounded(x.unscaled(), powerOfTen(x.scale() - places), mode);
    return exact(raised(rounded, scale - places), scale, ownScale);
  }

  Exact divide(Exact x, Exact y, long places, RoundingMode mode) {
    long shift = places - x.scale() + y.scale();
    Words rounded =
        integers.rounded(raised(x.unscaled(), shift), raised(y.unscaled(), -shift), mode);
    return decimal(raised(rounded, -places), Math.max(places, 0));
  }

  Exact truncate(Exact x) {
    return integer(integers.rounded(x.unscaled(), powerOfTen(x.scale()), RoundingMode.DOWN));
  }

  Exact toDecimal(Exact x) {
    return exact(x.unscaled(), x.scale(), scales.larger(x.ownScale(), plan.constant(0)));
  }

  Exact sign(Sign operation, Exact x) {
    return switch (operation) {
      case PLUS -> x;
      case NEGATE -> negateIf(x, plan.constant(-1));
      case ABS -> exact(integers.magnitude(x.unscaled()), x.scale(), x.ownScale());
      case SIGNUM -> exact(integers.signum(x.unscaled()), 0, scales.whole(x.ownScale()));
    };
  }

  /** Returns -x where the mask is -1, and x where it is 0. */
  Exact negateIf(Exact x, Op mask) {
    return exact(integers.negateIf(x.unscaled(), mask), x.scale(), x.ownScale());
  }

  /** Squares and multiplies. No partial power is larger than the result, so none fails early. */
  Exact power(Exact base, long exponent) {
    if (exponent == 0) {
      return exact(integers.constant(1), 0, scales.whole(base.ownScale()));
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
    Words a = plan.where(flag, () -> at(then, scale));
    Words b = plan.where(plan.not(flag), () -> at(otherwise, scale));
    Op ownScale = plan.select(flag, then.ownScale(), otherwise.ownScale());
    return exact(integers.select(flag, a, b), scale, ownScale);
  }

  /** Returns the unscaled value at a scale, and gives up on one that has more places. */
  Words at(Exact x, int scale) {
    if (scale < x.scale()) {
      plan.require(plan.less(x.ownScale(), plan.constant(scale + 1L)));
      return withoutZeros(x.unscaled(), x.scale() - scale);
    }
    return raised(x.unscaled(), scale - x.scale());
  }

  /** Appends zeros, if their count is positive. */
  private Words raised(Words x, long zeros) {
    return zeros <= 0 || x.is(0) ? x : integers.multiply(x, powerOfTen(zeros));
  }

  private Words withoutZeros(Words unscaled, long zeros) {
    return zeros == 0
        ? unscaled
        : integers.rounded(unscaled, powerOfTen(zeros), RoundingMode.FLOOR);
  }

  private Words powerOfTen(long exponent) {
    // As many digits as there are bits never fit, and are quick to refuse.
    return exponent <= Scaled.MAX_DIGITS
        ? integers.constant(Scaled.powerOfTen((int) exponent))
        : integers.constant(BigInteger.TEN.pow((int) Math.min(exponent, integers.maxBits())));
  }

  Op isInteger(Exact x) {
    return scales.isInteger(x.ownScale());
  }
}
