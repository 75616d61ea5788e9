package org.arithjit.projog;

import org.jspecify.annotations.Nullable;
import org.projog.core.predicate.Predicate;
import org.projog.core.predicate.PredicateFactory;
import org.projog.core.predicate.PredicateKey;
import org.projog.core.predicate.udp.ClauseModel;
import org.projog.core.predicate.udp.InterpretedTailRecursivePredicateFactory;
import org.projog.core.predicate.udp.StaticUserDefinedPredicateFactory;
import org.projog.core.predicate.udp.TailRecursivePredicate;
import org.projog.core.term.Term;

/**
 * A consulted predicate that offers each call to compiled code first. For the calls that are left,
 * and to {@code clause/2} and {@code listing/1}, it is Projog's own.
 */
final class CompiledPredicate extends StaticUserDefinedPredicateFactory {
  private final Arithmetic arithmetic;
  private int clauses;
  private boolean isTable = true;

  /** Whether a head holds a list, an atom or a structure, so that no call need be offered. */
  private boolean takesTerms;

  /** Made at the first call, so that consulting costs nothing. Threads may each make one. */
  private @Nullable Shortcut shortcut;

  /** The same, if Projog turns out to run it as a loop. */
  private @Nullable TailLoop loop;

  CompiledPredicate(Arithmetic arithmetic, PredicateKey key) {
    super(arithmetic.kb(), key);
    this.arithmetic = arithmetic;
  }

  @Override
  public void addLast(ClauseModel clause) {
    super.addLast(clause);
    clauses++;
    isTable &= clause.isFact() && clause.getConsequent().isImmutable();
    Term head = clause.getConsequent();
    for (int i = 0; i < head.getNumberOfArguments() && !takesTerms; i++) {
      takesTerms = !AnyGoal.isLeaf(head.getArgument(i));
    }
  }

  int clauses() {
    return clauses;
  }

  /** Returns whether it is all facts with no variable. */
  boolean isTable() {
    return isTable;
  }

  Shortcut shortcut() {
    Shortcut current = shortcut;
    if (current == null || current.isStale()) {
      current = new Shortcut(arithmetic, this);
      shortcut = current;
    }
    return current;
  }

  @Override
  public Predicate getPredicate(Term goal) {
    // Projog has the message for a call with the wrong arity.
    boolean fits = goal.getNumberOfArguments() == getPredicateKey().getNumArgs();
    Predicate answer = fits && !takesTerms ? answer(goal) : null;
    return answer != null ? answer : fits ? interpret(goal) : super.getPredicate(goal);
  }

  private Predicate interpret(Term goal) {
    TailLoop own = loop;
    if (own == null) {
      Predicate stock = super.getPredicate(goal);
      if (!(stock instanceof TailRecursivePredicate)) {
        return stock;
      }
      own = new TailLoop(arithmetic.kb(), this);
      loop = own;
    }
    return own.isSpied() ? super.getPredicate(goal) : own.start(goal);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public PredicateFactory preprocess(Term goal) {
    PredicateFactory stock = super.preprocess(goal);
    if (stock instanceof InterpretedTailRecursivePredicateFactory) {
      return this;
    }
    return stock == this || isTable || takesTerms ? stock : new Call(stock);
  }

  private @Nullable Predicate answer(Term goal) {
    Shortcut current;
    try {
      current = shortcut();
    } catch (StackOverflowError tooDeepToRead) {
      return null;
    }
    return current.answer(goal);
  }

  /** A call in a clause, for which Projog has picked the clauses that can match. */
  private final class Call implements PredicateFactory {
    private final PredicateFactory stock;

    Call(PredicateFactory stock) {
      this.stock = stock;
    }

    @Override
    public Predicate getPredicate(Term goal) {
      Predicate answer = answer(goal);
      return answer == null ? stock.getPredicate(goal) : answer;
    }

    @Override
    public boolean isRetryable() {
      return stock.isRetryable();
    }
  }
}
