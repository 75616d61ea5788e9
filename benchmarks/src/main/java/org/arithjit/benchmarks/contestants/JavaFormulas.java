package org.arithjit.benchmarks.contestants;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The workloads as a careful programmer would write them in Java. */
final class JavaFormulas {
  private static final long PRIME = 1_000_003;
  private static final BigInteger BIG_PRIME = BigInteger.valueOf(PRIME);

  /** The exact value of the float. */
  private static final BigDecimal FLOAT_TAX = new BigDecimal(Double.parseDouble("1.19"));

  private JavaFormulas() {}

  // On JDK 17, Math.floorDiv and Math.floorMod branch on the signs, and mispredict on mixed ones.
  static long div(long x, long y) {
    long quotient = x / y;
    long remainder = x - quotient * y;
    return quotient + (((remainder ^ y) & (remainder | -remainder)) >> 63);
  }

  static long mod(long x, long y) {
    long remainder = x % y;
    return remainder + (y & (((remainder ^ y) & (remainder | -remainder)) >> 63));
  }

  static long divByPositive(long x, long y) {
    long sign = x >> 63;
    return ((x ^ sign) / y) ^ sign;
  }

  static long modByPositive(long x, long y) {
    long remainder = x % y;
    return remainder + (y & (remainder >> 63));
  }

  static double truncate(double x) {
    return Math.copySign(Math.floor(Math.abs(x)), x);
  }

  /** Adds the float just below one half, since adding 0.5 would round that very float up. */
  static double round(double x) {
    return Math.copySign(Math.floor(Math.abs(x) + 0.49999999999999994), x);
  }

  static long modDiv(long a, long b, long c) {
    return Math.floorMod(a * b + c, PRIME) + Math.floorDiv(a, c);
  }

  static long modDivBranchFree(long a, long b, long c) {
    return modByPositive(a * b + c, PRIME) + div(a, c);
  }

  /** Tests with branches, since catching an overflow costs microseconds on JDK 17. */
  static long modDivChecked(long a, long b, long c) {
    long product = a * b;
    long sum = product + c;
    if (Math.multiplyHigh(a, b) != product >> 63 || ((product ^ sum) & (c ^ sum)) < 0) {
      return modDivBig(a, b, c);
    }
    return Math.addExact(modByPositive(sum, PRIME), div(a, c));
  }

  private static long modDivBig(long a, long b, long c) {
    return Math.addExact(big(a).multiply(big(b)).add(big(c)).mod(BIG_PRIME).longValue(), div(a, c));
  }

  static long calendar(long year, long month, long day) {
    return (day + 13 * (month + 1) / 5 + year + year / 4 - year / 100 + year / 400) % 7;
  }

  static long productMod(long a, long b, long modulus) {
    return big(a).multiply(big(b)).mod(big(modulus)).longValue();
  }

  static long fullRangeExact(long a, long b, long c) {
    return divByPositive(Math.subtractExact(a, b), 1000) + modByPositive(c, PRIME);
  }

  static double polynomial(double a) {
    return ((((0.3 * a - 1.25) * a + 2.1) * a - 0.75) * a + 3.5) * a + 1.5;
  }

  static BigDecimal charge(BigDecimal price, BigDecimal discount, BigDecimal tax) {
    return price
        .multiply(BigDecimal.ONE.subtract(discount))
        .multiply(BigDecimal.ONE.add(tax))
        .setScale(2, RoundingMode.HALF_UP);
  }

  static long chargeInCents(long price, long discount, long tax) {
    long product = price * (100 - discount) * (100 + tax);
    return (product + (product < 0 ? -5000 : 5000)) / 10_000;
  }

  static BigInteger bigIntegers(BigInteger a, BigInteger b, BigInteger c) {
    return a.multiply(b).add(c).remainder(c).add(a.divide(c));
  }

  static BigDecimal exchange(BigDecimal amount, BigDecimal rate, BigDecimal fee) {
    return amount
        .multiply(rate)
        .multiply(BigDecimal.ONE.subtract(fee))
        .setScale(2, RoundingMode.HALF_UP);
  }

  static BigDecimal compound(BigDecimal balance, BigDecimal rate) {
    return balance.multiply(BigDecimal.ONE.add(rate).pow(12)).setScale(2, RoundingMode.HALF_UP);
  }

  static BigDecimal markup(BigDecimal price, long percent) {
    return price.multiply(new BigDecimal(1 + percent / 100.0)).setScale(2, RoundingMode.HALF_UP);
  }

  static BigDecimal floatTax(BigDecimal price) {
    return price.multiply(FLOAT_TAX).setScale(2, RoundingMode.HALF_UP);
  }

  static BigDecimal converted(BigDecimal amount, BigDecimal rate, int places) {
    return amount.multiply(rate).setScale(places, RoundingMode.HALF_UP);
  }

  /** Rearranged by hand, so that it divides once. */
  static BigDecimal payment(BigDecimal debt, BigDecimal rate, int months) {
    BigDecimal growth = BigDecimal.ONE.add(rate).pow(months);
    return debt.multiply(rate)
        .multiply(growth)
        .divide(growth.subtract(BigDecimal.ONE), 2, RoundingMode.HALF_UP);
  }

  static double presentValue(BigDecimal amount, BigDecimal rate, int months) {
    return amount.doubleValue() / BigDecimal.ONE.add(rate).pow(months).doubleValue();
  }

  /** Rearranged by hand, so that it divides once. */
  static BigDecimal cashFlows(BigDecimal payment, BigDecimal rate) {
    BigDecimal growth = BigDecimal.ONE.add(rate);
    BigDecimal grown = payment;
    for (int year = 1; year < 5; year++) {
      grown = grown.multiply(growth).add(payment);
    }
    return grown.divide(growth.pow(5), 2, RoundingMode.HALF_UP);
  }

  static long lcg(long state) {
    return (state * 6364136223846793005L + 1442695040888963407L) >>> 33;
  }

  static long splitMix(long x) {
    long z = (x ^ (x >>> 30)) * 0xbf58476d1ce4e5b9L;
    return ((z ^ (z >>> 27)) * 0x94d049bb133111ebL) >>> 11;
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
