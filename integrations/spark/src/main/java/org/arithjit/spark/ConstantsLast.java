package org.arithjit.spark;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.analysis.MultiAlias;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Generator;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;

/**
 * The analyzer's rule that turns a {@link NameOrConstant} into its constant, once a whole round of
 * Spark's own rules has left the operator as it was. It therefore needs to know none of them.
 */
final class ConstantsLast extends Rule<LogicalPlan> {
  private static final TreeNodeTag<LogicalPlan> ROUND_BEFORE = new TreeNodeTag<>("arithjit.before");

  /** The built-in functions that can give a select list columns which it does not name. */
  private static final Set<String> GENERATORS =
      Set.of(
          "explode",
          "explode_outer",
          "posexplode",
          "posexplode_outer",
          "inline",
          "inline_outer",
          "stack");

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    if (plan.analyzed()) {
      return plan;
    }
    LogicalPlan operator = plan.mapChildren(this::apply);
    if (!operator.childrenResolved() || !waits(Catalyst.list(operator.expressions()))) {
      return operator;
    }
    if (operator.getTagValue(ROUND_BEFORE).contains(operator)) {
      List<Expression> first = firstToResolve(operator);
      return operator.mapExpressions(
          each -> first.contains(each) ? replace(each, NameOrConstant::constant) : each);
    }
    LogicalPlan seen = operator.mapExpressions(each -> replace(each, NameOrConstant::withoutClock));
    seen.setTagValue(ROUND_BEFORE, seen);
    return seen;
  }

  /** A generator gives names to the select list, and the select list to the grouping keys. */
  private static List<Expression> firstToResolve(LogicalPlan operator) {
    List<Expression> selected = selectList(operator);
    List<Expression> generators = selected.stream().filter(ConstantsLast::generates).toList();
    if (waits(generators)) {
      return generators;
    }
    return waits(selected) ? selected : Catalyst.list(operator.expressions());
  }

  private static List<Expression> selectList(LogicalPlan operator) {
    if (operator instanceof Aggregate aggregate) {
      return expressions(Catalyst.list(aggregate.aggregateExpressions()));
    }
    return operator instanceof Project ? Catalyst.list(operator.expressions()) : List.of();
  }

  private static List<Expression> expressions(List<NamedExpression> items) {
    return items.stream().map(Expression.class::cast).toList();
  }

  private static boolean generates(Expression item) {
    return item instanceof MultiAlias
        || item.exists(
            part ->
                part instanceof Generator
                    || (part instanceof UnresolvedFunction call
                        && GENERATORS.contains(call.nameParts().last().toLowerCase(Locale.ROOT))));
  }

  private static boolean waits(List<Expression> trees) {
    return trees.stream()
        .anyMatch(
            tree ->
                tree instanceof NameOrConstant
                    || (isOpen(tree) && waits(Catalyst.list(tree.children()))));
  }

  private static Expression replace(Expression tree, Function<NameOrConstant, Expression> by) {
    if (tree instanceof NameOrConstant name) {
      return by.apply(name);
    }
    return isOpen(tree) ? tree.mapChildren(child -> replace(child, by)) : tree;
  }

  /** Spark does not look into a lambda until it knows the types of its variables. */
  private static boolean isOpen(Expression tree) {
    return !(tree instanceof LambdaFunction lambda) || lambda.bound();
  }
}
