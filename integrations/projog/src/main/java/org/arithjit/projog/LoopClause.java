package org.arithjit.projog;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.projog.core.kb.KnowledgeBase;
import org.projog.core.kb.KnowledgeBaseUtils;
import org.projog.core.predicate.PredicateFactory;
import org.projog.core.predicate.udp.ClauseModel;
import org.projog.core.term.Term;
import org.projog.core.term.TermType;
import org.projog.core.term.Variable;

/** A clause of a {@link TailLoop}, none of whose goals has a second answer. */
final class LoopClause {
  final Term head;

  /** The last call, if the clause recurs. */
  final Term last;

  private final Term[] goals;
  private final PredicateFactory[] factories;

  /** Which arguments of the head can take a ground term apart, with no copy of their own. */
  private final boolean[] plain;

  LoopClause(KnowledgeBase kb, ClauseModel clause, boolean recurs) {
    head = clause.getConsequent();
    goals = KnowledgeBaseUtils.toArrayOfConjunctions(clause.getAntecedent());
    last = goals[goals.length - 1];
    factories = new PredicateFactory[recurs ? goals.length - 1 : goals.length];
    for (int i = 0; i < factories.length; i++) {
      PredicateFactory found = kb.getPredicates().getPredicateFactory(goals[i]);
      factories[i] = found instanceof AnyGoal arithmetic ? arithmetic.preprocess(goals[i]) : found;
    }
    plain = new boolean[head.getNumberOfArguments()];
    for (int i = 0; i < plain.length; i++) {
      plain[i] = isPlain(head.getArgument(i)) && sharesNoVariable(i);
    }
  }

  /** A ground term, a variable, or a list cell of two variables. */
  private static boolean isPlain(Term pattern) {
    if (pattern.getType() == TermType.LIST && !pattern.isImmutable()) {
      return pattern.firstArgument() instanceof Variable first
          && pattern.secondArgument() instanceof Variable rest
          && !first.equals(rest);
    }
    return pattern instanceof Variable || pattern.isImmutable();
  }

  private boolean sharesNoVariable(int argument) {
    for (int other = 0; other < plain.length; other++) {
      if (other != argument && !Collections.disjoint(variables(argument), variables(other))) {
        return false;
      }
    }
    return true;
  }

  /** Finds them by copying, since Projog's own search recurses along a list. */
  private Set<Variable> variables(int argument) {
    Map<Variable, Term> found = new HashMap<>();
    head.getArgument(argument).copy(found);
    return found.keySet();
  }

  /** Unifies the head and runs the goals, and leaves in the map what each variable stands for. */
  boolean holds(Term[] arguments, Map<Variable, Term> variables) {
    variables.clear();
    // All are copied before any is bound, since Projog undoes bindings by walking these terms.
    @Nullable Term[] copies = new Term[arguments.length];
    for (int i = 0; i < copies.length; i++) {
      copies[i] =
          plain[i] && arguments[i].isImmutable() ? null : head.getArgument(i).copy(variables);
    }
    for (int i = 0; i < copies.length; i++) {
      Term copy = copies[i];
      if (copy == null
          ? !takes(head.getArgument(i), arguments[i], variables)
          : !arguments[i].unify(copy)) {
        return false;
      }
    }
    for (int i = 0; i < factories.length; i++) {
      if (!factories[i].getPredicate(goals[i].copy(variables)).evaluate()) {
        return false;
      }
    }
    return true;
  }

  /** A copy of a list cell would hash its new variables, which takes longer than most bodies. */
  private static boolean takes(Term pattern, Term ground, Map<Variable, Term> variables) {
    if (pattern instanceof Variable variable) {
      variables.put(variable, ground);
      return true;
    } else if (pattern.isImmutable()) {
      return ground.unify(pattern);
    }
    return ground.getType() == TermType.LIST
        && takes(pattern.firstArgument(), ground.firstArgument(), variables)
        && takes(pattern.secondArgument(), ground.secondArgument(), variables);
  }
}
