package org.arithjit.spark;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NullType;
import org.arithjit.NumberType;
import org.jspecify.annotations.Nullable;

/** Maps types and values between Spark and arithjit. */
final class SparkTypes {
  private SparkTypes() {}

  static NumberType ofColumn(String name, DataType type) {
    if (type instanceof IntegralType || type instanceof NullType) {
      return NumberType.LONG;
    }
    if (type instanceof DoubleType || type instanceof FloatType) {
      return NumberType.DOUBLE;
    }
    if (type instanceof DecimalType decimal) {
      return NumberType.decimal(Math.max(decimal.scale(), 0));
    }
    throw Mistakes.outside(
        "numeric_column", name, name + " is " + type.simpleString() + ", not a number; cast it");
  }

  static DataType ofResult(NumberType type) {
    if (type.equals(NumberType.INTEGER) || type.equals(NumberType.LONG)) {
      return DataTypes.LongType;
    }
    if (type.equals(NumberType.DOUBLE)) {
      return DataTypes.DoubleType;
    }
    int scale = type.scale().orElse(Integer.MAX_VALUE);
    if (scale <= DecimalType.MAX_PRECISION()) {
      return new DecimalType(DecimalType.MAX_PRECISION(), scale);
    }
    String advice;
    if (type.equals(NumberType.NUMBER)) {
      advice = "the result is a float in some rows only; wrap it in float(...)";
    } else if (type.equals(NumberType.DECIMAL)) {
      advice = "the result has no fixed number of places; wrap it in round(..., Places)";
    } else {
      advice = "the result has " + scale + " places and Spark holds 38; use round(..., Places)";
    }
    throw Mistakes.outside("spark_type", type.toString(), advice + " or set resultType");
  }

  /** Returns 1 as a column of this type holds it. */
  static Number one(NumberType type) {
    if (type.equals(NumberType.LONG)) {
      return 1L;
    }
    if (type.equals(NumberType.DOUBLE)) {
      return 1.0;
    }
    return BigDecimal.ONE.setScale(type.scale().orElseThrow());
  }

  /** Returns Catalyst's form of exactly this value, or null if the type does not hold it. */
  static @Nullable Object exactly(Number value, DataType type) {
    if (type instanceof DecimalType decimal) {
      BigDecimal scaled = atScale(exact(value), decimal.scale());
      return scaled == null || scaled.precision() > decimal.precision()
          ? null
          : Decimal.apply(scaled, decimal.precision(), decimal.scale());
    }
    return type instanceof LongType ? asLong(value) : asDouble(value);
  }

  private static @Nullable Number asLong(Number value) {
    if (value instanceof Long) {
      return value;
    }
    BigDecimal whole = atScale(exact(value), 0);
    return whole != null && whole.unscaledValue().bitLength() < Long.SIZE
        ? Long.valueOf(whole.longValue())
        : null;
  }

  private static @Nullable Number asDouble(Number value) {
    if (value instanceof Double) {
      return value;
    }
    double nearest = value.doubleValue();
    return Double.isFinite(nearest) && new BigDecimal(nearest).compareTo(exact(value)) == 0
        ? Double.valueOf(nearest)
        : null;
  }

  // Compares, since RoundingMode.UNNECESSARY would cost an exception for each such row.
  private static @Nullable BigDecimal atScale(BigDecimal value, int scale) {
    BigDecimal scaled = value.setScale(scale, RoundingMode.DOWN);
    return scale >= value.scale() || scaled.compareTo(value) == 0 ? scaled : null;
  }

  private static BigDecimal exact(Number value) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    }
    if (value instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    return value instanceof Double
        ? new BigDecimal(value.doubleValue())
        : BigDecimal.valueOf(value.longValue());
  }
}
