package org.arithjit.lowering;

import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.ir.Range;

/**
 * The digits of an integer or a decimal. A product that may overflow is not computed until its use
 * is known: a division takes it in 128 bits, and anything else as a checked {@code long}. Until
 * then it has no op, so nothing can rely on a check that will not be there.
 */
public sealed interface Unscaled {
  /** Returns it as a {@code long}, with the checks that this takes. */
  Op word(PlanBuilder plan);

  /** The range of that {@code long}. */
  Range range();

  /** A value that has its op. */
  record Word(Op op) implements Unscaled {
    @Override
    public Op word(PlanBuilder plan) {
      return op;
    }

    @Override
    public Range range() {
      return op.range();
    }
  }

  /** {@code x * y}, as it was asked for at a place. */
  record Product(Op x, Op y, PlanBuilder.Place place) implements Unscaled {
    @Override
    public Op word(PlanBuilder plan) {
      return plan.at(place, () -> plan.multiply(x, y));
    }

    @Override
    public Range range() {
      return x.range().times(y.range());
    }
  }

  /** A product with a term added or subtracted. */
  record Sum(Product product, boolean subtracts, Op term, PlanBuilder.Place place)
      implements Unscaled {
    @Override
    public Op word(PlanBuilder plan) {
      Op first = product.word(plan);
      return plan.at(place, () -> subtracts ? plan.subtract(first, term) : plan.add(first, term));
    }

    @Override
    public Range range() {
      return subtracts ? product.range().minus(term.range()) : product.range().plus(term.range());
    }
  }

  static Unscaled product(PlanBuilder plan, Op x, Op y) {
    boolean fits = x.is(1) || y.is(1) || !x.range().times(y.range()).mayOverflow();
    return fits ? new Word(plan.multiply(x, y)) : new Product(x, y, plan.place());
  }

  static Unscaled sum(PlanBuilder plan, Unscaled x, Unscaled y, boolean subtracts) {
    if (x instanceof Product product) {
      return new Sum(product, subtracts, y.word(plan), plan.place());
    } else if (y instanceof Product product && !subtracts) {
      return new Sum(product, false, x.word(plan), plan.place());
    }
    Op a = x.word(plan);
    return new Word(subtracts ? plan.subtract(a, y.word(plan)) : plan.add(a, y.word(plan)));
  }
}
