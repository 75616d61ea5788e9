package org.arithjit.arrow;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.util.MemoryUtil;

/**
 * Reads and writes parts of bitmaps, which start at a multiple of 64 rows. Masks pass through
 * bytes: C2 converts those a vector at a time, and eight of them are a word.
 */
final class Bitmaps {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A product with this has the lowest bits of a word's bytes side by side in its top byte. */
  private static final long GATHER = 0x0102_0408_1020_4080L;

  /** For each byte, the word that has a byte of 1 for each of its clear bits. */
  private static final long[] CLEAR_BITS = new long[256];

  static {
    for (int bits = 0; bits < CLEAR_BITS.length; bits++) {
      for (int k = 0; k < Byte.SIZE; k++) {
        CLEAR_BITS[bits] |= ((~bits >> k) & 1L) << (Byte.SIZE * k);
      }
    }
  }

  private Bitmaps() {}

  /** The size of a bitmap in whole words. */
  static long size(int rows) {
    return (rows + 63L) / Long.SIZE * Long.BYTES;
  }

  /** As Arrow's own count, without its checks of each word. */
  static int countNulls(ArrowBuf validity, int rows) {
    long first = address(validity, 0, rows);
    int words = rows / Long.SIZE;
    int nulls = 0;
    for (int word = 0; word < words; word++) {
      nulls += Long.bitCount(~MemoryUtil.getLong(first + (long) word * Long.BYTES));
    }
    for (int row = words * Long.SIZE; row < rows; row++) {
      nulls += (~MemoryUtil.getByte(first + row / Byte.SIZE) >> (row % Byte.SIZE)) & 1;
    }
    return nulls;
  }

  /** Returns a mask that is true for each clear bit. */
  static boolean[] readNulls(ArrowBuf validity, int from, int rows, Scratch scratch) {
    long bits = address(validity, from, rows);
    int count = bytes(rows);
    byte[] flags = scratch.bytes(count * Byte.SIZE);
    for (int i = 0; i < count; i++) {
      WORDS.set(flags, i * Byte.SIZE, CLEAR_BITS[MemoryUtil.getByte(bits + i) & 0xFF]);
    }
    boolean[] nulls = scratch.mask(rows);
    for (int row = 0; row < rows; row++) {
      nulls[row] = (flags[row] & 1) != 0;
    }
    return nulls;
  }

  /** Writes a clear bit for each true. */
  static void writeNulls(ArrowBuf validity, int from, boolean[] nulls, Scratch scratch) {
    int count = (int) size(nulls.length);
    byte[] flags = scratch.bytes(count * Byte.SIZE);
    for (int row = 0; row < nulls.length; row++) {
      flags[row] = (byte) (nulls[row] ? 1 : 0);
    }
    Arrays.fill(flags, nulls.length, count * Byte.SIZE, (byte) 0);
    long bits = address(validity, from, count * Byte.SIZE);
    for (int i = 0; i < count; i++) {
      long eight = (long) WORDS.get(flags, i * Byte.SIZE);
      MemoryUtil.putByte(bits + i, (byte) ~((eight * GATHER) >>> 56));
    }
  }

  /** Clears the bits of a bitmap that are clear in another. */
  static void intersect(ArrowBuf bitmap, ArrowBuf other, int from, int rows) {
    int bytes = bytes(rows);
    long to = address(bitmap, from, rows);
    long source = address(other, from, rows);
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
    bitmap.setOne((long) from / Byte.SIZE, size(rows));
  }

  /** Writes the lowest bit of each value, and clear bits up to a whole word. */
  static void writeBits(ArrowBuf bitmap, int from, long[] values, int rows) {
    long bits = address(bitmap, from, (int) size(rows) * Byte.SIZE);
    int whole = rows / Byte.SIZE;
    for (int i = 0; i < whole; i++) {
      int row = i * Byte.SIZE;
      MemoryUtil.putByte(bits + i, (byte) (four(values, row) + 16 * four(values, row + 4)));
    }
    for (int i = whole; i < size(rows); i++) {
      long rest = 0;
      for (int row = i * Byte.SIZE; row < rows; row++) {
        rest |= (values[row] & 1) << (row % Byte.SIZE);
      }
      MemoryUtil.putByte(bits + i, (byte) rest);
    }
  }

  private static long four(long[] x, int i) {
    return (x[i] & 1) + 2 * (x[i + 1] & 1) + 4 * (x[i + 2] & 1) + 8 * (x[i + 3] & 1);
  }

  private static int bytes(int rows) {
    return (int) ((rows + 7L) / Byte.SIZE);
  }

  private static long address(ArrowBuf bitmap, int from, int rows) {
    return Buffers.address(bitmap, from / Byte.SIZE, bytes(rows));
  }
}
