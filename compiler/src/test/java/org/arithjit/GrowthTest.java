package org.arithjit;

import static org.arithjit.oracle.Values.pick;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact path skips size checks while inputs are of ordinary size, and must miss no limit. */
class GrowthTest {
  private static final int BITS = 4400;
  private static final int PLACES = 1100;
  private static final String REFUSED = "error: resource_error(number_size)";

  private static final Way[] WAYS = {Way.DYNAMIC, Way.TYPED, Way.HOT_SITE, Way.SCALAR_BATCH};

  /** A step from the formula so far and the variable Y. */
  private record Step(String format, BinaryOperator<BigDecimal> meaning) {}

  private static final List<Step> STEPS =
      List.of(
          new Step("(%s + Y)", BigDecimal::add),
          new Step("(%s - Y)", BigDecimal::subtract),
          new Step("(%s * Y)", BigDecimal::multiply),
          new Step("(%s * Y * 0.9)", (x, y) -> x.multiply(y).multiply(new BigDecimal(0.9))),
          new Step("(%s ^ 2 + Y)", (x, y) -> x.multiply(x).add(y)),
          new Step(
              "(round(%s, 1100, down) * Y)",
              (x, y) -> x.setScale(PLACES, RoundingMode.DOWN).multiply(y)),
          new Step("divide(%s, Y, 1100, down)", (x, y) -> x.divide(y, PLACES, RoundingMode.DOWN)));

  /** Either limit is the one to be met, at this many times an ordinary size. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6})
  void chainsAreRefusedWhereTheyPassALimit(int room) {
    Random random = new Random(room);
    int refused = 0;
    int all = 0;
    for (int turn = 0; turn < 12; turn++) {
      int maxBits = turn % 2 == 0 ? room * BITS : 1 << 20;
      int maxScale = turn % 2 == 0 ? 1 << 18 : room * PLACES;
      List<Step> steps = random.ints(1 + turn % 3, 0, STEPS.size()).mapToObj(STEPS::get).toList();
      String text = "X";
      for (Step step : steps) {
        text = step.format.formatted(text);
      }
      Engines engines = Engines.of(Engine.builder().maxBits(maxBits).maxScale(maxScale));
      for (int row = 0; row < 4; row++) {
        BigDecimal x = draw(random, room);
        BigDecimal y = draw(random, room);
        String answer = answer(steps, x, y, maxBits, maxScale);
        new Trial(engines, Reader.read(text), List.of(Kind.DECIMAL, Kind.DECIMAL))
            .expecting(answer, x, y)
            .check(WAYS);
        refused += answer.equals(REFUSED) ? 1 : 0;
        all++;
      }
    }
    assertTrue(refused > 0 && refused < all, refused + " of " + all + " were refused");
  }

  private static BigDecimal draw(Random random, int room) {
    int bits = pick(random, 2, 70, BITS, BITS, BITS + 1, room * BITS);
    int scale = pick(random, 0, 2, PLACES, PLACES, PLACES + 1, room * PLACES);
    return new BigDecimal(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE), scale);
  }

  private static String answer(
      List<Step> steps, BigDecimal x, BigDecimal y, int maxBits, int maxScale) {
    BigDecimal value = x;
    boolean fits = fits(x, maxBits, maxScale) && fits(y, maxBits, maxScale);
    for (Step step : steps) {
      value = step.meaning.apply(value, y);
      fits &= fits(value, maxBits, maxScale);
    }
    return fits ? Answers.show(value) : REFUSED;
  }

  private static boolean fits(BigDecimal value, int maxBits, int maxScale) {
    return value.unscaledValue().bitLength() <= maxBits && value.scale() <= maxScale;
  }

  /** The longest take several methods, and a later one must not trust an earlier one's values. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 80})
  void aProductOfOrdinaryIntegersMeetsTheLimitToTheBit(int factors) {
    BigInteger x = BigInteger.ONE.shiftLeft(BITS).subtract(BigInteger.ONE);
    String text = "msb(X" + " * X".repeat(factors - 1) + ")";
    for (int missing = 0; missing < 2; missing++) {
      Engines engines = Engines.of(Engine.builder().maxBits(factors * BITS - missing));
      new Trial(engines, Reader.read(text), List.of(Kind.INTEGER))
          .expecting(missing == 0 ? "" + (factors * BITS - 1) : REFUSED, x)
          .check(WAYS);
    }
  }

  /** Ordinary inputs would leave room for the product, so only their own test can refuse it. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aDecimalInputMeetsTheLimitToTheBit(int extra) {
    BigInteger digits = BigInteger.ONE.shiftLeft(3 * BITS / 2 + extra).subtract(BigInteger.ONE);
    BigDecimal x = new BigDecimal(digits, 2);
    Engines engines = Engines.of(Engine.builder().maxBits(3 * BITS));
    new Trial(engines, Reader.read("X * X"), List.of(Kind.DECIMAL))
        .expecting(extra == 0 ? Answers.show(x.multiply(x)) : REFUSED, x)
        .check(WAYS);
  }

  /** Each shift is short, and the last has no room. */
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8})
  void shiftsAndMasksMeetTheLimitToTheBit(int shifts) {
    BigInteger x = BigInteger.ONE.shiftLeft(BITS - 1);
    String text = "msb((X" + " << 1100".repeat(shifts) + " xor X) \\/ X)";
    int bits = BITS + shifts * 1100;
    for (int missing = 0; missing < 2; missing++) {
      Engines engines = Engines.of(Engine.builder().maxBits(bits - missing));
      new Trial(engines, Reader.read(text), List.of(Kind.INTEGER))
          .expecting(missing == 0 ? "" + (bits - 1) : REFUSED, x)
          .check(WAYS);
    }
  }

  @Test
  void aLargeInputBringsTheLimitsBackForTheRestOfItsRowAlone() {
    BigInteger large = BigInteger.ONE.shiftLeft(1 << 16);
    Engines engines = Engines.of(Engine.builder().maxBits(1 << 17));
    BigInteger small = BigInteger.ONE.shiftLeft(600);
    new Trial(engines, Reader.read("sign(X * 3 * Y * Y)"), List.of(Kind.INTEGER, Kind.INTEGER))
        .expecting("1", large, small)
        .expecting(REFUSED, small, large)
        .expecting("1", small, small)
        .check();
  }

  @Test
  void theIsoDialectStillRefusesAnOrdinaryDecimal() {
    new Trial(Engines.ISO, Reader.read("X + 1"), List.of(Kind.ANY)).row(BigDecimal.ONE).check();
  }
}
