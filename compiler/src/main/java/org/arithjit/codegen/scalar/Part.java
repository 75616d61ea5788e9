package org.arithjit.codegen.scalar;

/** A generated part of a plan that is too long for one method. */
public abstract class Part {
  /**
   * Computes its ops, and returns false if it gives up.
   *
   * @param frame the layout's lanes, and then the values that pass between parts; floats as bits
   */
  public abstract boolean run(long[] frame);
}
