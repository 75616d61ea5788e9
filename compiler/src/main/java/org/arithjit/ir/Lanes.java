package org.arithjit.ir;

/**
 * Numbers what a plan reads and writes. Each variable, and then each result, has three lanes; one
 * more says whether the row holds. A flag in a lane is -1 or 0.
 */
public record Lanes(int variables, int results) {
  private static final int EACH = 3;

  /** The value: a {@code double}, or a {@code long} at some scale. */
  public static int value(int column) {
    return EACH * column;
  }

  /** The value's own scale; see {@link Scaled}. */
  public static int ownScale(int column) {
    return EACH * column + 1;
  }

  /** Whether the value is not null. */
  public static int present(int column) {
    return EACH * column + 2;
  }

  /** The column that a lane belongs to. */
  public static int columnOf(int lane) {
    return lane / EACH;
  }

  /** The column of a result, counted on from the variables. */
  public int column(int result) {
    return variables + result;
  }

  public int holds() {
    return EACH * (variables + results);
  }

  public int count() {
    return holds() + 1;
  }
}
