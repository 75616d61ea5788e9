package org.arithjit.ir;

import java.util.Set;
import org.arithjit.analysis.Shape;

/**
 * How a loop combines each result over its rows, in place of storing them. It writes a few slots
 * for each result to the lane {@link Layout#totals}. An exact sum of floats needs more than a word,
 * so those are still stored, with 0 in the rows that do not count.
 *
 * @param combine {@link Opcode#ADD}, {@link Opcode#MIN} or {@link Opcode#MAX}
 * @param masked the results whose presence lane is an input, which says what rows to leave out
 * @param hasty whether a sum's {@link #ANY} may overlook that lane, which saves a register
 */
public record Fold(Opcode combine, Set<Integer> masked, boolean hasty) {
  /**
   * The least or greatest value, or the sum modulo 2^64. A float is its bits, with all but the sign
   * flipped if it is negative, which puts them in order.
   */
  public static final int VALUE = 0;

  /** A multiple of 2^32 that is within 2^63 of the sum, divided by 2^32. */
  public static final int HIGH = 1;

  /** -1 if any row has a value, else 0. It may be -1 for none if a sum then is an integer. */
  public static final int ANY = 2;

  /** The largest own scale among them. */
  public static final int OWN_SCALE = 3;

  /** As {@link #VALUE} and {@link #HIGH}, for the sum of a wide result's upper words. */
  public static final int UPPER = 4;

  /** As {@link #ANY}, for a float. */
  public static final int ANY_FLOAT = 6;

  /** As {@link #ANY}, for rows with the result's largest scale that {@link #OWN_SCALE} left out. */
  public static final int ANY_AT_SCALE = 7;

  public static final int SLOTS = 8;

  /** A loop folds at most 2 to this power rows at once. */
  public static final int ROW_BITS = 14;

  /** The payload of a {@link Opcode#FOLD}. */
  public record Slot(int index, Opcode combine) {}

  /** Returns this fold for the loops that a careful one stands behind. */
  public Fold hastily() {
    return new Fold(combine, masked, true);
  }

  /** Whether a result's {@link #ANY} counts rows that its mask leaves out. */
  public boolean overlooksMask(int result, Shape shape) {
    return hasty && masked.contains(result) && sums(shape, Shape.Form.SCALED);
  }

  /** Whether it adds up, and no lane of the block leaves a row out. */
  public boolean sumsAll() {
    return combine == Opcode.ADD && masked.isEmpty();
  }

  /** Whether a result is added up, and has this form. */
  public boolean sums(Shape result, Shape.Form form) {
    return combine == Opcode.ADD && result.form() == form;
  }

  /** An extreme of two words fits no slot, so its rows are stored, or the identity in both. */
  public boolean storesWords(Shape result) {
    return combine != Opcode.ADD && result.isWide();
  }

  /** An extreme has no room for its row's own scale, which also tells floats from the rest. */
  public static boolean takes(Opcode combine, Shape result) {
    return combine == Opcode.ADD || !result.isMixed();
  }

  /** Returns the float of an extreme's {@link #VALUE}. */
  public static double toFloat(long ordered) {
    return Double.longBitsToDouble(ordered < 0 ? ordered ^ Long.MAX_VALUE : ordered);
  }

  /** Returns the value that changes no combination. */
  public static long identity(Opcode combine) {
    return switch (combine) {
      case MIN -> Long.MAX_VALUE;
      case MAX -> Long.MIN_VALUE;
      default -> 0;
    };
  }
}
