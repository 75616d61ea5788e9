package org.arithjit.codegen.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;

/** A loop's plan as kernels, which take the same rows one after the other. */
public final class Stages {
  private final Kernel[] kernels;
  private final int spares;

  private Stages(List<Kernel> kernels, int spares) {
    this.kernels = kernels.toArray(new Kernel[0]);
    this.spares = spares;
  }

  /** Makes plain loops, which stop at the first row that gives up. */
  public static Stages plain(Plan plan) {
    List<Kernel> kernels = new ArrayList<>();
    List<Kernel> afterwards = new ArrayList<>();
    List<Op> inLoop = new ArrayList<>();
    Map<Op, Integer> floatResults = floatResults(plan);
    for (Op op : plan.ops()) {
      if (op.code() == Opcode.REQUIRE_RANGE
          && !Boolean.getBoolean("fused")
          && op.operands().stream().allMatch(x -> plan.layout().element(x.index()) == long.class)) {
        op.operands()
            .forEach(
                x ->
                    (Boolean.getBoolean("post") ? afterwards : kernels)
                        .add(new LaneGuard.Within(x.index(), x.range())));
      } else if (op.code() == Opcode.REQUIRE_FINITE && floatResults.containsKey(op.operand(0))) {
        afterwards.add(new LaneGuard.Finite(floatResults.get(op.operand(0))));
      } else {
        inLoop.add(op);
      }
    }
    Routes routes = LoopEmitter.cut(plan.layout(), inLoop);
    routes.stages().forEach(stage -> kernels.add(new PlainLoop(routes, stage)));
    kernels.addAll(afterwards);
    return new Stages(kernels, routes.spares());
  }

  /**
   * Returns the lane of each float that is stored, as it is or plus zero. There are none if the
   * plan calls anything, since a custom function must see only values that were tested.
   */
  private static Map<Op, Integer> floatResults(Plan plan) {
    Map<Op, Integer> lanes = new HashMap<>();
    for (Op op : plan.ops()) {
      if (op.code() == Opcode.CALL) {
        return Map.of();
      } else if (op.code() == Opcode.STORE && op.operand(0).sort() == Op.Sort.DOUBLE) {
        Op value = op.operand(0);
        boolean plusZero = value.code() == Opcode.ADD && value.operand(1).payload().equals(0.0);
        lanes.put(value, op.index());
        lanes.put(plusZero ? value.operand(0) : value, op.index());
      }
    }
    return lanes;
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
    return new Stages(kernels, routes.spares());
  }

  public static List<Blueprint> plainBlueprints(Plan plan) {
    Routes routes = LoopEmitter.cut(plan.layout(), plan.ops());
    return routes.stages().stream()
        .map(stage -> LoopEmitter.generate(routes, stage, false))
        .toList();
  }

  public static List<Blueprint> vectorBlueprints(Plan plan) {
    Routes routes = VectorEmitter.cut(plan, new ArrayList<>(), new ArrayList<>());
    return routes.stages().stream().map(stage -> VectorEmitter.generate(routes, stage)).toList();
  }

  public int spares() {
    return spares;
  }

  /** Runs as {@link Kernel#run} does. */
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    int done = to;
    for (int i = 0; i < kernels.length && done > from; i++) {
      done = kernels[i].run(arrays, offsets, from, done);
    }
    return done;
  }
}
