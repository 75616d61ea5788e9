package org.arithjit.dispatch;

import java.util.Arrays;
import java.util.List;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;

/** The fast path of a formula too large for one method: a batch of one row. */
final class StagedCall extends Code {
  private final boolean condition;
  private final Layout layout;
  private final Stages stages;
  private final Code exact;

  /** Every lane is one element of the same array, at the lane's own number. */
  private final int[] offsets;

  StagedCall(Plan plan, boolean condition, Code exact) {
    this.condition = condition;
    this.layout = plan.layout();
    this.stages = Stages.scalar(plan);
    this.exact = exact;
    this.offsets = new int[layout.lanes() + stages.spares()];
    Arrays.setAll(offsets, lane -> lane);
  }

  @Override
  public Object run(Object input) {
    long[] longs = new long[offsets.length];
    double[] doubles = new double[layout.lanes()];
    Object[] arrays = new Object[offsets.length];
    Arrays.fill(arrays, longs);
    List<Shape> results = layout.results();
    for (int i = 0; i < results.size(); i++) {
      arrays[Layout.value(layout.column(i))] =
          results.get(i).form() == Shape.Form.DOUBLE ? doubles : longs;
    }
    Number[] arguments = (Number[]) input;
    for (int i = 0; i < arguments.length; i++) {
      int lane = Layout.value(i);
      Shape shape = layout.inputs().get(i);
      if (shape.form() == Shape.Form.DOUBLE) {
        arrays[lane] = doubles;
        doubles[lane] = arguments[i].doubleValue();
      } else {
        longs[lane] = Scaled.unscaled(arguments[i], shape.scale());
        if (longs[lane] == Longs.GAVE_UP) {
          return exact.run(input);
        }
      }
    }
    if (stages.run(arrays, offsets, 0, 1) == 0) {
      return exact.run(input);
    }
    if (layout.filters() && longs[layout.holds()] == 0) {
      return FAILED;
    }
    Number[] values = new Number[results.size()];
    for (int i = 0; i < values.length; i++) {
      Shape shape = results.get(i);
      int lane = Layout.value(layout.column(i));
      values[i] =
          switch (shape.form()) {
            case DOUBLE -> doubles[lane];
            case MIXED ->
                Scaled.box(longs[lane], shape.scale(), longs[Layout.ownScale(layout.column(i))]);
            default -> Scaled.box(longs[lane], shape.scale(), shape.ownScale());
          };
    }
    return condition ? values : values[0];
  }
}
