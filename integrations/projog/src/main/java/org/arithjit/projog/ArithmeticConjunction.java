package org.arithjit.projog;

import java.util.ArrayList;
import java.util.List;
import org.projog.core.kb.KnowledgeBase;
import org.projog.core.kb.KnowledgeBaseUtils;
import org.projog.core.predicate.Predicate;
import org.projog.core.predicate.PredicateFactory;
import org.projog.core.predicate.Predicates;
import org.projog.core.predicate.builtin.compound.Conjunction;
import org.projog.core.predicate.udp.PredicateUtils;
import org.projog.core.term.Term;

/**
 * Projog's {@code ','/2}, except that consecutive arithmetic goals run as one step. After each goal
 * Projog rebuilds the rest of the body with the new bindings, which costs more than the arithmetic
 * does. A site follows bindings itself, so once after the last of them is enough.
 */
final class ArithmeticConjunction implements PredicateFactory {
  private final Predicates predicates;
  private final Conjunction stock;

  ArithmeticConjunction(KnowledgeBase kb) {
    this.predicates = kb.getPredicates();
    this.stock = new Conjunction(kb);
  }

  @Override
  public PredicateFactory preprocess(Term conjunction) {
    List<Goal> goals = new ArrayList<>();
    Term rest = conjunction;
    while (KnowledgeBaseUtils.isConjunction(rest)
        && !rest.firstArgument().getType().isVariable()
        && !rest.secondArgument().getType().isVariable()
        && predicates.getPredicateFactory(rest.firstArgument()) instanceof AnyGoal first) {
      goals.add(first.preprocess(rest.firstArgument()));
      rest = rest.secondArgument();
    }
    return goals.isEmpty()
        ? stock.preprocess(conjunction)
        : new Run(goals, predicates.getPreprocessedPredicateFactory(rest));
  }

  @Override
  public Predicate getPredicate(Term conjunction) {
    return stock.getPredicate(conjunction);
  }

  @Override
  public boolean isRetryable() {
    return stock.isRetryable();
  }

  /** Some arithmetic goals, and whatever follows them. */
  private static final class Run implements PredicateFactory {
    private final Goal[] goals;
    private final PredicateFactory then;

    Run(List<Goal> goals, PredicateFactory then) {
      this.goals = goals.toArray(Goal[]::new);
      this.then = then;
    }

    @Override
    public Predicate getPredicate(Term conjunction) {
      Term rest = conjunction;
      for (Goal goal : goals) {
        if (!goal.solve(rest.firstArgument())) {
          return PredicateUtils.FALSE;
        }
        rest = rest.secondArgument();
      }
      return then.getPredicate(then instanceof Goal ? rest : rest.getTerm());
    }

    @Override
    public boolean isRetryable() {
      return then.isRetryable();
    }

    @Override
    public boolean isAlwaysCutOnBacktrack() {
      return then.isAlwaysCutOnBacktrack();
    }
  }
}
