package org.arithjit.dispatch;

import java.math.BigInteger;
import java.util.Arrays;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.entry.Gate;
import org.arithjit.codegen.scalar.Parts;
import org.arithjit.codegen.scalar.RowCode;
import org.arithjit.ir.Layout;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;

/** The fast path of a formula too large for one method. */
final class CallInParts extends Code {
  private final boolean condition;
  private final Layout layout;
  private final RowCode parts;
  private final Code next;
  private final Gate gate = new Gate(null);

  CallInParts(Layout layout, Parts parts, boolean condition, Code next) {
    this.condition = condition;
    this.layout = layout;
    this.parts = parts.generate();
    this.next = next;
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

  /** Returns null if the plan gives up. */
  private @Nullable Object attempt(Number[] arguments) {
    long[] frame = parts.newFrame();
    for (int i = 0; i < arguments.length; i++) {
      if (!unbox(arguments[i], i, frame)) {
        return null;
      }
    }
    if (!parts.run(frame)) {
      return null;
    } else if (layout.filters() && frame[layout.holds()] == 0) {
      return FAILED;
    } else if (!condition) {
      return box(frame, 0);
    }
    Number[] values = new Number[layout.results().size()];
    Arrays.setAll(values, result -> box(frame, result));
    return values;
  }

  /** Returns whether the lanes hold it. */
  private boolean unbox(Number argument, int variable, long[] frame) {
    Shape shape = layout.inputs().get(variable);
    int lane = Layout.value(variable);
    if (shape.isHeldAsDouble()) {
      frame[lane] = Double.doubleToRawLongBits(argument.doubleValue());
    } else if (shape.isWide()) {
      BigInteger digits = Wide.unscaled(argument, shape.scale());
      if (digits == null) {
        return false;
      }
      frame[lane] = Wide.low(digits);
      frame[Layout.upper(variable)] = Wide.high(digits);
    } else if (!shape.equals(Shape.ANY)) {
      frame[lane] = Scaled.unscaled(argument, shape.scale());
      return frame[lane] != Longs.GAVE_UP;
    }
    return true;
  }

  private Number box(long[] frame, int result) {
    Shape shape = layout.results().get(result);
    int column = layout.column(result);
    long value = frame[Layout.value(column)];
    long ownScale = shape.isMixed() ? frame[Layout.ownScale(column)] : shape.ownScale();
    return shape.isHeldAsDouble()
        ? Scaled.box(Double.longBitsToDouble(value), ownScale)
        : Wide.box(value, frame[Layout.upper(column)], shape.scale(), ownScale);
  }
}
