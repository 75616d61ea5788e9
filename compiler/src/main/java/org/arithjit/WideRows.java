package org.arithjit;

/**
 * Rows of 128 bits in two's complement, wherever they lie, for {@link
 * Column#ofWideDecimals(WideRows, int, int)}. HotSpot inlines these methods into a batch's loop, so
 * nothing is copied. They may be called for any row, a null one too, more than once, and from
 * several threads.
 */
public interface WideRows {
  /** Returns the lower 64 bits of a row. */
  long low(int row);

  /** Returns the upper 64 bits of a row. */
  long high(int row);
}
