package org.arithjit.cli.parquet;

import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** Rows of a flat column, as the file stores them: either words or binaries. */
final class Values {
  final boolean[] nulls;

  /** Integers, the bits of floats, or 0 and 1 for booleans. */
  final long[] longs;

  final Binary[] binaries;
  boolean hasNulls;

  /** Whether the words are indexes in the column's dictionary, and not yet the values. */
  final boolean areIndexes;

  private final PrimitiveTypeName type;

  Values(PrimitiveTypeName type, int rows) {
    this(type, rows, false);
  }

  static Values ofIndexes(int rows) {
    return new Values(PrimitiveTypeName.INT32, rows, true);
  }

  private Values(PrimitiveTypeName type, int rows, boolean areIndexes) {
    this.type = type;
    this.areIndexes = areIndexes;
    boolean isBinary = type.javaType == Binary.class;
    nulls = new boolean[rows];
    longs = new long[isBinary ? 0 : rows];
    binaries = new Binary[isBinary ? rows : 0];
  }

  int rows() {
    return nulls.length;
  }

  void writeTo(ValuesWriter to, int row) {
    switch (type) {
      case BOOLEAN -> to.writeBoolean(longs[row] != 0);
      // A float's bits go as they are, also those of a NaN.
      case INT32, FLOAT -> to.writeInteger((int) longs[row]);
      case INT64, DOUBLE -> to.writeLong(longs[row]);
      default -> to.writeBytes(binaries[row]);
    }
  }

  void countIn(Statistics<?> statistics, int row) {
    switch (type) {
      case BOOLEAN -> statistics.updateStats(longs[row] != 0);
      case INT32 -> statistics.updateStats((int) longs[row]);
      case INT64 -> statistics.updateStats(longs[row]);
      case FLOAT -> statistics.updateStats(Float.intBitsToFloat((int) longs[row]));
      case DOUBLE -> statistics.updateStats(Double.longBitsToDouble(longs[row]));
      default -> statistics.updateStats(lent(binaries[row]));
    }
  }

  /**
   * Has a writer copy a value if it keeps it, as an extreme for the footer. The value itself is a
   * view of its page, which would then stay in memory until the file ends.
   */
  static Binary lent(Binary value) {
    return Binary.fromReusedByteBuffer(value.toByteBuffer());
  }

  /** Moves values that were read with no gaps to the rows in a range that are not null. */
  void spread(int from, int to, int present) {
    hasNulls = true;
    for (int row = to - 1, next = from + present; row >= next; row--) {
      next -= nulls[row] ? 0 : 1;
      if (binaries.length > 0) {
        binaries[row] = nulls[row] ? Binary.EMPTY : binaries[next];
      } else {
        longs[row] = nulls[row] ? 0 : longs[next];
      }
    }
  }
}
