package org.arithjit.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Language;
import org.arithjit.analysis.Resolver;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.loop.Relay;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.BoundsSearch;
import org.arithjit.lowering.EverySieve;
import org.arithjit.lowering.FloatPhase;
import org.arithjit.lowering.LoopLowering;
import org.arithjit.lowering.Lowering;
import org.arithjit.lowering.Picking;
import org.arithjit.lowering.Tier;
import org.arithjit.lowering.Unsupported;
import org.arithjit.lowering.Weights;
import org.arithjit.lowering.Width;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Kind;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;
import org.arithjit.syntax.Parser;
import org.arithjit.syntax.Syntax;

/**
 * Runs a trial's plans op by op. Each gives the oracle's answer or gives up, and keeps to its
 * inferred ranges. With no code generated, each row meets a vector plan's guards alone.
 */
public final class PlanWay {
  private static final Shape MIXED = Shape.mixed(2);

  private final Trial trial;
  private final Graph graph;

  /** Takes a trial that calls no custom function. */
  public PlanWay(Trial trial) {
    this.trial = trial;
    Limits limits = new Limits(1 << 22, 1_000_000, trial.engines != Engines.ISO);
    Syntax syntax = new Syntax(false, 1_000_000, 500, 1_000, limits);
    Language language = new Language(limits, trial.engines == Engines.EXACT_DIVISION, List.of());
    this.graph =
        Analyzer.analyze(
            Resolver.resolve(Parser.parse(trial.node.toString(), syntax), language, null),
            IntStream.range(0, trial.kinds.size()).mapToObj(this::shape).toList());
  }

  public Graph graph() {
    return graph;
  }

  /** How many rows each kind of plan answered. */
  public record Answered(int checked, int bounded, int vector, int wide) {}

  public Answered check() {
    Plan checked = Lowering.checked(graph, true);
    if (checked == null) {
      return new Answered(0, 0, 0, wide());
    }
    BoundsSearch.Found bounded = BoundsSearch.forCall(graph, checked);
    assertTrue(bounded == null || bounded.plan().overflowChecks() == 0);
    Plan checkedLoop = LoopLowering.lower(checked, null);
    answered(checkedLoop);
    Plan weighted = Weights.lower(checked);
    if (weighted != null) {
      answered(weighted);
    }
    // As if a sample had shown one column far wider than the rest, and none of those negative.
    BoundsSearch guessing = new BoundsSearch(graph, checked.layout(), null);
    BoundsSearch sampled = guessing.around(widths(40, Width.NONE));
    BoundsSearch.Found loop = sampled.forLoop(checked, checkedLoop, Relay::suits);
    inPasses(Bounds.none(graph), checked.layout());
    if (loop != null) {
      inPasses(loop.bounds(), checked.layout());
      inPhases(loop.plan());
    }
    vectorized(guessing.around(widths(53, new Width(7, true))), 4);
    return new Answered(
        answered(checked),
        (bounded == null ? 0 : answered(bounded.plan()))
            + (loop == null ? 0 : answered(loop.plan())),
        vectorized(guessing, 4) + vectorized(guessing, 8) + vectorized(sampled, 4),
        wide());
  }

  private List<Width> widths(int first, Width others) {
    return IntStream.range(0, graph.shapes().size())
        .mapToObj(i -> i == 0 ? new Width(first, true) : others)
        .toList();
  }

  /** Checks the wide tier's plans, and counts the rows that the one for any inputs answers. */
  private int wide() {
    Plan lean = Lowering.checked(graph, Bounds.none(graph).on(Tier.LEAN), true);
    Plan full = Lowering.checked(graph, Bounds.none(graph).on(Tier.WIDE), true);
    if (lean != null && (full == null || lean.ops().size() != full.ops().size())) {
      inLimbs(Tier.LEAN);
    }
    return inLimbs(Tier.WIDE);
  }

  /** As {@link #wide}, for one form of it, whether or not that would be chosen. */
  public int inLimbs(Tier tier) {
    Plan plan = Lowering.checked(graph, Bounds.none(graph).on(tier), true);
    if (plan == null) {
      return 0;
    }
    Plan loop = LoopLowering.lower(plan, null);
    answered(loop);
    // As if a sample had shown that wide columns need both words, and then that they need one.
    for (int below : new int[] {Long.SIZE, 0}) {
      List<Width> seen =
          graph.shapes().stream()
              .map(shape -> new Width(21 + (shape.isWide() ? below : 0), below == 0))
              .toList();
      BoundsSearch search = new BoundsSearch(graph, plan.layout(), null).on(tier).around(seen);
      BoundsSearch.Found bounded = search.forLoop(plan, loop, Relay::suits);
      if (bounded != null) {
        answered(bounded.plan());
        inPhases(bounded.plan());
        inPasses(bounded.bounds(), plan.layout());
      }
      BoundsSearch.Found full = tier == Tier.LEAN ? search.inFull(loop, 1) : null;
      if (full != null) {
        answered(full.plan());
      }
    }
    return answered(plan);
  }

  /** Checks the checked plan and one vector plan, which passes through every other stage. */
  public int checkQuickly() {
    Plan checked = Lowering.checked(graph, true);
    return checked == null
        ? 0
        : answered(checked) + vectorized(new BoundsSearch(graph, checked.layout(), null), 4);
  }

