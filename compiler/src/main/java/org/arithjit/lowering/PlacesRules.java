package org.arithjit.lowering;

import java.math.RoundingMode;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.runtime.Scaled;

/**
 * Lowers rounding to a count of places that may differ from row to row, as a currency's does. The
 * result is held at the most places that the count can give, and the count is its own scale.
 */
final class PlacesRules {
  /** So a count that varies is from 0 to 7. Each further place would take room from the digits. */
  private static final int COUNT_BITS = 3;

  private final PlanBuilder plan;
  private final Integers integers;
  private final ExactRules exacts;
  private final int maxScale;

  PlacesRules(PlanBuilder plan, Integers integers, ExactRules exacts, int maxScale) {
    this.plan = plan;
    this.integers = integers;
    this.exacts = exacts;
    this.maxScale = maxScale;
  }

  /** Returns a count for the other rules here, and gives up on one that they cannot take. */
  Op count(Op places) {
    if (places.isConstant()) {
      if (places.value() < Integer.MIN_VALUE || places.value() > maxScale) {
        throw new Unsupported("the number of places is too large");
      }
      return places;
    } else if (places.range().max() < 0 || places.range().min() >> COUNT_BITS > 0) {
      throw new Unsupported("the number of places varies, and is never from 0 to 7");
    }
    return plan.below(places, COUNT_BITS);
  }

  Exact round(Exact x, Op count, RoundingMode mode) {
    if (count.isConstant()) {
      return exacts.round(x, count.value(), mode);
    }
    return x.isInteger() ? x : like(x, divide(x, exacts.integer(plan.constant(1)), count, mode));
  }

  /** Returns a rounded decimal as an integer in the rows where what was rounded is one. */
  Exact like(Exact x, Exact rounded) {
    Op ownScale =
        plan.select(exacts.isInteger(x), plan.constant(Scaled.INTEGER), rounded.ownScale());
    return exacts.exact(rounded.unscaled(), rounded.scale(), ownScale);
  }

  Exact divide(Exact x, Exact y, Op count, RoundingMode mode) {
    if (count.isConstant()) {
      return exacts.divide(x, y, count.value(), mode);
    }
    Exact divisor = exacts.decimal(integers.multiply(y.unscaled(), unit(count)), y.scale());
    return ofUnits(exacts.divide(x, divisor, count.range().max(), mode).unscaled(), count);
  }

  /** Returns so many units of the last of a count of places, which is not negative. */
  Exact ofUnits(Words units, Op count) {
    return exacts.exact(integers.multiply(units, unit(count)), count.range().max(), count);
  }

  private Words unit(Op count) {
    return Words.of(powerOfTen(plan.subtract(plan.constant(count.range().max()), count)));
  }

  /** Each bit of the exponent gives a factor, so there is neither a table nor a branch. */
  Op powerOfTen(Op exponent) {
    Op power = plan.constant(1);
    for (int bit = 0; bit < exponent.range().bits(); bit++) {
      Op isSet = plan.lowBits(plan.shiftRight(exponent, bit), 1);
      Op more = plan.multiply(isSet, plan.constant(Scaled.powerOfTen(1 << bit) - 1));
      power = plan.multiply(power, plan.add(more, plan.constant(1)));
    }
    return power;
  }
}
