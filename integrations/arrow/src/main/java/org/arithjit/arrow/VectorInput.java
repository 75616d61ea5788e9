package org.arithjit.arrow;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.util.MemoryUtil;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.arithjit.ArithjitException;
import org.arithjit.Column;
import org.arithjit.NumberType;
import org.arithjit.Term;
import org.jspecify.annotations.Nullable;

/** Reads a vector a block at a time. A block's column is good until the next is read. */
final class VectorInput {
  private final BaseFixedWidthVector vector;
  private final ArrowType type;
  private final boolean hasNulls;

  VectorInput(FieldVector given, int rows) {
    Field field = given.getField();
    type = field.getType();
    if (field.getDictionary() != null || !isNumeric(type)) {
      String shown = (field.getDictionary() == null ? "" : "dictionary-encoded ") + type;
      throw new ArithjitException(
          Term.of("type_error", Term.of("numeric_field"), Term.of(field.getName())),
          field.getName() + " is " + shown + ", not an integer, float32, float64 or decimal");
    } else if (given.getValueCount() < rows) {
      throw ArrowArithmetic.refusal(
          "column_length",
          field.getName(),
          String.format(
              Locale.ROOT,
              "%s has %d values but the root has %d rows",
              field.getName(),
              given.getValueCount(),
              rows));
    }
    vector = (BaseFixedWidthVector) given;
    hasNulls = Bitmaps.countNulls(validity(), rows) > 0;
  }

  private static boolean isNumeric(ArrowType type) {
    return type instanceof ArrowType.Int
        || type instanceof ArrowType.Decimal
        || (type instanceof ArrowType.FloatingPoint real
            && real.getPrecision() != FloatingPointPrecision.HALF);
  }

  NumberType type() {
    if (type instanceof ArrowType.Decimal decimal) {
      return NumberType.decimal(Math.max(decimal.getScale(), 0));
    }
    return type instanceof ArrowType.Int ? NumberType.INTEGER : NumberType.DOUBLE;
  }

  boolean hasNulls() {
    return hasNulls;
  }

  /** Returns where the loops read its values, or 0 if they read copies. */
  long address() {
    return type instanceof ArrowType.Decimal ? vector.getDataBuffer().memoryAddress() : 0;
  }

  ArrowBuf validity() {
    return vector.getValidityBuffer();
  }

  /** Returns a block, with a mask or else with whatever lies under its nulls. */
  Column read(int from, int rows, boolean masked, Scratch scratch) {
    Column column = readInType(from, rows, masked, scratch);
    if (column != null) {
      return column;
    }
    int scale = ((ArrowType.Decimal) type).getScale();
    if (scale >= 0) {
      column = Recoding.joined(lowerHalves(from, rows), rows, scale);
    } else {
      Column digits = digits(from, rows, 0);
      digits = digits != null ? digits : Recoding.joined(lowerHalves(from, rows), rows, 0);
      column = Recoding.raised(digits, -(long) scale);
    }
    return masked ? withNulls(column, from, scratch) : column;
  }

  /** As {@link #read}, but returns null for decimals that need {@link Recoding} to another type. */
  @Nullable Column readInType(int from, int rows, boolean masked, Scratch scratch) {
    Column values;
    if (type instanceof ArrowType.Decimal decimal) {
      values = decimal.getScale() < 0 ? null : digits(from, rows, decimal.getScale());
    } else if (type instanceof ArrowType.Int integer) {
      values = integers(from, rows, integer, scratch);
    } else {
      values = floats(view(from, rows), rows, scratch);
    }
    return masked && values != null ? withNulls(values, from, scratch) : values;
  }

  private Column withNulls(Column values, int from, Scratch scratch) {
    return values.withNulls(Bitmaps.readNulls(validity(), from, values.size(), scratch));
  }

  private ByteBuffer view(int from, int rows) {
    int width = vector.getTypeWidth();
    return Buffers.view(vector.getDataBuffer(), (long) from * width, rows * width);
  }

  private Column integers(int from, int rows, ArrowType.Int integer, Scratch scratch) {
    int bits = integer.getBitWidth();
    if (bits == Long.SIZE) {
      long[] to = scratch.longs(rows);
      view(from, rows).asLongBuffer().get(to, 0, rows);
      return integer.getIsSigned()
          ? Column.ofLongs(to).slice(0, rows)
          : Recoding.unsigned(to, rows);
    } else if (bits == Integer.SIZE && integer.getIsSigned()) {
      int[] to = scratch.ints(rows);
      view(from, rows).asIntBuffer().get(to, 0, rows);
      return Column.ofInts(to).slice(0, rows);
    }
    long[] to = scratch.longs(rows);
    widen(from, rows, integer.getIsSigned() ? -1 : -1L >>> -bits, to);
    return Column.ofLongs(to).slice(0, rows);
  }

  @SuppressWarnings("NarrowCalculation")
  private void widen(int from, int rows, long mask, long[] to) {
    int width = vector.getTypeWidth();
    long first = Buffers.address(vector.getDataBuffer(), (long) from * width, (long) rows * width);
    if (width == Integer.BYTES) {
      for (int i = 0; i < rows; i++) {
        to[i] = MemoryUtil.getInt(first + Integer.BYTES * i) & mask;
      }
    } else if (width == Short.BYTES) {
      for (int i = 0; i < rows; i++) {
        to[i] = MemoryUtil.getShort(first + Short.BYTES * i) & mask;
      }
    } else {
      for (int i = 0; i < rows; i++) {
        to[i] = MemoryUtil.getByte(first + i) & mask;
      }
    }
  }

  private Column floats(ByteBuffer data, int rows, Scratch scratch) {
    double[] to = scratch.doubles(rows);
    if (vector.getTypeWidth() == Double.BYTES) {
      data.asDoubleBuffer().get(to, 0, rows);
    } else {
      float[] narrow = scratch.floats(rows);
      data.asFloatBuffer().get(narrow, 0, rows);
      for (int i = 0; i < rows; i++) {
        to[i] = narrow[i];
      }
    }
    return Column.ofDoubles(to).slice(0, rows);
  }

  /**
   * Returns null unless the digits fit two words. Nothing makes a writer keep to the precision, so
   * even a small decimal has all words read.
   */
  private @Nullable Column digits(int from, int rows, int scale) {
    if (vector.getTypeWidth() == 2 * Long.BYTES) {
      return Column.ofWideDecimals(
          new Decimals128(vector.getDataBuffer(), from, rows), rows, scale);
    }
    Decimals256 lower = lowerHalves(from, rows);
    return lower.suffice(rows) ? Column.ofWideDecimals(lower, rows, scale) : null;
  }

  private Decimals256 lowerHalves(int from, int rows) {
    return Decimals256.lowerHalves(vector.getDataBuffer(), from, rows);
  }
}
