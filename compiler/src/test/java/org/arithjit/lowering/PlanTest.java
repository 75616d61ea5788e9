package org.arithjit.lowering;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Language;
import org.arithjit.analysis.Resolver;
import org.arithjit.analysis.Shape;
import org.arithjit.harness.Boundary;
import org.arithjit.harness.Trial;
import org.arithjit.ir.Lanes;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Kind;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;
import org.arithjit.syntax.Parser;
import org.arithjit.syntax.Syntax;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * A plan gives the oracle's answer or gives up, and keeps to its inferred ranges. With no code
 * generated, each row meets a vector plan's guards alone, and mutation testing is quick.
 */
class PlanTest {
  private static final Shape MIXED = new Shape(Shape.Form.MIXED, 2, false);

  /** Mutation testing runs each line hundreds of times in one JVM. */
  private static final Map<Boundary, Trial> TRIALS = new HashMap<>();

  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = Boundary.TABLE, delimiter = '|')
  void isRightOrGivesUp(String path, String form) throws ReflectiveOperationException {
    for (Boundary boundary : Boundary.expand(form)) {
      Trial trial = TRIALS.computeIfAbsent(boundary, Boundary::trial);
      Graph graph = graph(boundary);
      Plan checked = Lowering.checked(graph);
      int answered = checked == null ? 0 : answered(boundary, trial, checked);
      assertTrue(path.equals("any") || answered > trial.size() / 5, boundary::toString);
      if (checked == null) {
        continue;
      }
      BoundsSearch.Found bounded = BoundsSearch.forScalar(graph, checked, null);
      if (bounded != null) {
        assertEquals(0, bounded.plan().overflowChecks());
        answered(boundary, trial, bounded.plan());
      }
      // As if a sample had shown one column far wider than the rest, which takes two guards.
      int[] uneven = new int[graph.shapes().size()];
      uneven[0] = 40;
      int vectorized =
          vectorized(boundary, trial, graph, null) + vectorized(boundary, trial, graph, uneven);
      assertTrue(!path.equals("vector") || vectorized > trial.size() / 20, boundary::toString);
    }
  }

  private static int vectorized(Boundary boundary, Trial trial, Graph graph, int[] seen)
      throws ReflectiveOperationException {
    try {
      return answered(boundary, trial, BoundsSearch.forVector(graph, seen).plan());
    } catch (Unsupported unsupported) {
      return 0;
    }
  }

  /** Checks the rows on which a plan does not give up, and counts them. */
  private static int answered(Boundary boundary, Trial trial, Plan plan)
      throws ReflectiveOperationException {
    PlanMachine machine = new PlanMachine(plan);
    List<Shape> shapes = shapes(boundary);
    List<String> definitions = boundary.node().definitions();
    boolean goal = boundary.node().isGoal();
    long[] lanes = new long[plan.lanes().count()];
    int answered = 0;
    for (int i = 0; i < trial.size(); i++) {
      Number[] row = trial.arguments(i);
      if (pack(row, shapes, lanes) && machine.run(lanes)) {
        answered++;
        String answer =
            goal ? outcome(plan, lanes, definitions) : Answers.show(result(plan, lanes, 0));
        assertEquals(trial.answer(i), answer, () -> boundary + " " + Arrays.toString(row));
      }
    }
    return answered;
  }

  private static boolean pack(Number[] row, List<Shape> shapes, long[] lanes) {
    for (int i = 0; i < row.length; i++) {
      long value =
          row[i] instanceof Double real
              ? Double.doubleToRawLongBits(real)
              : Scaled.unscaled(row[i], shapes.get(i).scale());
      if (value == Longs.GAVE_UP
          && !(row[i] instanceof Double || row[i] instanceof Long && shapes.get(i) != MIXED)) {
        return false;
      }
      lanes[Lanes.value(i)] = value;
      lanes[Lanes.ownScale(i)] =
          row[i] instanceof BigDecimal decimal ? decimal.scale() : Scaled.INTEGER;
    }
    return true;
  }

  private static String outcome(Plan plan, long[] lanes, List<String> definitions) {
    if (read(plan.holds(), lanes, plan.lanes().holds()) == 0) {
      return "false";
    }
    Map<String, Number> results = new LinkedHashMap<>();
    definitions.forEach(name -> results.put(name, result(plan, lanes, results.size())));
    return Answers.holds(results);
  }

  private static Number result(Plan plan, long[] lanes, int index) {
    Plan.Result result = plan.results().get(index);
    int column = plan.lanes().column(index);
    long value = lanes[Lanes.value(column)];
    return result.isFloat()
        ? (Number) Double.longBitsToDouble(value)
        : Scaled.box(value, result.scale(), read(result.ownScale(), lanes, Lanes.ownScale(column)));
  }

  private static long read(Op op, long[] lanes, int lane) {
    return op.isConstant() ? op.value() : lanes[lane];
  }

  private static Graph graph(Boundary boundary) {
    Limits limits = new Limits(1 << 22, 1_000_000, !boundary.iso());
    Syntax syntax = new Syntax(false, 1_000, 100, 100, limits);
    Language language = new Language(limits, List.of());
    return Analyzer.analyze(
        Resolver.resolve(Parser.parse(boundary.node().toString(), syntax), language, null),
        shapes(boundary));
  }

  private static List<Shape> shapes(Boundary boundary) {
    return boundary.kinds().stream().map(PlanTest::shape).toList();
  }

  private static Shape shape(Kind kind) {
    if (kind.isScaled()) {
      return Shape.scaled(kind.scale());
    }
    return Map.of(Kind.INT, Shape.INT, Kind.DOUBLE, Shape.DOUBLE, Kind.ANY, MIXED)
        .getOrDefault(kind, Shape.LONG);
  }
}
