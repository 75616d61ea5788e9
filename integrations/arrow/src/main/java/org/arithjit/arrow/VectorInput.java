package org.arithjit.arrow;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.arithjit.ArithjitException;
import org.arithjit.Column;
import org.arithjit.NumberType;
import org.arithjit.Term;

/** Reads a vector a block at a time. A block's column is good until the next is read. */
final class VectorInput {
  /** What a block's column has for a null, from the cheapest to the safest. */
  enum Nulls {
    /** Whatever lies under it. */
    IGNORED,
    /** The same for a decimal, and else 1, since the usual 0 would stop a division. */
    ONES,
    MASKED
  }

  private final BaseFixedWidthVector vector;
  private final ArrowType type;
  private final boolean hasNulls;
  private int[] nullRows = {};
  private boolean[] nulls = {};
  private long[] longs = {};
  private double[] doubles = {};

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
    hasNulls = Buffers.countNulls(validity(), rows) > 0;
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

  /** Whether every block's column has the scale of {@link #type}, as a recoded one need not. */
  boolean keepsType() {
    return !(type instanceof ArrowType.Decimal decimal)
        || (decimal.getBitWidth() == 128 && decimal.getScale() >= 0);
  }

  boolean hasNulls() {
    return hasNulls;
  }

  ArrowBuf validity() {
    return vector.getValidityBuffer();
  }

  Column read(int from, int rows, Nulls how) {
    Column values;
    if (type instanceof ArrowType.Decimal decimal) {
      values = decimals(from, rows, decimal);
    } else {
      int ones = how == Nulls.ONES ? findNulls(from, rows) : 0;
      values =
          type instanceof ArrowType.Int integer
              ? integers(view(from, rows), rows, integer, ones)
              : floats(view(from, rows), rows, ones);
    }
    return how == Nulls.MASKED ? values.withNulls(mask(from, rows)) : values;
  }

  /** Lists a block's nulls in {@link #nullRows}, and returns how many there are. */
  private int findNulls(int from, int rows) {
    if (!hasNulls) {
      return 0;
    }
    nullRows = nullRows.length >= rows ? nullRows : new int[rows];
    return Buffers.findNulls(validity(), from, rows, nullRows);
  }

  private boolean[] mask(int from, int rows) {
    nulls = nulls.length == rows ? nulls : new boolean[rows];
    Arrays.fill(nulls, false);
    int count = findNulls(from, rows);
    for (int i = 0; i < count; i++) {
      nulls[nullRows[i]] = true;
    }
    return nulls;
  }

  private ByteBuffer view(int from, int rows) {
    int width = vector.getTypeWidth();
    return Buffers.view(vector.getDataBuffer(), (long) from * width, rows * width);
  }

  private Column integers(ByteBuffer data, int rows, ArrowType.Int integer, int ones) {
    long[] to = longs(rows);
    int bits = integer.getBitWidth();
    long mask = integer.getIsSigned() ? -1 : -1L >>> -bits;
    if (bits == Long.SIZE) {
      data.asLongBuffer().get(to, 0, rows);
    } else if (bits == Integer.SIZE) {
      for (int i = 0; i < rows; i++) {
        to[i] = data.getInt(Integer.BYTES * i) & mask;
      }
    } else if (bits == Short.SIZE) {
      for (int i = 0; i < rows; i++) {
        to[i] = data.getShort(Short.BYTES * i) & mask;
      }
    } else {
      for (int i = 0; i < rows; i++) {
        to[i] = data.get(i) & mask;
      }
    }
    for (int i = 0; i < ones; i++) {
      to[nullRows[i]] = 1;
    }
    return bits == Long.SIZE && !integer.getIsSigned() ? Recoding.unsigned(to) : Column.ofLongs(to);
  }

  private Column floats(ByteBuffer data, int rows, int ones) {
    doubles = doubles.length == rows ? doubles : new double[rows];
    double[] to = doubles;
    if (vector.getTypeWidth() == Double.BYTES) {
      data.asDoubleBuffer().get(to, 0, rows);
    } else {
      for (int i = 0; i < rows; i++) {
        to[i] = data.getFloat(Float.BYTES * i);
      }
    }
    for (int i = 0; i < ones; i++) {
      to[nullRows[i]] = 1;
    }
    return Column.ofDoubles(to);
  }

  private Column decimals(int from, int rows, ArrowType.Decimal decimal) {
    int scale = Math.max(decimal.getScale(), 0);
    Column digits =
        decimal.getBitWidth() == 128 ? inPlace(from, rows, scale) : ofFourWords(from, rows, scale);
    return decimal.getScale() < 0 ? Recoding.raised(digits, -(long) decimal.getScale()) : digits;
  }

  /** Nothing makes a writer keep to the precision, so even a small decimal has both words read. */
  private Column inPlace(int from, int rows, int scale) {
    return Column.ofWideDecimals(new Decimals128(vector.getDataBuffer(), from, rows), rows, scale);
  }

  private Column ofFourWords(int from, int rows, int scale) {
    long[] words = longs(4 * rows);
    view(from, rows).asLongBuffer().get(words);
    return Recoding.ofFourWords(words, scale);
  }

  private long[] longs(int length) {
    longs = longs.length == length ? longs : new long[length];
    return longs;
  }
}
