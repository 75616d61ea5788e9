package org.arithjit.spark;

import java.util.List;
import org.apache.spark.sql.catalyst.analysis.TempResolvedColumn;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedHaving;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.Expand;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.rules.Rule;

/**
 * The analyzer's rule for {@code GROUP BY ROLLUP(k) HAVING sum(arithjit('k')) > 0}. Spark looks up
 * its own names there just before it hides k behind a key that is null in the totals. That can be
 * before it has read a formula's text, so this makes the same look-up for the names that came late.
 */
final class HavingOverRollup extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    if (plan.analyzed()) {
      return plan;
    }
    LogicalPlan operator = plan.mapChildren(this::apply);
    if (operator instanceof UnresolvedHaving having
        && having.child() instanceof Aggregate aggregate
        && aggregate.child() instanceof Expand expand
        && expand.child() instanceof Project withKeys) {
      List<Attribute> grouped =
          Catalyst.list(aggregate.groupingExpressions()).stream()
              .filter(Attribute.class::isInstance)
              .map(Attribute.class::cast)
              .toList();
      List<Attribute> rows = Catalyst.list(withKeys.child().output());
      return having.mapExpressions(condition -> visit(condition, grouped, rows));
    }
    return operator;
  }

  /**
   * The argument of an aggregate, which is still a call by name, sees the rows and not the keys.
   */
  private static Expression visit(Expression tree, List<Attribute> visible, List<Attribute> rows) {
    if (tree instanceof FormulaNode) {
      return lookUp(tree, visible);
    }
    return tree.mapChildren(
        child -> visit(child, tree instanceof UnresolvedFunction ? rows : visible, rows));
  }

  private static Expression lookUp(Expression tree, List<Attribute> columns) {
    if (!(tree instanceof UnresolvedAttribute name)) {
      return tree.mapChildren(child -> lookUp(child, columns));
    }
    List<Attribute> found =
        columns.stream()
            .filter(column -> Bindings.same(column.name(), name.nameParts().mkString(".")))
            .toList();
    return found.size() == 1 ? new TempResolvedColumn(found.get(0), name.nameParts(), false) : name;
  }
}
