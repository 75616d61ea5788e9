package org.arithjit.benchmarks.workloads;

import io.trino.tpch.Distributions;
import io.trino.tpch.LineItem;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.TextPool;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** The seeded distributions that rows are drawn from. */
enum RowSource {
  /** Two integers of up to 24 bits and one of up to 20, with mixed signs. */
  MIXED,
  /** As {@link #MIXED}, but on average one row in 100 has a product of about 80 bits. */
  ONE_IN_100,
  /** As {@link #ONE_IN_100}, for one row in 1,000. */
  ONE_IN_1000,
  /** A dividend of up to 24 bits and a divisor of up to 20, with mixed signs. */
  PAIRS,
  /** Two operands of 64 bits and a positive modulus of 63. */
  FULL_WIDTH,
  /** Two nanosecond timestamps and a hash. */
  EVENTS,
  /** A year, a month from 3 to 14 as Zeller's congruence counts them, and a day. */
  DATES,
  /** One float from -1,000 to 1,000. */
  FLOATS,
  /** TPC-H's line items at scale factor 1: price, discount, quantity, day of shipping and tax. */
  LINE_ITEMS,
  /** Their price, discount and tax. */
  CHARGES,
  /** A balance around 5,000.00, a yearly rate of up to 0.2000, and the days of a month. */
  ACCOUNTS,
  /** A yearly income around 38,000.00. Some are in each tax band. */
  INCOMES,
  /** A time in the years 2023 to 2026, in milliseconds since 1970. */
  EPOCH_MILLIS,
  /** An amount around 200.00 and a quantity of 1 to 50. */
  PURCHASES,
  /** An amount around 5,000.00. */
  CLAIMS,
  /** One float from 0 to 100. */
  FLOAT_PRICES,
  /** Decimals of 18 places: one of 77 bits and either sign, and a positive one of 70. */
  LEDGER,
  /** An amount around 5,000 with 4 places, a rate of 0.5 to 150 with 8, and a fee with 6. */
  TRADES,
  /** A balance around 5,000.00 and a monthly rate of up to 0.0200. */
  DEPOSITS,
  /** The same, and a term of one to seven years in months. */
  LOANS,
  /** An amount around 5,000.00, a rate of 0.5 to 150 with 6 places, and a currency's places. */
  CONVERSIONS,
  /** An integer of up to 24 bits, and two whose product outgrows a long. */
  WIDE_PAIR,
  /** Two integers of 200 bits and one of 100, with mixed signs. */
  BIG_INTEGERS,
  /** An amount of about 30 digits and two rates with 18 places. */
  BIG_DECIMALS;

  /** Returns the same endless sequence of rows on every call. */
  Supplier<Number[]> rows() {
    if (this == LINE_ITEMS) {
      return lineItems();
    }
    if (this == CHARGES) {
      Supplier<Number[]> items = lineItems();
      return () -> {
        Number[] item = items.get();
        return new Number[] {item[0], item[1], item[4]};
      };
    }
    Random random = new Random(1);
    return () -> next(random);
  }

