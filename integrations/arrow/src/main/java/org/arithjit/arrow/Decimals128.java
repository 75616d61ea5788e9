package org.arithjit.arrow;

import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.util.MemoryUtil;
import org.arithjit.WideResults;
import org.arithjit.WideRows;

/**
 * A block's decimals, where they lie. An offset fits an int, and as one a loop's columns share it.
 */
@SuppressWarnings("NarrowCalculation")
final class Decimals128 implements WideRows, WideResults {
  /** Digits whose upper word is within plus or minus this are sure to be below 10^38. */
  private static final long SAFE_UPPER_WORD = 1L << 62;

  private final long address;
  private boolean doubtful;

  Decimals128(ArrowBuf data, int from, int rows) {
    address = Buffers.address(data, 16L * from, 16L * rows);
  }

  @Override
  public long low(int row) {
    return MemoryUtil.getLong(address + 16 * row);
  }

  @Override
  public long high(int row) {
    return MemoryUtil.getLong(address + 16 * row + Long.BYTES);
  }

  @Override
  public void put(int row, long low, long high) {
    MemoryUtil.putLong(address + 16 * row, low);
    MemoryUtil.putLong(address + 16 * row + Long.BYTES, high);
    // HotSpot drops this where the high word is just a sign.
    if (high + SAFE_UPPER_WORD < 0) {
      doubtful = true;
    }
  }

  /** Whether anything that was put came close to the limit. */
  boolean mayExceed38Digits() {
    return doubtful;
  }
}
