package org.arithjit.codegen.exact;

/**
 * A generated part of an exact path that is too long for one method. The last part runs the others.
 */
public abstract class Segment {
  /**
   * Evaluates its nodes.
   *
   * @param frame the values that pass between parts
   * @param results where a program's results go
   */
  public abstract void run(Object input, Object[] frame, Number[] results);

  public static void runAll(Segment[] segments, Object input, Object[] frame, Number[] results) {
    for (Segment segment : segments) {
      segment.run(input, frame, results);
    }
  }
}
