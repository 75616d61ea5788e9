package org.arithjit.codegen.scalar;

/** The generated class of one of a plan's {@link Parts}. */
public abstract class Part {
  static final int GAVE_UP = -1;
  static final int DONE = -2;

  /**
   * Computes its ops, and returns the point to go on at, {@link #DONE} or {@link #GAVE_UP}.
   *
   * @param frame the layout's lanes, and then the values that pass between parts; floats as bits
   */
  public abstract int run(long[] frame, int point);
}
