package org.arithjit.spark;

import java.util.List;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.EqualNullSafe;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.optimizer.PushPredicateThroughJoin$;
import org.apache.spark.sql.catalyst.plans.InnerLike;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import scala.Option;

/**
 * The optimizer's rule that makes a join key of {@code FROM l, r WHERE arithjit('a div b') = k}.
 * Spark moves nothing that can throw into a join, lest it meet a row that the join would drop. A
 * join with no condition drops none, and nothing in a filter guards its first test.
 */
final class KeysFromFilter extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    LogicalPlan operator = plan.mapChildren(this::apply);
    if (!(operator instanceof Filter filter
        && filter.child() instanceof Join join
        && join.joinType() instanceof InnerLike
        && join.condition().isEmpty())) {
      return operator;
    }
    List<Expression> tests =
        Catalyst.list(
            PushPredicateThroughJoin$.MODULE$.splitConjunctivePredicates(filter.condition()));
    if (!comparesAFormula(tests.get(0))) {
      return operator;
    }
    LogicalPlan keyed =
        new Join(
            join.left(), join.right(), join.joinType(), Option.apply(tests.get(0)), join.hint());
    return tests.stream()
        .skip(1)
        .reduce(And::new)
        .<LogicalPlan>map(rest -> new Filter(rest, keyed))
        .orElse(keyed);
  }

  private static boolean comparesAFormula(Expression test) {
    return (test instanceof EqualTo || test instanceof EqualNullSafe)
        && test.deterministic()
        && !SubqueryExpression.hasSubquery(test)
        && test.exists(part -> part instanceof FormulaNode);
  }
}
