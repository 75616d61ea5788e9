package org.arithjit.arrow;

import java.nio.ByteBuffer;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.ipc.message.ArrowFieldNode;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.arithjit.ArithjitException;
import org.arithjit.Column;
import org.arithjit.Destination;
import org.arithjit.SqlType;
import org.arithjit.Term;
import org.jspecify.annotations.Nullable;

/** Writes a result a block at a time, into buffers that it holds until it is closed. */
final class VectorOutput implements AutoCloseable {
  private final String name;
  private final SqlType type;
  private final boolean isTruth;
  private final int rows;
  private final BufferAllocator allocator;
  private final Scratch scratch;
  private final ArrowBuf validity;
  private final ArrowBuf data;

  /** The block that was opened last, if the values are decimals. */
  private @Nullable Decimals128 decimals;

  /** Whether some decimal has needed both words. Until then one is quicker to export. */
  private boolean isWide;

  /**
   * Its buffers are not cleared first, since every row is written.
   *
   * @param read the {@link VectorInput#address} of some input
   */
  VectorOutput(
      String name,
      SqlType type,
      boolean isTruth,
      int rows,
      BufferAllocator allocator,
      Scratch scratch,
      long read) {
    this.name = name;
    this.type = type;
    this.isTruth = isTruth;
    this.rows = rows;
    this.allocator = allocator;
    this.scratch = scratch;
    validity = allocator.buffer(Bitmaps.size(rows));
    try {
      long bytes = isTruth ? Bitmaps.size(rows) : (long) rows * width();
      data =
          read != 0 && type.precision() > 0
              ? Buffers.apartFrom(read, bytes, allocator)
              : allocator.buffer(bytes);
    } catch (RuntimeException | Error noRoom) {
      validity.close();
      throw noRoom;
    }
  }

  private int width() {
    return type.precision() == 0 ? 8 : 16;
  }

  /** Returns where a batch writes a block, which {@link #keep} then takes. */
  Destination open(int from, int count) {
    boolean[] nulls = scratch.mask(count);
    if (type.precision() > 0) {
      decimals = new Decimals128(data, from, count);
      return Destination.of(decimals, nulls);
    }
    return type.equals(SqlType.DOUBLE)
        ? Destination.of(scratch.doubles(count), nulls)
        : Destination.of(scratch.longs(count), nulls);
  }

  /** Takes the block that was opened last, and returns whether all its values are sure to fit. */
  boolean keep(int from, int count, boolean mayHaveNulls) {
    if (type.equals(SqlType.DOUBLE)) {
      block(from, count).asDoubleBuffer().put(scratch.doubles(count), 0, count);
    } else if (type.precision() == 0) {
      writeLongs(scratch.longs(count), from, count);
    }
    if (mayHaveNulls) {
      Bitmaps.writeNulls(validity, from, scratch.mask(count), scratch);
    } else {
      Bitmaps.writeOnes(validity, from, count);
    }
    return decimals == null || !decimals.mayExceed38Digits();
  }

  /** Makes some rows null where an input is. */
  void takeNulls(VectorInput input, int from, int count) {
    if (input.hasNulls()) {
      Bitmaps.intersect(validity, input.validity(), from, count);
    }
  }

  /** Writes null for each value that does not fit, and returns the error of the first. */
  @Nullable ArithjitException write(Column values, int from) {
    if (writeAll(values, from)) {
      Bitmaps.writeNulls(validity, from, values.nulls(), scratch);
      return null;
    }
    ArithjitException first = null;
    @Nullable Number[] fitted = new Number[values.size()];
    for (int row = 0; row < fitted.length; row++) {
      Number value = values.get(row);
      fitted[row] = value == null ? null : type.exactly(value);
      if (value != null && fitted[row] == null && first == null) {
        first = misfit().withRow(row);
      }
    }
    Column rest = Column.ofNumbers(fitted);
    writeAll(rest, from);
    Bitmaps.writeNulls(validity, from, rest.nulls(), scratch);
    return first;
  }

  /** Writes the values if their width holds them, and returns whether all are sure to fit. */
  private boolean writeAll(Column values, int from) {
    try {
      if (type.equals(SqlType.DOUBLE)) {
        block(from, values.size()).asDoubleBuffer().put(values.toDoubles());
      } else if (type.equals(SqlType.BIGINT)) {
        writeLongs(values.toLongs(), from, values.size());
      } else {
        return writeDecimals(values, new Decimals128(data, from, values.size()));
      }
      return true;
    } catch (ArithjitException tooWide) {
      boolean widens = !isWide && type.precision() > 0;
      isWide = true;
      return widens && writeAll(values, from);
    }
  }

  private boolean writeDecimals(Column values, Decimals128 place) {
    if (isWide) {
      long[] words = values.toWideDecimals(type.scale());
      for (int row = 0; row < words.length / 2; row++) {
        place.put(row, words[2 * row], words[2 * row + 1]);
      }
    } else {
      long[] digits = values.toDecimals(type.scale());
      for (int row = 0; row < digits.length; row++) {
        place.put(row, digits[row], digits[row] >> 63);
      }
    }
    return !place.mayExceed38Digits();
  }

  private void writeLongs(long[] values, int from, int count) {
    if (isTruth) {
      Bitmaps.writeBits(data, from, values, count);
    } else {
      block(from, count).asLongBuffer().put(values, 0, count);
    }
  }

  private ByteBuffer block(int from, int count) {
    return Buffers.view(data, (long) from * width(), count * width());
  }

  private ArithjitException misfit() {
    String remedy = type.equals(SqlType.BIGINT) ? "wrap it in decimal(...)" : "round it";
    return new ArithjitException(
        Term.of("representation_error", Term.of(type.toString())),
        name + " is too large for " + type + "; " + remedy + ", or use withNullOnError");
  }

  /** Returns a vector that shares the buffers. */
  FieldVector toVector() {
    FieldVector vector = Field.nullable(name, arrowType()).createVector(allocator);
    int unset = Bitmaps.countNulls(validity, rows);
    vector.loadFieldBuffers(new ArrowFieldNode(rows, unset), List.of(validity, data));
    return vector;
  }

  private ArrowType arrowType() {
    if (isTruth) {
      return ArrowType.Bool.INSTANCE;
    } else if (type.precision() > 0) {
      return new ArrowType.Decimal(type.precision(), type.scale(), 128);
    }
    return type.equals(SqlType.BIGINT)
        ? new ArrowType.Int(Long.SIZE, true)
        : new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
  }

  @Override
  public void close() {
    validity.close();
    data.close();
  }
}
