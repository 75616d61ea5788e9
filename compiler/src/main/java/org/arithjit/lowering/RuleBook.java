package org.arithjit.lowering;

import java.math.BigDecimal;
import java.util.List;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.Estimate;
import org.arithjit.lowering.Value.Quotient;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Fractional;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Operation;

/** Picks the rules for values that are of one kind in every row: estimates, quotients or others. */
final class RuleBook {
  final Rules rules;
  final FractionRules fractions;
  final EstimateRules estimates;

  RuleBook(PlanBuilder plan, Rules rules, Limits limits) {
    this.rules = rules;
    this.fractions = new FractionRules(plan, rules, limits);
    this.estimates = new EstimateRules(plan, rules, limits);
  }

  Value constant(Number value) {
    return value instanceof BigDecimal decimal && Lengths.isTooLong(decimal)
        ? estimates.constant(decimal)
        : rules.constant(value);
  }

  Value apply(Operation operation, List<Value> given, int room) {
    List<Value> operands = estimates.floated(operation, given);
    if (operands.stream().anyMatch(x -> x instanceof Estimate)
        || Lengths.isTooLong(operation, operands, room)) {
      return estimates.apply(operation, operands);
    }
    return operation instanceof Fractional it
        ? fractions.apply(it, operands)
        : rules.apply(operation, operands);
  }

  Op compare(Comparison comparison, Value x, Value y) {
    if (x instanceof Estimate || y instanceof Estimate) {
      return estimates.compare(comparison, x, y);
    }
    return x instanceof Quotient || y instanceof Quotient
        ? fractions.compare(comparison, x, y)
        : rules.compare(comparison, x, y);
  }
}
