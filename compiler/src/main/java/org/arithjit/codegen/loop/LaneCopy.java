package org.arithjit.codegen.loop;

/** Copies a lane to another. A vector loop has a spare of longs in place of a narrow lane. */
final class LaneCopy extends Kernel {
  private final int source;
  private final int target;

  LaneCopy(int source, int target) {
    this.source = source;
    this.target = target;
  }

  @Override
  public int run(Object[] arrays, int[] offsets, int from, int to) {
    int in = offsets[source] + from;
    int out = offsets[target] + from;
    if (arrays[target].getClass() == arrays[source].getClass()) {
      System.arraycopy(arrays[source], in, arrays[target], out, to - from);
    } else if (arrays[target] instanceof long[] longs) {
      widen((byte[]) arrays[source], in, longs, out, to - from);
    } else {
      narrow((long[]) arrays[source], in, arrays[target], out, to - from);
    }
    return to;
  }

  private static void widen(byte[] bytes, int in, long[] longs, int out, int count) {
    for (int i = 0; i < count; i++) {
      longs[out + i] = bytes[in + i];
    }
  }

  private static void narrow(long[] longs, int in, Object narrow, int out, int count) {
    if (narrow instanceof byte[] bytes) {
      for (int i = 0; i < count; i++) {
        bytes[out + i] = (byte) longs[in + i];
      }
    } else {
      boolean[] flags = (boolean[]) narrow;
      for (int i = 0; i < count; i++) {
        flags[out + i] = (((int) longs[in + i] + 1) & 1) != 0;
      }
    }
  }
}
