package org.arithjit.arrow;

import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.util.MemoryUtil;
import org.arithjit.WideRows;

/** Either half of a block's decimals of 256 bits, where they lie. */
@SuppressWarnings("NarrowCalculation")
record Decimals256(long address) implements WideRows {
  private static final int BYTES = 32;

  static Decimals256 lowerHalves(ArrowBuf data, int from, int rows) {
    return new Decimals256(Buffers.address(data, (long) BYTES * from, (long) BYTES * rows));
  }

  Decimals256 upperHalves() {
    return new Decimals256(address + BYTES / 2);
  }

  /** Whether these lower halves are the whole of the first rows. */
  boolean suffice(int rows) {
    Decimals256 upper = upperHalves();
    long lost = 0;
    for (int row = 0; row < rows; row++) {
      long sign = high(row) >> 63;
      lost |= (upper.low(row) ^ sign) | (upper.high(row) ^ sign);
    }
    return lost == 0;
  }

  @Override
  public long low(int row) {
    return MemoryUtil.getLong(address + BYTES * row);
  }

  @Override
  public long high(int row) {
    return MemoryUtil.getLong(address + BYTES * row + Long.BYTES);
  }
}
