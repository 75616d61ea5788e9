package org.arithjit.lowering;

import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.arithjit.analysis.Table;
import org.arithjit.ir.Lookup;
import org.arithjit.ir.Op;
import org.arithjit.ir.PlanBuilder;
import org.arithjit.lowering.Value.Exact;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Scaled;

/** Lowers a {@link Table}. */
final class TableRule {
  private final PlanBuilder plan;
  private final Table table;
  private final Segments segments;
  private final Op index;

  private TableRule(PlanBuilder plan, Table table, Op key) {
    this.plan = plan;
    this.table = table;
    this.segments = new Segments(key.range(), table.rows().keySet());
    this.index = segments.index(plan, key);
  }

  /** Takes a key that is an integer in every row. */
  static Value read(PlanBuilder plan, Rules rules, Table table, Exact key) {
    TableRule rule = new TableRule(plan, table, rules.word(key));
    if (table.otherwise() instanceof Double) {
      return rules.real(plan.fromBits(rule.read(x -> Double.doubleToRawLongBits((Double) x))));
    }
    int scale = table.type().maxScale();
    Op digits = rule.read(x -> Numbers.exact(x).movePointRight(scale).longValueExact());
    Op ownScale = rule.read(Scaled::ownScale);
    return rules.exacts.exact(Words.of(digits), scale, ownScale);
  }

  private Op read(ToLongFunction<Number> part) {
    long[] values =
        Arrays.stream(segments.starts).map(x -> part.applyAsLong(table.at(x))).toArray();
    return plan.lookUp(Lookup.of(segments.entries(values)), index);
  }
}
