package org.arithjit.dispatch;

import java.util.Arrays;
import java.util.List;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.Stages;
import org.arithjit.ir.Lanes;
import org.arithjit.ir.Op;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;

/** The fast path of a formula too large for one method: a batch of one row. */
final class StagedCall extends Code {
  private final List<Shape> shapes;
  private final boolean condition;
  private final Lanes lanes;
  private final List<Plan.Result> results;
  private final Op holds;
  private final Stages stages;
  private final Code exact;

  /** Every lane is one element of the same array, at the lane's own number. */
  private final int[] offsets;

  StagedCall(Graph graph, Plan plan, Code exact) {
    this.shapes = graph.shapes();
    this.condition = graph.formula().isCondition();
    this.lanes = plan.lanes();
    this.results = plan.results();
    this.holds = plan.holds();
    this.stages = Stages.scalar(plan);
    this.exact = exact;
    this.offsets = new int[lanes.count() + stages.spares()];
    Arrays.setAll(offsets, lane -> lane);
  }

  @Override
  public Object run(Object input) {
    long[] longs = new long[offsets.length];
    double[] doubles = new double[lanes.count()];
    Object[] arrays = new Object[offsets.length];
    Arrays.fill(arrays, longs);
    for (int i = 0; i < results.size(); i++) {
      arrays[Lanes.value(lanes.column(i))] = results.get(i).isFloat() ? doubles : longs;
    }
    Number[] arguments = (Number[]) input;
    for (int i = 0; i < arguments.length; i++) {
      int lane = Lanes.value(i);
      if (shapes.get(i).form() == Shape.Form.DOUBLE) {
        arrays[lane] = doubles;
        doubles[lane] = arguments[i].doubleValue();
      } else {
        longs[lane] = Scaled.unscaled(arguments[i], shapes.get(i).scale());
        if (longs[lane] == Longs.GAVE_UP) {
          return exact.run(input);
        }
      }
    }
    if (stages.run(arrays, offsets, 0, 1) == 0) {
      return exact.run(input);
    }
    if (read(holds, longs, lanes.holds()) == 0) {
      return FAILED;
    }
    Number[] values = new Number[results.size()];
    for (int i = 0; i < values.length; i++) {
      Plan.Result result = results.get(i);
      int column = lanes.column(i);
      long ownScale = read(result.ownScale(), longs, Lanes.ownScale(column));
      values[i] =
          result.isFloat()
              ? (Number) doubles[Lanes.value(column)]
              : Scaled.box(longs[Lanes.value(column)], result.scale(), ownScale);
    }
    return condition ? values : values[0];
  }

  private static long read(Op op, long[] longs, int lane) {
    return op.isConstant() ? op.value() : longs[lane];
  }
}
