package org.arithjit.runtime;

/** Something that evaluates one formula, by interpreting it or through generated classes. */
public abstract class Code {
  /** The outcome of a condition or program that does not hold. */
  public static final Object FAILED = new Object();

  /** The outcome of a condition that holds and defines nothing. */
  public static final Object HELD = new Number[0];

  public static boolean held(Object outcome) {
    return outcome != FAILED;
  }

  /**
   * Evaluates.
   *
   * @param input the arguments as a {@code Number[]}, or a host's term
   * @return an expression's value, a program's results as a {@code Number[]}, or {@link #FAILED}
   */
  public abstract Object run(Object input);

  /**
   * Returns the code that {@link #run} hands every input to at present. HotSpot profiles a call by
   * where it stands, so generated code that makes that call itself gets it inlined.
   */
  public Code target() {
    return this;
  }
}
