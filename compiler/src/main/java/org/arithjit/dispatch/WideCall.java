package org.arithjit.dispatch;

import java.util.List;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.entry.Entry;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.WidePlans;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/**
 * The wide tier of single calls, lowered when it is first needed. Its plans go into the entry's
 * methods. As code, it runs one that is too large for that, and then the exact path.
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
    List<Plan> plans = plans();
    List<Plan> fitting = plans.stream().filter(entry::fits).toList();
    rest = fitting.isEmpty() ? staged(plans) : exact;
    return fitting;
  }

  @Override
  Code make() {
    Code code = rest;
    return (code != null ? code : staged(plans())).target();
  }

  private List<Plan> plans() {
    return WidePlans.forCall(Analyzer.analyze(formula, shapes), entry::isBoxed);
  }

  private Code staged(List<Plan> plans) {
    return plans.isEmpty() ? exact : new StagedCall(plans.get(0), formula.isCondition(), exact);
  }
}
