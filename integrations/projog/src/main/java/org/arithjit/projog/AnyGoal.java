package org.arithjit.projog;

import static org.projog.core.math.NumericTermComparator.NUMERIC_TERM_COMPARATOR;

import org.projog.core.math.Numeric;
import org.projog.core.predicate.PredicateKey;
import org.projog.core.term.DecimalFraction;
import org.projog.core.term.IntegerNumber;
import org.projog.core.term.IntegerNumberCache;
import org.projog.core.term.Term;
import org.projog.core.term.TermType;
import org.projog.core.term.Variable;

/**
 * The predicate that Projog knows by name. Most goals of a clause are preprocessed into a {@link
 * ShapedGoal} of their own. But Projog calls this one directly for a query, for {@code call/1} and
 * in a loop of its own making, so it finds a site by the goal's shape.
 */
final class AnyGoal extends Goal {
  private final Arithmetic arithmetic;
  private final Relation relation;
  private final Shapes shapes;
  private final Function plus;
  private final Function minus;

  AnyGoal(Arithmetic arithmetic, Relation relation) {
    this.arithmetic = arithmetic;
    this.relation = relation;
    this.shapes = new Shapes(arithmetic, relation);
    this.plus = arithmetic.functions().named(new PredicateKey("+", 2));
    this.minus = arithmetic.functions().named(new PredicateKey("-", 2));
  }

  Arithmetic arithmetic() {
    return arithmetic;
  }

  @Override
  public Goal preprocess(Term goal) {
    Term left = goal.firstArgument();
    Term right = goal.secondArgument();
    boolean showsNoOperator = (relation == Relation.IS || isLeaf(left)) && isLeaf(right);
    return showsNoOperator ? this : new ShapedGoal(arithmetic, relation, left, right);
  }

  @Override
  boolean solve(Term goal) {
    Term left = ProjogHost.bound(goal.firstArgument());
    Term right = added(ProjogHost.bound(goal.secondArgument()));
    if (isNumber(right)) {
      if (relation == Relation.IS) {
        return left.unify(right);
      }
      if (left instanceof IntegerNumber x && right instanceof IntegerNumber y) {
        return relation.holds(Long.compare(x.getLong(), y.getLong()));
      }
      if (isNumber(left)) {
        return relation.holds(NUMERIC_TERM_COMPARATOR.compare((Numeric) left, (Numeric) right));
      }
    }
    Goal shaped = shapes.find(left, right);
    return shaped == null
        ? arithmetic.steps().solve(relation, goal, null, null)
        : shaped.solve(goal);
  }

  /**
   * Computes a lone sum or difference of small integers, which is quicker than finding its site.
   */
  private Term added(Term term) {
    if (term.getType() == TermType.STRUCTURE
        && term.getNumberOfArguments() == 2
        && ProjogHost.bound(term.firstArgument()) instanceof IntegerNumber left
        && ProjogHost.bound(term.secondArgument()) instanceof IntegerNumber right) {
      long x = left.getLong();
      long y = right.getLong();
      Function function = term.getName().equals("+") ? plus : minus;
      if (x == (int) x
          && y == (int) y
          && term.getName().equals(function.name)
          && function.isStock()) {
        return IntegerNumberCache.valueOf(function.symbol == '+' ? x + y : x - y);
      }
    }
    return term;
  }

  static boolean isLeaf(Term term) {
    return isNumber(term) || term instanceof Variable;
  }

  /** Tests the two classes, because a failed test for an interface is slow on JDK 17. */
  static boolean isNumber(Term term) {
    return term instanceof IntegerNumber || term instanceof DecimalFraction;
  }
}
