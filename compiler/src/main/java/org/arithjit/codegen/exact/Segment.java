package org.arithjit.codegen.exact;

import org.arithjit.codegen.flow.Schedule;

/**
 * A generated part of an exact path that is too long for one method. The last part runs the others.
 */
public abstract class Segment {
  /**
   * Evaluates its nodes, and returns the point to go on at.
   *
   * @param frame the values that pass between parts
   * @param results where a program's results go
   */
  public abstract int run(int point, Object input, Number[] frame, Number[] results);

  /** Returns the point at which the last part starts. */
  public static int runAll(Segment[] segments, Object input, Number[] frame, Number[] results) {
    int point = 0;
    while (Schedule.part(point) < segments.length) {
      point = segments[Schedule.part(point)].run(point, input, frame, results);
    }
    return point;
  }
}
