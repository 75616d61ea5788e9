package org.arithjit.lowering;

import org.arithjit.ir.Range;

/** What some rows of an input need: their bits, less the sign, and whether any is negative. */
public record Width(int bits, boolean signed) {
  public static final Width NONE = new Width(0, false);

  public static Width of(long value) {
    return new Width(Range.bitsOf(value), value < 0);
  }

  public Width hull(Width other) {
    return new Width(Math.max(bits, other.bits), signed || other.signed);
  }

  Range range() {
    Range both = Range.ofBits(bits);
    return signed ? both : new Range(0, both.max());
  }

  /** The width of these values' high words. */
  Width high() {
    return new Width(Math.max(bits - Long.SIZE, 0), signed);
  }
}
