package org.arithjit.arrow;

/**
 * The arrays that a column's blocks pass through, each at least as long as asked. They outlive a
 * batch, since new ones would take a short batch longer than its arithmetic.
 */
final class Scratch {
  private long[] longs = {};
  private int[] ints = {};
  private double[] doubles = {};
  private float[] floats = {};
  private byte[] bytes = {};
  private boolean[] mask = {};

  long[] longs(int length) {
    longs = longs.length >= length ? longs : new long[length];
    return longs;
  }

  int[] ints(int length) {
    ints = ints.length >= length ? ints : new int[length];
    return ints;
  }

  double[] doubles(int length) {
    doubles = doubles.length >= length ? doubles : new double[length];
    return doubles;
  }

  float[] floats(int length) {
    floats = floats.length >= length ? floats : new float[length];
    return floats;
  }

  byte[] bytes(int length) {
    bytes = bytes.length >= length ? bytes : new byte[length];
    return bytes;
  }

  /** A mask must be just as long as its column. */
  boolean[] mask(int rows) {
    mask = mask.length == rows ? mask : new boolean[rows];
    return mask;
  }
}
