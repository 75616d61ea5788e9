package org.arithjit.spark;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A seeded table of every numeric type, with nulls and values at each type's limits. */
final class Samples {
  static final int ROWS = 4000;
  static final StructType SCHEMA =
      StructType.fromDDL(
          """
          tiny tinyint, small smallint, i int, a bigint, b bigint, f float, x double,
          price decimal(12,2), discount decimal(4,2), tax decimal(5,4), full decimal(18,0),
          wide decimal(38,2), fine decimal(38,18)""");

  private static final long[] LONGS = {
    Long.MIN_VALUE, Long.MAX_VALUE, 0, -1, 1L << 53, (1L << 53) + 1, 1_000_000_000_000_000_000L
  };
  private static final double[] DOUBLES = {
    Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, Double.MIN_VALUE, -0.0, 0.5, 0x1p63
  };

  private Samples() {}

  static void write(SparkSession spark, String path) {
    Random random = new Random(7);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < ROWS; i++) {
      // The first half has few extremes, so that it stays on the primitive path.
      int rarity = i < ROWS / 2 ? 1000 : 4;
      List<Object> cells = new ArrayList<>();
      for (StructField field : SCHEMA.fields()) {
        boolean extreme = random.nextInt(rarity) == 0;
        cells.add(random.nextInt(25) == 0 ? null : value(field.dataType(), extreme, random));
      }
      rows.add(RowFactory.create(cells.toArray()));
    }
    spark.createDataFrame(rows, SCHEMA).write().parquet(path);
  }

  private static Object value(DataType type, boolean extreme, Random random) {
    if (type instanceof DecimalType decimal) {
      int digits = 1 + random.nextInt(Math.min(decimal.precision(), extreme ? 38 : 8));
      BigInteger bound = BigInteger.TEN.pow(digits);
      BigInteger unscaled =
          extreme && random.nextBoolean()
              ? bound.subtract(BigInteger.ONE)
              : new BigInteger(140, random).mod(bound);
      return new BigDecimal(random.nextInt(4) == 0 ? unscaled.negate() : unscaled, decimal.scale());
    }
    long whole = extreme ? LONGS[random.nextInt(LONGS.length)] : random.nextInt(2001) - 1000;
    double real = extreme ? DOUBLES[random.nextInt(DOUBLES.length)] : random.nextGaussian() * 100;
    return switch (type.simpleString()) {
      case "tinyint" -> Byte.valueOf((byte) whole);
      case "smallint" -> Short.valueOf((short) whole);
      case "int" -> Integer.valueOf(extreme ? (int) (whole >> 32) : (int) whole);
      case "bigint" -> Long.valueOf(whole);
      case "float" -> Float.valueOf((float) real);
      default -> Double.valueOf(real);
    };
  }
}
