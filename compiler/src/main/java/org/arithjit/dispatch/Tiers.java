package org.arithjit.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.entry.Entry;
import org.arithjit.codegen.exact.Inputs;
import org.arithjit.codegen.scalar.Parts;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.BoundsSearch;
import org.arithjit.lowering.Lowering;
import org.arithjit.lowering.WidePlans;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/**
 * The code for one combination of shapes.
 *
 * @param inline the plans that go into the entry's own methods, fastest first
 * @param later gives the wide tier's plans when those first give up, if it could help then
 * @param rest takes a {@code Number[]} when all give up
 */
public record Tiers(List<Plan> inline, @Nullable Supplier<List<Plan>> later, Code rest) {
  public static Tiers of(Unit unit, List<Shape> shapes, Entry entry) {
    unit.statistics().compilations.increment();
    Graph graph = Analyzer.analyze(unit.formula(), shapes);
    Plan checked = WidePlans.narrowFirst(graph, true);
    Inputs inputs = Inputs.ofCall(checked != null);
    Code exact = new LazyExact(unit.formula(), shapes, inputs, unit.statistics());
    WideCall wide = new WideCall(unit.formula(), shapes, entry, exact);
    if (checked == null) {
      return new Tiers(wide.inline(), null, wide);
    }
    boolean widens =
        WidePlans.mayHelp(graph, checked)
            || IntStream.range(0, shapes.size()).anyMatch(entry::isBoxed);
    Code rest = widens ? wide : exact;
    Supplier<List<Plan>> later = widens ? wide::inline : null;
    if (!entry.fits(checked)) {
      return only(
          new CallInParts(
              checked.layout(), new Parts(checked), unit.formula().isCondition(), rest));
    }
    return new Tiers(
        plans(graph, checked, BoundsSearch.forCall(graph, checked), entry), later, rest);
  }

  public static Tiers only(Code rest) {
    return new Tiers(List.of(), null, rest);
  }

  /** Generates the entry's class, with what its own caller makes of {@link #rest}. */
  public Blueprint generate(Entry entry, Code fallback) {
    return entry.generate(inline, later, fallback);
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
