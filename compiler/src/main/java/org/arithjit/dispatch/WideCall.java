package org.arithjit.dispatch;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.entry.Entry;
import org.arithjit.codegen.exact.ExactCode;
import org.arithjit.codegen.scalar.Parts;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.LoopCost;
import org.arithjit.lowering.WidePlans;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/**
 * The wide tier of single calls, lowered when it is first needed. Its plans go into the entry's
 * methods. As code, it runs those that are too large for that, and then the exact path.
 */
final class WideCall extends LazyCode {
  private final Formula formula;
  private final List<Shape> shapes;
  private final Entry entry;
  private final Code exact;
  private volatile @Nullable Code rest;

  WideCall(Formula formula, List<Shape> shapes, Entry entry, Code exact) {
    this.formula = formula;
    this.shapes = shapes;
    this.entry = entry;
    this.exact = exact;
  }

  /** Returns the plans that fit the entry, which the caller then tries before this code. */
  List<Plan> inline() {
    Graph graph = Analyzer.analyze(formula, shapes);
    List<Plan> inline = new ArrayList<>();
    List<Plan> large = new ArrayList<>();
    for (Plan plan : WidePlans.forCall(graph, entry::isBoxed)) {
      (entry.fits(plan) ? inline : large).add(plan);
    }
    rest = inParts(graph, large);
    return inline;
  }

  @Override
  Code make() {
    Code code = rest;
    if (code == null) {
      Graph graph = Analyzer.analyze(formula, shapes);
      code = inParts(graph, WidePlans.forCall(graph, entry::isBoxed));
    }
    return code.target();
  }

  /** Leaves out a plan whose parts would take longer than the exact path. */
  private Code inParts(Graph graph, List<Plan> plans) {
    Code code = exact;
    int most = plans.isEmpty() ? 0 : ExactCode.schedule(graph).longest(LoopCost::of, 0);
    for (int i = plans.size() - 1; i >= 0; i--) {
      Parts parts = new Parts(plans.get(i));
      if (parts.cost(0) <= most) {
        code = new CallInParts(plans.get(i).layout(), parts, formula.isCondition(), code);
      }
    }
    return code;
  }
}
