package org.arithjit.explain;

import java.util.List;
import java.util.StringJoiner;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.entry.ArgumentsEntry;
import org.arithjit.codegen.entry.Entry;
import org.arithjit.codegen.exact.ExactCode;
import org.arithjit.codegen.exact.Inputs;
import org.arithjit.codegen.loop.CheckedLoops;
import org.arithjit.codegen.loop.Relay;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.codegen.loop.VectorApi;
import org.arithjit.codegen.scalar.Parts;
import org.arithjit.dispatch.LazyExact;
import org.arithjit.dispatch.Tiers;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.BoundsSearch;
import org.arithjit.lowering.Lowering;
import org.arithjit.lowering.Picking;
import org.arithjit.lowering.Shares;
import org.arithjit.lowering.Tier;
import org.arithjit.lowering.Unsupported;
import org.arithjit.lowering.WidePlans;
import org.arithjit.runtime.Code;
import org.arithjit.syntax.Excerpt;
import org.arithjit.syntax.TermWriter;
import org.jspecify.annotations.Nullable;

/** What compiling a formula for given shapes comes to. */
public final class Explanation {
  private final Graph graph;
  private final Tier tier;
  private @Nullable Lowering lowering;
  private @Nullable Plan checked;
  private final BoundsSearch.@Nullable Found bounded;
  private BoundsSearch.@Nullable Found vector;
  private String noFastPath = "";
  private String noVector = "it has no fast path";

  public Explanation(Formula formula, List<Shape> shapes) {
    graph = Analyzer.analyze(formula, shapes);
    tier = WidePlans.narrowFirst(graph, true) == null ? wideTier(graph) : Tier.NARROW;
    try {
      Lowering lowered = Lowering.of(graph, Bounds.none(graph).on(tier));
      checked = lowered.finish(lowered.layout());
      lowering = lowered;
    } catch (Unsupported unsupported) {
      noFastPath = unsupported.reason();
    }
    bounded = checked == null || tier != Tier.NARROW ? null : BoundsSearch.forCall(graph, checked);
    if (checked != null) {
      try {
        vector = search(checked).forVector(VectorApi.LANES);
      } catch (Unsupported unsupported) {
        noVector = unsupported.reason();
      }
    }
  }

  private static Tier wideTier(Graph graph) {
    List<BoundsSearch.Found> plans = WidePlans.within(graph, Bounds.none(graph), true);
    return plans.isEmpty() ? Tier.WIDE : plans.get(0).bounds().tier();
  }

  public String describe() {
    return new Outline(graph, lowering, checked).write() + "\n" + scalar() + "\n" + batch() + "\n";
  }

  private String scalar() {
    if (checked == null) {
      return "Fast path: none for these types, because " + noFastPath + ".";
    }
    if (bounded != null) {
      return "Fast path: no overflow check"
          + within(bounded.bounds())
          + "; beyond that, the checks above."
          + afterOverflow(checked);
    }
    return (tier != Tier.NARROW
            ? "Fast path: on the wide tier, with "
            : "Fast path: on long and double, with ")
        + (hasChecks(checked) ? "the checks above." : "no check.")
        + afterOverflow(checked);
  }

  private String afterOverflow(Plan first) {
    return widePlans(first).isEmpty() ? "" : "\nAfter an overflow: the wide tier.";
  }

  private List<Plan> widePlans(Plan first) {
    return tier != Tier.NARROW || !WidePlans.mayHelp(graph, first)
        ? List.of()
        : WidePlans.forCall(graph, variable -> false);
  }

  private static boolean hasChecks(Plan plan) {
    return plan.ops().stream().anyMatch(op -> Outline.check(op) != null);
  }

  private String batch() {
    if (vector == null) {
      return "Batch: not vectorized, because " + noVector + ".";
    }
    String bounds = within(vector.bounds());
    String refit = bounds.isEmpty() ? "." : " (a batch fits these bounds to its data).";
    return VectorApi.LANES == 0
        ? "Batch: not vectorized, because " + VectorApi.absence() + "."
        : "Batch: vectorized, " + VectorApi.LANES + " rows at a time" + bounds + refit;
  }

  private String within(Bounds bounds) {
    StringJoiner limits = new StringJoiner(", ", " while ", "").setEmptyValue("");
    List<String> names = graph.formula().variables();
    for (int i = 0; i < Math.min(names.size(), Outline.MAX_LINES); i++) {
      if (bounds.narrows(i)) {
        String name = Excerpt.line(TermWriter.variable(names.get(i)), Outline.MAX_LABEL);
        boolean scaled = graph.shapes().get(i).form() == Shape.Form.SCALED;
        limits.add("|" + (scaled ? "unscaled " : "") + name + "| < 2^" + bounds.range(i).bits());
      }
    }
    return limits.toString();
  }

  public String disassemble() {
    StringBuilder text = new StringBuilder();
    Inputs inputs = Inputs.ofCall(tier == Tier.NARROW);
    if (checked != null) {
      Entry entry = new ArgumentsEntry(graph.shapes(), graph.formula().isCondition());
      if (entry.fits(checked)) {
        List<Plan> plans = Tiers.plans(graph, checked, bounded, entry);
        widePlans(checked).stream().filter(entry::fits).forEach(plans::add);
        Code exact = new LazyExact(graph.formula(), graph.shapes(), inputs, null);
        section(text, "scalar fast path", List.of(entry.generate(plans, null, exact)));
      } else {
        section(text, "scalar fast path", new Parts(checked).blueprints());
      }
      CheckedLoops loops = CheckedLoops.of(checked, null);
      Plan loop = loops.blended();
      section(text, "checked loop", loops.stages().blueprints());
      BoundsSearch.Found faster = search(checked).forLoop(checked, loop, Relay::suits);
      if (faster != null && !loops.beat(faster.plan())) {
        section(text, "bounded loop", Stages.bounded(faster.plan()).blueprints());
      }
      Picking passes =
          search(checked)
              .picking(loop, loops.branching(), faster, Relay::suits, Shares.Lanes.UNKNOWN);
      if (passes != null) {
        section(text, "loop in two passes", Stages.picking(passes).blueprints());
      }
    }
    if (vector != null && VectorApi.LANES > 0) {
      section(text, "vector kernel", Stages.vector(vector.plan()).blueprints());
    }
    section(text, "exact path", ExactCode.blueprints(graph, inputs));
    return text.toString();
  }

  private BoundsSearch search(Plan first) {
    return new BoundsSearch(graph, first.layout(), null).on(tier);
  }

  private static void section(StringBuilder text, String title, List<Blueprint> classes) {
    text.append("// ---- ").append(title).append('\n');
    for (Blueprint blueprint : classes) {
      text.append(blueprint.disassemble().replace("    NOP\n", "")).append('\n');
    }
  }
}
