package org.arithjit.dispatch;

import java.math.BigInteger;
import java.util.Arrays;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.entry.Gate;
import org.arithjit.codegen.loop.Stages;
import org.arithjit.column.WordPairs;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.LoopLowering;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;

/** The fast path of a formula too large for one method: a batch of one row. */
final class StagedCall extends Code {
  private final boolean condition;
  private final Layout layout;
  private final Stages stages;
  private final Code next;
  private final Gate gate = new Gate(null);

  /** A lane is one element of the array for its type, at its own number, unless it is wide. */
  private final int[] offsets;

  private final Class<?>[] elements;

  StagedCall(Plan plan, boolean condition, Code next) {
    this.condition = condition;
    this.layout = plan.layout();
    this.stages = Stages.plain(LoopLowering.lower(plan, null));
    this.next = next;
    this.offsets = new int[layout.lanes() + stages.spares()];
    this.elements = new Class<?>[layout.lanes()];
    Arrays.setAll(offsets, lane -> layout.isWideInput(lane) ? 0 : lane);
    Arrays.setAll(elements, layout::element);
  }

  @Override
  public Object run(Object input) {
    int misses = gate.misses();
    if (!gate.turnsAway(misses)) {
      Object outcome = attempt((Number[]) input);
      if (outcome != null) {
        if (misses != 0) {
          gate.answered();
        }
        return outcome;
      }
      gate.missed(misses);
    }
    return next.run(input);
  }

  /** Returns null if the stages give up. */
  private @Nullable Object attempt(Number[] arguments) {
    long[] longs = new long[offsets.length];
    double[] doubles = new double[elements.length];
    int[] ints = new int[elements.length];
    byte[] ownScales = new byte[elements.length];
    boolean[] fails = new boolean[elements.length];
    Object[] arrays = new Object[offsets.length];
    Arrays.fill(arrays, longs);
    for (int lane = 0; lane < elements.length; lane++) {
      if (elements[lane] == double.class) {
        arrays[lane] = doubles;
      } else if (elements[lane] == int.class) {
        arrays[lane] = ints;
      } else if (elements[lane] == byte.class) {
        arrays[lane] = ownScales;
      } else if (elements[lane] == boolean.class) {
        arrays[lane] = fails;
      }
    }
    for (int i = 0; i < arguments.length; i++) {
      int lane = Layout.value(i);
      if (elements[lane] == double.class) {
        doubles[lane] = arguments[i].doubleValue();
      } else if (layout.isWideInput(lane)) {
        BigInteger digits = Wide.unscaled(arguments[i], layout.inputs().get(i).scale());
        if (digits == null) {
          return null;
        }
        arrays[lane] = new WordPairs(new long[] {Wide.low(digits), Wide.high(digits)});
        arrays[Layout.upper(i)] = arrays[lane];
      } else if (!layout.inputs().get(i).equals(Shape.ANY)) {
        longs[lane] = Scaled.unscaled(arguments[i], layout.inputs().get(i).scale());
        ints[lane] = (int) longs[lane];
        if (longs[lane] == Longs.GAVE_UP) {
          return null;
        }
      }
    }
    if (stages.run(arrays, offsets, 0, 1) == 0) {
      return null;
    } else if (fails[layout.holds()]) {
      return FAILED;
    }
    Number[] values = new Number[layout.results().size()];
    for (int i = 0; i < values.length; i++) {
      Shape shape = layout.results().get(i);
      int lane = Layout.value(layout.column(i));
      int ownScale =
          shape.isMixed() ? ownScales[Layout.ownScale(layout.column(i))] : shape.ownScale();
      values[i] =
          shape.isHeldAsDouble()
              ? Scaled.box(doubles[lane], ownScale)
              : Wide.box(
                  longs[lane], longs[Layout.upper(layout.column(i))], shape.scale(), ownScale);
    }
    return condition ? values : values[0];
  }
}
