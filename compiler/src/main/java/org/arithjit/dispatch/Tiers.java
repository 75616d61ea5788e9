package org.arithjit.dispatch;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.entry.Entry;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.BoundsSearch;
import org.arithjit.lowering.Lowering;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/**
 * The code for one combination of shapes.
 *
 * @param inline the plans that go into the entry's own methods, fastest first
 * @param rest takes a {@code Number[]} when they give up
 */
public record Tiers(List<Plan> inline, Code rest) {
  public static Tiers of(Unit unit, List<Shape> shapes, Entry entry) {
    unit.statistics().compilations.increment();
    Graph graph = Analyzer.analyze(unit.formula(), shapes);
    Code exact = new LazyExact(unit.formula(), shapes, unit.statistics().exactCalls);
    Plan checked = Lowering.checked(graph, true);
    if (checked == null) {
      return new Tiers(List.of(), exact);
    }
    if (!entry.fits(checked)) {
      return new Tiers(List.of(), new StagedCall(checked, unit.formula().isCondition(), exact));
    }
    return new Tiers(plans(graph, checked, BoundsSearch.forCall(graph, checked), entry), exact);
  }

  /** Returns the plans for an entry that the checked one fits, in the order to try them. */
  public static List<Plan> plans(
      Graph graph, Plan checked, BoundsSearch.@Nullable Found bounded, Entry entry) {
    Plan floats = Lowering.expectingFloats(graph, checked);
    List<Plan> plans = new ArrayList<>(List.of(checked));
    if (bounded != null && entry.fits(bounded.plan())) {
      plans.add(0, bounded.plan());
    }
    if (floats != null && entry.fits(floats)) {
      plans.add(floats);
    }
    return plans;
  }
}
