package org.arithjit.lowering;

/** How a plan holds its integers. */
public enum Tier {
  /** In one long, and a step that may overflow is checked. */
  NARROW(Integers.NARROW),

  /**
   * As {@link #WIDE}, where its code would be long. What outgrows its {@link Room} is estimated.
   */
  LEAN(256),

  /** In limbs. The code of a product or a quotient grows with the square of their number. */
  WIDE(512);

  final int maxBits;

  Tier(int maxBits) {
    this.maxBits = maxBits;
  }
}
