package org.arithjit.dispatch;

import java.util.List;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.Entry;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.Lowering;
import org.arithjit.runtime.Code;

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
    Plan checked = Lowering.checked(graph);
    if (checked == null) {
      return new Tiers(List.of(), exact);
    }
    if (!entry.fits(checked)) {
      return new Tiers(List.of(), new StagedCall(graph, checked, exact));
    }
    Bounds.Found bounded = Bounds.forScalar(graph, checked, null);
    return bounded != null && entry.fits(bounded.plan())
        ? new Tiers(List.of(bounded.plan(), checked), exact)
        : new Tiers(List.of(checked), exact);
  }
}
