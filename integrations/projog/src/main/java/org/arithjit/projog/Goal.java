package org.arithjit.projog;

import org.projog.core.predicate.Predicate;
import org.projog.core.predicate.PredicateFactory;
import org.projog.core.predicate.udp.PredicateUtils;
import org.projog.core.term.Term;

/** An {@code is} or a comparison, as Projog calls it. */
abstract class Goal implements PredicateFactory {
  /** Returns whether the goal succeeds, which it does once at most. */
  abstract boolean solve(Term goal);

  @Override
  public final Predicate getPredicate(Term goal) {
    return PredicateUtils.toPredicate(solve(goal));
  }

  @Override
  public final boolean isRetryable() {
    return false;
  }
}
