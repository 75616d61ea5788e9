package org.arithjit;

/**
 * Takes results of 128 bits in two's complement, for {@link
 * BatchEvaluator#evaluateInto(WideResults, boolean[], Column...)}. HotSpot inlines it into a
 * batch's loop, so the words go straight to their place.
 *
 * <p>A row may be put more than once, and only the last time counts. Different rows may be put from
 * several threads. The place must be apart from the batch's inputs.
 */
@FunctionalInterface
public interface WideResults {
  /** Stores the lower and the upper 64 bits of a row. */
  void put(int row, long low, long high);
}