  /** Checks the vector plan for inputs of these widths, and counts the rows that it answers. */
  public int vectorized(int lanes, Width... seen) {
    Layout layout = Lowering.checked(graph, true).layout();
    return vectorized(new BoundsSearch(graph, layout, null).around(List.of(seen)), lanes);
  }

  private int vectorized(BoundsSearch search, int lanes) {
    try {
      return answered(search.forVector(lanes).plan());
    } catch (Unsupported unsupported) {
      return 0;
    }
  }

  private void inPhases(Plan loop) {
    FloatPhase phase = FloatPhase.of(loop);
    if (phase != null) {
      answered(phase.ordered().plan());
    }
  }

  /** Checks each way to run the loop in two passes. */
  private void inPasses(Bounds bounds, Layout layout) {
    for (Picking passes : EverySieve.of(graph, bounds, layout)) {
      PlanMachine first = new PlanMachine(passes.first());
      PlanMachine second = new PlanMachine(passes.second());
      answered(
          passes.second().layout(),
          lanes -> first.run(lanes) && (!first.listed() || second.run(lanes)));
    }
  }

  /** Checks the rows on which a plan does not give up, and counts them. */
  private int answered(Plan plan) {
    return answered(plan.layout(), new PlanMachine(plan)::run);
  }

  private int answered(Layout layout, Predicate<long[]> run) {
    List<String> expected = trial.answers(true, answer -> answer);
    long[] lanes = new long[layout.lanes()];
    int answered = 0;
    for (int i = 0; i < trial.size(); i++) {
      Number[] row = trial.arguments(i);
      if (pack(row, lanes) && run.test(lanes)) {
        answered++;
        String answer =
            trial.node.isGoal() ? outcome(layout, lanes) : Answers.show(result(layout, lanes, 0));
        assertEquals(
            expected.get(i), answer, () -> trial.node + " " + trial.kinds + Arrays.toString(row));
      }
    }
    return answered;
  }

  private boolean pack(Number[] row, long[] lanes) {
    for (int i = 0; i < row.length; i++) {
      Shape shape = graph.shapes().get(i);
      lanes[Layout.present(i)] = row[i] == null ? 0 : -1;
      if (row[i] instanceof Double real && shape.form() == Shape.Form.DOUBLE) {
        lanes[Layout.value(i)] = Double.doubleToRawLongBits(real);
      } else if (row[i] instanceof BigDecimal decimal && shape.isWide()) {
        lanes[Layout.value(i)] = decimal.unscaledValue().longValue();
        lanes[Layout.upper(i)] = decimal.unscaledValue().shiftRight(64).longValue();
      } else if (row[i] != null) {
        long value = Scaled.unscaled(row[i], shape.scale());
        boolean fits = value != Longs.GAVE_UP || (row[i] instanceof Long && shape.scale() == 0);
        if (!fits || (shape.form() == Shape.Form.LONG && row[i] instanceof BigDecimal)) {
          return false;
        }
        lanes[Layout.value(i)] = value;
        lanes[Layout.ownScale(i)] = Scaled.ownScale(row[i]);
      }
    }
    return true;
  }

  private String outcome(Layout layout, long[] lanes) {
    if (layout.filters() && lanes[layout.holds()] == 0) {
      return "false";
    }
    Map<String, Number> results = new LinkedHashMap<>();
    trial
        .node
        .definitions()
        .forEach(name -> results.put(name, result(layout, lanes, results.size())));
    return Answers.holds(results);
  }

  private static Number result(Layout layout, long[] lanes, int index) {
    Shape shape = layout.results().get(index);
    int column = layout.column(index);
    long value = lanes[Layout.value(column)];
    if (shape.nullable() && lanes[Layout.present(column)] == 0) {
      return null;
    }
    if (shape.isWide()) {
      long ownScale = shape.isMixed() ? lanes[Layout.ownScale(column)] : shape.ownScale();
      return Wide.box(value, lanes[Layout.upper(column)], shape.scale(), ownScale);
    }
    return switch (shape.form()) {
      case DOUBLE -> Double.longBitsToDouble(value);
      case LONG_OR_DOUBLE ->
          Scaled.box(Double.longBitsToDouble(value), lanes[Layout.ownScale(column)]);
      case MIXED, MIXED_OR_DOUBLE ->
          Scaled.box(value, shape.scale(), lanes[Layout.ownScale(column)]);
      default -> Scaled.box(value, shape.scale(), shape.ownScale());
    };
  }

  private Shape shape(int variable) {
    Kind kind = trial.kinds.get(variable);
    Shape shape =
        kind.isScaled() || kind.isWide()
            ? Shape.scaled(Math.max(kind.scale(), kind.wideScale())).inWords(kind.isWide() ? 2 : 1)
            : Map.of(
                    Kind.INT,
                    Shape.INT,
                    Kind.DOUBLE,
                    Shape.DOUBLE,
                    Kind.ANY,
                    MIXED,
                    Kind.DECIMAL,
                    MIXED)
                .getOrDefault(kind, Shape.LONG);
    return trial.rows.stream().anyMatch(row -> row[variable] == null) ? shape.orNull() : shape;
  }
}
