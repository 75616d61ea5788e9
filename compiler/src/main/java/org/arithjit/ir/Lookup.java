package org.arithjit.ir;

import java.util.Arrays;

/**
 * The table of an {@link Opcode#LOOKUP}. Its length is a power of two, so that a mask keeps even an
 * index that means nothing within it.
 *
 * @param range holds all the values
 */
@SuppressWarnings("ArrayRecordComponent") // Equal tables need not be shared.
public record Lookup(long[] values, Range range) {
  /** Pads the values with the last one. */
  public static Lookup of(long[] values, Range range) {
    long[] padded = Arrays.copyOf(values, Integer.highestOneBit(2 * values.length - 1));
    Arrays.fill(padded, values.length, padded.length, values[values.length - 1]);
    return new Lookup(padded, range);
  }

  public static Lookup of(long[] values) {
    return of(values, Arrays.stream(values).mapToObj(Range::of).reduce(Range::hull).orElseThrow());
  }
}
