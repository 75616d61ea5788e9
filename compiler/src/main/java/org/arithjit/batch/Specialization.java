package org.arithjit.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.analysis.Type;
import org.arithjit.codegen.exact.Inputs;
import org.arithjit.codegen.exact.Source;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ColumnWriter;
import org.arithjit.dispatch.LazyExact;
import org.arithjit.dispatch.Statistics;
import org.arithjit.dispatch.Unit;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fitting;
import org.jspecify.annotations.Nullable;

/** The code for one kind of columns and one goal. */
final class Specialization {
  /**
   * What code is generated for.
   *
   * @param elements the type that the caller takes each result as; none if it takes them as they
   *     are
   * @param definition the one result of a program that is wanted, or null for all
   */
  record Key(
      List<ColumnDescription> columns,
      Goal goal,
      List<Class<?>> elements,
      @Nullable String definition) {}

  private static final int PROBED_BLOCKS = 8;
  private static final int IDLE_RUNNERS = Runtime.getRuntime().availableProcessors();

  final Key key;
  final Statistics statistics;
  final Graph graph;
  final Nulling nulling;

  /** Null if the formula has no form on longs and doubles. */
  final @Nullable Loops loops;

  final Code exact;

  /** Makes the wide tier's loops, which most data never needs. Guarded by this. */
  private @Nullable LoopTiers wider;

  private @Nullable Loops wide;
  private final boolean skips;
  private final Queue<BlockRunner> idle = new ArrayBlockingQueue<>(IDLE_RUNNERS);

  /** The first columns are only a hint of what makes later ones fast. */
  Specialization(Unit unit, Key key, ColumnData[] first, long vectorThreshold) {
    this.key = key;
    this.statistics = unit.statistics();
    statistics.compilations.increment();
    List<Shape> everyRow = key.columns.stream().map(ColumnDescription::everyRow).toList();
    List<Shape> lanes = key.columns.stream().map(ColumnDescription::lanes).toList();
    Formula formula = wanted(unit.formula(), everyRow);
    boolean boxed = lanes.stream().anyMatch(shape -> shape.form() == Shape.Form.ANY);
    boolean wideInputs = lanes.stream().anyMatch(Shape::isWide);
    exact = new LazyExact(formula, everyRow, new Inputs(Source.CURSOR, boxed || wideInputs), null);
    graph = Analyzer.analyze(formula, lanes);
    skips = graph.skips();
    nulling =
        boxed
            ? Nulling.none(graph)
            : Nulling.of(graph, key.goal, vectorThreshold, c -> Sample.hidesDigits(first[c]));
    if (boxed) {
      // A column is left boxed, and a block loads even those that no plan reads.
      loops = null;
      return;
    }
    LoopTiers tiers = new LoopTiers(key, nulling, vectorThreshold);
    loops = tiers.first();
    wider = tiers;
  }

  /** Returns the loops for the rows that {@link #loops} give up on, or null if there are none. */
  synchronized @Nullable Loops wide() {
    if (wider != null && loops != null) {
      wide = wider.after(loops);
      wider = null;
    }
    return wide;
  }

  private Formula wanted(Formula formula, List<Shape> shapes) {
    if (key.elements.isEmpty()) {
      return key.definition == null ? formula : formula.definition(key.definition);
    }
    // An array takes the scale that resultType promises, which knows of no nulls.
    List<Type> types =
        Analyzer.analyze(formula, shapes.stream().map(Shape::notNull).toList()).resultTypes();
    List<Fitting> fittings = new ArrayList<>();
    for (Class<?> element : key.elements) {
      Fitting fitting = types.get(fittings.size()).fitting(element, true);
      // With no fit, the first row says which value is at fault.
      fittings.add(fitting == null ? new Fitting(element) : fitting);
    }
    return formula.isCondition() ? formula.fitted(fittings) : formula.fitted(fittings.get(0));
  }

  /**
   * Allocates the columns of the results. The layout speaks only of the rows that the loops
   * compute, so it is the graph that says which can be null.
   */
  ColumnWriter[] allocate(int rows, boolean nullOnError) {
    boolean nullable = nullOnError || skips;
    ColumnWriter[] results = new ColumnWriter[graph.formula().results()];
    Arrays.setAll(
        results,
        r ->
            ColumnWriter.allocate(
                loops == null ? Shape.ANY : loops.layout.results().get(r).inWords(1),
                rows,
                nullable));
    return results;
  }

  /** Returns whether a vector kernel computes any of a few blocks of these columns. */
  boolean vectorizes(ColumnData[] columns, int rows) {
    Loops.Bounded kernel = loops == null ? null : loops.kernelFor(columns);
    if (loops == null || kernel == null) {
      return false;
    }
    Block block = new Block(loops.layout, this, kernel.stages().spares());
    int length = Math.min(block.capacity, Block.SHORT);
    int step = Math.max(rows / PROBED_BLOCKS / length, 1) * length;
    for (long base = 0; base < rows; base += step) {
      block.load(columns, (int) base, (int) Math.min(length, rows - base));
      block.filling.fillAt(-1);
      new ColumnSink(allocate(block.rows, false), null, block.base).open(block);
      if (block.run(kernel.stages(), 0, block.vectorRows()) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Lends a runner, which is worth keeping between batches. With no loops there is none. */
  @Nullable BlockRunner borrow() {
    BlockRunner runner = idle.poll();
    return runner != null || loops == null ? runner : new BlockRunner(this, loops);
  }

  void giveBack(BlockRunner runner) {
    idle.offer(runner);
  }
}
