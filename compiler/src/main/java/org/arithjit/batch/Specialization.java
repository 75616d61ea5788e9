package org.arithjit.batch;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.column.ColumnWriter;
import org.arithjit.dispatch.LazyExact;
import org.arithjit.dispatch.Statistics;
import org.arithjit.dispatch.Unit;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Lowering;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fitting;
import org.jspecify.annotations.Nullable;

/** The code for one kind of columns and output. */
final class Specialization {
  /**
   * What code is generated for.
   *
   * @param target the type of the results: {@code long}, {@code double} or {@code Number}
   */
  record Key(List<ColumnDescription> columns, Class<?> target) {}

  private static final int IDLE_RUNNERS = Runtime.getRuntime().availableProcessors();

  final Key key;
  final Statistics statistics;
  final Graph graph;

  /** Null if the formula has no form on longs and doubles. */
  final @Nullable Loops loops;

  final Code exact;

  private final Queue<BlockRunner> idle = new ArrayBlockingQueue<>(IDLE_RUNNERS);

  Specialization(Unit unit, Key key, long vectorThreshold) {
    this.key = key;
    this.statistics = unit.statistics();
    List<Shape> everyRow = key.columns.stream().map(ColumnDescription::everyRow).toList();
    boolean intoArray = key.target.isPrimitive();
    Formula formula = intoArray ? fitted(unit.formula(), everyRow, key.target) : unit.formula();
    statistics.compilations.increment();
    graph = Analyzer.analyze(formula, key.columns.stream().map(ColumnDescription::lanes).toList());
    Plan checked = Lowering.checked(graph, !intoArray);
    loops = checked == null ? null : new Loops(graph, checked, vectorThreshold);
    exact = new LazyExact(formula, everyRow, null);
  }

  /** Fits the result to an array, at the scale that {@code resultType} promises. */
  private static Formula fitted(Formula formula, List<Shape> shapes, Class<?> target) {
    List<Shape> types = shapes.stream().map(Shape::notNull).toList();
    Fitting fitting = Analyzer.analyze(formula, types).resultType().fitting(target, true);
    // With no fit, the first row says which value is at fault.
    return formula.fitted(fitting == null ? new Fitting(target) : fitting);
  }

  /** Allocates the column of a result, with room for nulls if rows are skipped or may be null. */
  ColumnWriter column(int result, int rows, boolean skips) {
    // The layout speaks only of the rows that the loops compute.
    boolean nullable = skips || graph.shapes().stream().anyMatch(Shape::nullable);
    Shape shape = loops == null ? Shape.ANY : loops.layout.results().get(result);
    return ColumnWriter.allocate(shape, rows, nullable);
  }

  /** Lends a runner, whose scratch space is worth keeping between batches. */
  BlockRunner borrow() {
    BlockRunner runner = idle.poll();
    return runner != null ? runner : new BlockRunner(this);
  }

  void giveBack(BlockRunner runner) {
    idle.offer(runner);
  }
}
