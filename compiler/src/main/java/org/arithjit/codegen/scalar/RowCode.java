package org.arithjit.codegen.scalar;

import org.arithjit.codegen.flow.Schedule;

/** Runs generated {@link Parts}. */
public final class RowCode {
  private final Part[] parts;
  private final int length;

  RowCode(Part[] parts, int length) {
    this.parts = parts;
    this.length = length;
  }

  /** A frame may serve any number of rows. */
  public long[] newFrame() {
    return new long[length];
  }

  /** Takes a frame with the inputs in their lanes, and returns false if the plan gives up. */
  public boolean run(long[] frame) {
    int point = 0;
    while (point >= 0) {
      point = parts[Schedule.part(point)].run(frame, point);
    }
    return point == Part.DONE;
  }
}