  private Number[] next(Random random) {
    return switch (this) {
      case MIXED -> new Number[] {signed(random, 24), signed(random, 24), signed(random, 20)};
      case ONE_IN_100 -> overflowing(random, 100);
      case ONE_IN_1000 -> overflowing(random, 1000);
      case PAIRS -> new Number[] {signed(random, 24), signed(random, 20)};
      case FULL_WIDTH ->
          new Number[] {
            random.nextLong(), random.nextLong(), random.nextLong(1L << 62, Long.MAX_VALUE)
          };
      case EVENTS -> new Number[] {timestamp(random), timestamp(random), random.nextLong()};
      case DATES ->
          new Number[] {
            random.nextLong(1600, 2400), random.nextLong(3, 15), random.nextLong(1, 29)
          };
      case FLOATS -> new Number[] {random.nextDouble(-1000, 1000)};
      case BIG_INTEGERS -> new Number[] {big(random, 200), big(random, 200), big(random, 100)};
      case BIG_DECIMALS ->
          new Number[] {new BigDecimal(big(random, 100), 18), rate(random), rate(random)};
      case ACCOUNTS ->
          new Number[] {
            amount(random, 5000, 1.2),
            BigDecimal.valueOf(random.nextLong(1, 2001), 4),
            random.nextLong(28, 32)
          };
      case LEDGER ->
          new Number[] {
            new BigDecimal(big(random, 77), 18), new BigDecimal(big(random, 70).abs(), 18)
          };
      case TRADES ->
          new Number[] {
            amount(random, 500_000, 1.2).movePointLeft(2),
            BigDecimal.valueOf(random.nextLong(50_000_000, 15_000_000_000L), 8),
            BigDecimal.valueOf(random.nextLong(20_000), 6)
          };
      case DEPOSITS ->
          new Number[] {amount(random, 5000, 1.2), BigDecimal.valueOf(random.nextLong(1, 201), 4)};
      case LOANS -> {
        Number[] deposit = DEPOSITS.next(random);
        yield new Number[] {deposit[0], deposit[1], 12 * random.nextLong(1, 8)};
      }
      case CONVERSIONS ->
          new Number[] {
            amount(random, 5000, 1.2),
            BigDecimal.valueOf(random.nextLong(500_000, 150_000_000), 6),
            List.of(0L, 2L, 2L, 2L, 3L).get(random.nextInt(5))
          };
      case INCOMES -> new Number[] {amount(random, 38_000, 0.8)};
      case EPOCH_MILLIS -> new Number[] {random.nextLong(1_672_531_200_000L, 1_798_761_600_000L)};
      case PURCHASES -> new Number[] {amount(random, 200, 1), random.nextLong(1, 51)};
      case CLAIMS -> new Number[] {amount(random, 5000, 1)};
      case FLOAT_PRICES -> new Number[] {random.nextDouble(100)};
      case WIDE_PAIR ->
          new Number[] {
            signed(random, 24), big(random, 41).longValue(), big(random, 41).longValue()
          };
      case LINE_ITEMS, CHARGES -> throw new AssertionError("line items are not drawn here");
    };
  }

  private static Number[] overflowing(Random random, int oneIn) {
    int bits = random.nextInt(oneIn) == 0 ? 41 : 24;
    return new Number[] {signed(random, bits), signed(random, bits), signed(random, 20)};
  }

  private static Supplier<Number[]> lineItems() {
    // The pool only feeds the comments, and the default one takes 300 MB.
    Distributions distributions = Distributions.getDefaultDistributions();
    Iterator<LineItem> items =
        new LineItemGenerator(1, 1, 1, distributions, new TextPool(1000, distributions)).iterator();
    return () -> {
      LineItem item = items.next();
      return new Number[] {
        BigDecimal.valueOf(item.getExtendedPriceInCents(), 2),
        BigDecimal.valueOf(item.getDiscountPercent(), 2),
        Math.toIntExact(item.getQuantity()),
        item.getShipDate(),
        BigDecimal.valueOf(item.getTaxPercent(), 2)
      };
    };
  }

  /** Log-normal, as money tends to be: most amounts are near the median, and a few far above. */
  private static BigDecimal amount(Random random, int median, double spread) {
    double cents = median * 100 * StrictMath.exp(spread * random.nextGaussian());
    return BigDecimal.valueOf(Math.round(cents), 2);
  }

  /** Never zero, so that any column can be a divisor. */
  private static long signed(Random random, int bits) {
    long magnitude = random.nextLong(1, 1L << bits);
    return random.nextBoolean() ? magnitude : -magnitude;
  }

  private static long timestamp(Random random) {
    return random.nextLong(1_600_000_000_000_000_000L, 1_800_000_000_000_000_000L);
  }

  private static BigInteger big(Random random, int bits) {
    BigInteger magnitude = new BigInteger(bits, random).setBit(bits - 1);
    return random.nextBoolean() ? magnitude : magnitude.negate();
  }

  private static BigDecimal rate(Random random) {
    return BigDecimal.valueOf(random.nextLong(100_000_000_000_000_000L), 18);
  }
}
