package org.arithjit.arrow;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.util.MemoryUtil;

/** Reads and writes parts of Arrow's buffers. A bitmap's part starts at a multiple of 64 rows. */
final class Buffers {
  private Buffers() {}

  /** Arrow's own accessors check a reference count on every call, and this view does not. */
  static ByteBuffer view(ArrowBuf buffer, long from, int bytes) {
    return buffer.nioBuffer(from, bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Returns where some bytes lie, once they are known to be within the buffer. A view checks each
   * access, which doubles the time of a loop that only moves words.
   */
  static long address(ArrowBuf buffer, long from, long bytes) {
    return buffer.memoryAddress() + Objects.checkFromIndexSize(from, bytes, buffer.capacity());
  }

  /** The size of a bitmap in whole words. */
  static long bitmapBytes(int rows) {
    return (rows + 63L) / Long.SIZE * Long.BYTES;
  }

  /** As Arrow's own count, without its checks of each word. */
  static int countNulls(ArrowBuf validity, int rows) {
    int words = rows / Long.SIZE;
    long first = address(validity, 0, (long) words * Long.BYTES);
    int nulls = findNulls(validity, words * Long.SIZE, rows % Long.SIZE, new int[Long.SIZE]);
    for (long word = 0; word < words; word++) {
      nulls += Long.bitCount(~MemoryUtil.getLong(first + word * Long.BYTES));
    }
    return nulls;
  }

  /** Lists the null rows, counted from {@code from}, and returns how many there are. */
  static int findNulls(ArrowBuf validity, int from, int rows, int[] found) {
    ByteBuffer bits = view(validity, from / Byte.SIZE, (rows + 7) / Byte.SIZE);
    int count = 0;
    int row = 0;
    for (; row + Long.SIZE <= rows; row += Long.SIZE) {
      for (long unset = ~bits.getLong(row / Byte.SIZE); unset != 0; unset &= unset - 1) {
        found[count++] = row + Long.numberOfTrailingZeros(unset);
      }
    }
    for (; row < rows; row++) {
      if ((bits.get(row / Byte.SIZE) >> (row % Byte.SIZE) & 1) == 0) {
        found[count++] = row;
      }
    }
    return count;
  }

  /** Clears the bits of a bitmap that are clear in another. */
  static void intersect(ArrowBuf bitmap, ArrowBuf other, int from, int rows) {
    int bytes = (rows + 7) / Byte.SIZE;
    long to = address(bitmap, from / Byte.SIZE, bytes);
    long source = address(other, from / Byte.SIZE, bytes);
    int i = 0;
    for (; i + Long.BYTES <= bytes; i += Long.BYTES) {
      MemoryUtil.putLong(to + i, MemoryUtil.getLong(to + i) & MemoryUtil.getLong(source + i));
    }
    for (; i < bytes; i++) {
      MemoryUtil.putByte(
          to + i, (byte) (MemoryUtil.getByte(to + i) & MemoryUtil.getByte(source + i)));
    }
  }

  static void writeOnes(ArrowBuf bitmap, int from, int rows) {
    bitmap.setOne((long) from / Byte.SIZE, bitmapBytes(rows));
  }

  /** Writes the lowest bit of each value. */
  static void writeBits(ArrowBuf bitmap, int from, long[] values, int rows) {
    ByteBuffer bits = view(bitmap, from / Byte.SIZE, (int) bitmapBytes(rows));
    for (int first = 0; first < rows; first += Long.SIZE) {
      long word = 0;
      for (int row = first; row < Math.min(first + Long.SIZE, rows); row++) {
        word |= (values[row] & 1) << row;
      }
      bits.putLong(word);
    }
  }

  /** Writes a set bit for each false. */
  static void writeInverse(ArrowBuf bitmap, int from, boolean[] given) {
    int bytes = (int) bitmapBytes(given.length);
    long bits = address(bitmap, from / Byte.SIZE, bytes);
    boolean[] flags = given.length % Long.SIZE == 0 ? given : Arrays.copyOf(given, bytes * 8);
    for (int i = 0; i < flags.length; i += Byte.SIZE, bits++) {
      int low =
          bit(flags[i]) + 2 * bit(flags[i + 1]) + 4 * bit(flags[i + 2]) + 8 * bit(flags[i + 3]);
      int high =
          bit(flags[i + 4]) + 2 * bit(flags[i + 5]) + 4 * bit(flags[i + 6]) + 8 * bit(flags[i + 7]);
      MemoryUtil.putByte(bits, (byte) ~(low + 16 * high));
    }
  }

  private static int bit(boolean flag) {
    return flag ? 1 : 0;
  }
}
