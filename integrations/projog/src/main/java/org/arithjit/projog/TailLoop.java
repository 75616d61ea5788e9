package org.arithjit.projog;

import java.util.HashMap;
import java.util.Map;
import org.projog.core.event.SpyPoints.SpyPoint;
import org.projog.core.kb.KnowledgeBase;
import org.projog.core.predicate.Predicate;
import org.projog.core.predicate.udp.TailRecursivePredicate;
import org.projog.core.predicate.udp.UserDefinedPredicateFactory;
import org.projog.core.term.Term;
import org.projog.core.term.TermType;
import org.projog.core.term.TermUtils;
import org.projog.core.term.Variable;

/**
 * Stands in for the loop that Projog makes of a tail recursion of two clauses, with the same
 * answers. Projog's own preprocesses no goal, so no arithmetic in it has a site of its own.
 */
final class TailLoop {
  private final SpyPoint spyPoint;
  private final LoopClause end;
  private final LoopClause step;

  /** Which arguments are lists that the loop walks to their end. */
  private final boolean[] walked;

  TailLoop(KnowledgeBase kb, UserDefinedPredicateFactory predicate) {
    spyPoint = kb.getSpyPoints().getSpyPoint(predicate.getPredicateKey());
    end = new LoopClause(kb, predicate.getClauseModel(0), false);
    step = new LoopClause(kb, predicate.getClauseModel(1), true);
    walked = new boolean[end.head.getNumberOfArguments()];
    for (int i = 0; i < walked.length; i++) {
      Term list = step.head.getArgument(i);
      walked[i] =
          end.head.getArgument(i).getType() == TermType.EMPTY_LIST
              && list.getType() == TermType.LIST
              && TermUtils.termsEqual(list.secondArgument(), step.last.getArgument(i));
    }
  }

  /** Whether Projog must run it, to show its ports. */
  boolean isSpied() {
    return spyPoint.isEnabled();
  }

  Predicate start(Term goal) {
    return new Run(goal);
  }

  private final class Run extends TailRecursivePredicate {
    private final Term[] arguments = new Term[walked.length];
    private final Map<Variable, Term> variables = new HashMap<>();
    private boolean mayHaveMore = true;

    Run(Term goal) {
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = goal.getArgument(i).getTerm();
        mayHaveMore &= !(walked[i] && goal.getArgument(i).isImmutable());
      }
    }

    @Override
    protected boolean matchFirstRule() {
      return end.holds(arguments, variables);
    }

    @Override
    protected boolean matchSecondRule() {
      if (!step.holds(arguments, variables)) {
        return false;
      }
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = step.last.getArgument(i).copy(variables);
      }
      return true;
    }

    @Override
    protected void backtrack() {
      for (Term argument : arguments) {
        argument.backtrack();
      }
    }

    @Override
    public boolean couldReevaluationSucceed() {
      return mayHaveMore;
    }

    @Override
    protected void logCall() {}

    @Override
    protected void logRedo() {}

    @Override
    protected void logExit() {}

    @Override
    protected void logFail() {}
  }
}
