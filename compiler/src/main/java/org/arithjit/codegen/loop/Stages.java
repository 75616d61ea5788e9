package org.arithjit.codegen.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.arithjit.codegen.Blueprint;
import org.arithjit.ir.Fold;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.FloatPhase;
import org.arithjit.lowering.Picking;
import org.jspecify.annotations.Nullable;

/** A loop's plan as kernels, which take the same rows one after the other. */
public final class Stages {
  /** HotSpot compiles a method after so many calls, but a loop only after 60,000 slow turns. */
  private static final int WARMING_CALLS = 256;

  /** A call of this many rows suggests that there will be enough to repay compiling. */
  private static final int MANY_ROWS = 1000;

  private final Layout layout;
  private final Kernel[] kernels;
  private final int spares;
  private final int floatSpares;
  private final boolean wantsFewRows;

  /** Whether the loops are still to be warmed. Threads may race on it, and both do that. */
  private boolean cold;

  /** Only a single one of the routes may have spares of floats. */
  private Stages(Layout layout, List<Kernel> kernels, Routes... routes) {
    this.layout = layout;
    this.kernels = kernels.toArray(new Kernel[0]);
    this.spares = Arrays.stream(routes).mapToInt(Routes::spares).max().orElse(0);
    this.floatSpares = Arrays.stream(routes).mapToInt(Routes::floatSpares).sum();
    this.wantsFewRows =
        floatSpares > 0 || Arrays.stream(routes).anyMatch(Routes::unpacksWideInputs);
  }

  /** Makes plain loops, which stop at the first row that gives up, or do none if a bound fails. */
  public static Stages plain(Plan plan) {
    Routes routes = LoopEmitter.cut(plan, null);
    return new Stages(plan.layout(), loops(routes), routes).warmedFirst();
  }

  /**
   * Makes plain loops in two passes, of which the second takes the rows that the first lists. They
   * do no row if those are more than a percent of all, or if one of them gives up.
   */
  public static Stages picking(Picking passes) {
    Routes first = LoopEmitter.cut(passes.first(), new RowList(passes.percent(), false));
    Routes second = LoopEmitter.cut(passes.second(), new RowList(passes.percent(), true));
    List<Kernel> kernels = loops(first);
    kernels.addAll(loops(second));
    return new Stages(passes.second().layout(), kernels, first, second).warmedFirst();
  }

  /** Makes loops that do what {@link #plain} ones do, but branch in each row. */
  static Stages branching(RowByRow rows, @Nullable Fold fold) {
    Plan last = rows.after(fold);
    Routes before = LoopEmitter.cut(rows.before(), null);
    Routes after = LoopEmitter.cut(last, null);
    List<Kernel> kernels = loops(before);
    kernels.add(rows);
    kernels.addAll(loops(after));
    return new Stages(last.layout(), kernels, before, after);
  }

  /** Makes the plain loop of routes with one stage, in a form of the caller's. */
  static Stages single(Layout layout, Routes routes, StageLoop.Emitter emitter) {
    List<Kernel> kernels = loops(routes, stage -> new StageLoop(routes, stage, emitter));
    return new Stages(layout, kernels, routes).warmedFirst();
  }

  /**
   * Makes plain loops that may do no row if any gives up. C2 vectorizes them as a {@link Relay}, or
   * their {@link FloatPhase}.
   */
  public static Stages bounded(Plan plan) {
    if (Relay.suits(plan)) {
      return new Stages(plan.layout(), List.of(new Relay(plan)));
    }
    FloatPhase phase = FloatPhase.of(plan);
    if (phase == null) {
      return plain(plan);
    }
    List<Kernel> kernels = new ArrayList<>();
    Routes routes = FloatCuts.cut(phase.ordered(), kernels);
    kernels.addAll(loops(routes));
    return new Stages(plan.layout(), kernels, routes).warmedFirst();
  }

  /**
   * Generates vector loops, which do all rows or, if any gives up, none. They need a multiple of
   * {@link VectorApi#LANES} rows.
   */
  public static Stages vector(Plan plan) {
    List<Kernel> kernels = new ArrayList<>();
    List<Kernel> afterwards = new ArrayList<>();
    Routes routes = VectorCuts.cut(plan, kernels, afterwards);
    for (List<Op> stage : routes.stages()) {
      kernels.add(
          stage.stream().anyMatch(VectorCuts::isScalar)
              ? new StageLoop(routes, stage)
              : new StageLoop(
                  routes, stage, aligned -> VectorEmitter.generate(routes, stage, aligned)));
    }
    kernels.addAll(afterwards);
    kernels.addAll(routes.maskCopies());
    return new Stages(plan.layout(), kernels, routes);
  }

  private static List<Kernel> loops(Routes routes) {
    return loops(routes, stage -> new StageLoop(routes, stage));
  }

  private static List<Kernel> loops(Routes routes, Function<List<Op>, Kernel> loop) {
    List<Kernel> kernels = new ArrayList<>();
    routes.stages().forEach(stage -> kernels.add(loop.apply(stage)));
    kernels.addAll(routes.maskCopies());
    return kernels;
  }

  private Stages warmedFirst() {
    cold = true;
    return this;
  }

  /** Generates the classes of the loops, for people to read. */
  public List<Blueprint> blueprints() {
    return Arrays.stream(kernels).flatMap(Kernel::blueprints).toList();
  }

  public Layout layout() {
    return layout;
  }

  public int spares() {
    return spares;
  }

  /** How many of the last {@link #spares} hold floats. The others hold longs. */
  public int floatSpares() {
    return floatSpares;
  }

  /**
   * Whether they copy inputs or pass floats on, which should then stay in the first-level cache.
   */
  public boolean wantsFewRows() {
    return wantsFewRows;
  }

  /** Returns {@link Kernel#lanesToAlign} if there is just one loop. */
  public int @Nullable [] lanesToAlign() {
    return kernels.length == 1 ? kernels[0].lanesToAlign() : null;
  }

  /** Runs as {@link Kernel#run} does. */
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    if (cold && to - from >= MANY_ROWS) {
      warm(arrays, offsets, from);
    }
    int done = to;
    for (int i = 0; i < kernels.length && done > from; i++) {
      done = kernels[i].run(arrays, offsets, from, done);
    }
    return Math.max(done, from);
  }

  /** Calls of no rows count too. */
  private void warm(Object[] arrays, int[] offsets, int row) {
    cold = false;
    for (Kernel kernel : kernels) {
      for (int i = 0; i < WARMING_CALLS; i++) {
        kernel.run(arrays, offsets, row, row);
      }
    }
  }
}
