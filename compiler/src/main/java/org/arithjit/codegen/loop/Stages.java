package org.arithjit.codegen.loop;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;

/** A loop's plan as kernels, which take the same rows one after the other. */
public final class Stages {
  /** So many rows of a vectorized loop are still in the first-level cache for its guards. */
  private static final int SLICE = 2048;

  private final Layout layout;
  private final Kernel[] kernels;
  private final int spares;
  private final boolean wantsOneOffset;
  private final boolean unpacks;

  private Stages(
      Layout layout, List<Kernel> kernels, int spares, boolean wantsOneOffset, boolean unpacks) {
    this.layout = layout;
    this.kernels = kernels.toArray(new Kernel[0]);
    this.spares = spares;
    this.wantsOneOffset = wantsOneOffset;
    this.unpacks = unpacks;
  }

  /** Makes plain loops, which stop no later than at the first row that gives up. */
  public static Stages plain(Plan plan) {
    Hoisting split = Hoisting.of(plan);
    Routes routes = LoopEmitter.cut(plan.layout(), split.inLoop());
    boolean unpacks = split.vectorizable() && Unpacking.coversInputs(plan);
    List<Kernel> kernels = new ArrayList<>(unpacks ? Unpacking.inputs(plan, routes) : List.of());
    List<Kernel> copies = unpacks ? Unpacking.results(plan, routes) : List.of();
    routes.stages().forEach(stage -> kernels.add(new PlainLoop(routes, stage)));
    kernels.addAll(split.passes(plan, routes));
    kernels.addAll(copies);
    boolean wantsOneOffset = split.vectorizable() && !unpacks && plan.layout().fold() == null;
    return new Stages(plan.layout(), kernels, routes.spares(), wantsOneOffset, unpacks);
  }

  /**
   * Generates vector loops, which do all rows or, if any gives up, none. They need a multiple of
   * {@link VectorApi#LANES} rows.
   */
  public static Stages vector(Plan plan) {
    List<Kernel> kernels = new ArrayList<>();
    List<Kernel> afterwards = new ArrayList<>();
    Routes routes = VectorEmitter.cut(plan, kernels, afterwards);
    for (List<Op> stage : routes.stages()) {
      kernels.add(ClassDefiner.instantiate(VectorEmitter.generate(routes, stage), Kernel.class));
    }
    kernels.addAll(afterwards);
    boolean unpacks = plan.layout().inputs().stream().anyMatch(Shape::isWide);
    return new Stages(plan.layout(), kernels, routes.spares(), false, unpacks);
  }

  public static List<Blueprint> plainBlueprints(Plan plan) {
    Routes routes = LoopEmitter.cut(plan.layout(), Hoisting.of(plan).inLoop());
    return routes.stages().stream()
        .map(stage -> LoopEmitter.generate(routes, stage, false))
        .toList();
  }

  public static List<Blueprint> vectorBlueprints(Plan plan) {
    Routes routes = VectorEmitter.cut(plan, new ArrayList<>(), new ArrayList<>());
    return routes.stages().stream().map(stage -> VectorEmitter.generate(routes, stage)).toList();
  }

  public Layout layout() {
    return layout;
  }

  public int spares() {
    return spares;
  }

  /** Whether C2 vectorizes these loops if, and only if, their inputs lie where their results do. */
  public boolean wantsOneOffset() {
    return wantsOneOffset;
  }

  /** Whether they copy wide inputs, which should then stay in the first-level cache. */
  public boolean unpacks() {
    return unpacks;
  }

  /** Runs as {@link Kernel#run} does. */
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    // The pass over floats stays scalar, so the cache does not set its pace.
    boolean sliced = wantsOneOffset && kernels[kernels.length - 1] instanceof LaneGuard.Within;
    int row = from;
    for (int end = from; row == end && end < to; ) {
      end = sliced ? Math.min(row + SLICE, to) : to;
      row = runEach(arrays, offsets, row, end);
    }
    return row;
  }

  private int runEach(Object[] arrays, int[] offsets, int from, int to) {
    int done = to;
    for (int i = 0; i < kernels.length && done > from; i++) {
      done = kernels[i].run(arrays, offsets, from, done);
    }
    return Math.max(done, from);
  }
}
