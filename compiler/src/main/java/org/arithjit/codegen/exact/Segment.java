package org.arithjit.codegen.exact;

/** A generated part of the exact path. */
public abstract class Segment {
  /**
   * Evaluates its nodes.
   *
   * @param frame the values that pass between segments
   * @param results where a program's results go
   * @return what {@link Code#run} does if this is the last segment, else {@link Code#FAILED}
   */
  public abstract Object run(Number[] arguments, Object[] frame, Number[] results);
}
