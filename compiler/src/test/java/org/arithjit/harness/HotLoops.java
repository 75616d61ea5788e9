package org.arithjit.harness;

import static org.arithjit.oracle.Values.pick;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.arithjit.Column;
import org.arithjit.oracle.Kind;

/**
 * Checks formulas that are short enough for C2 to vectorize their plain loops. Its vectorizer has
 * faults of its own, which no loop meets until it is hot.
 */
public final class HotLoops {
  /** Under these C2 compiles a loop within some hundred rows, and the test waits for it. */
  public static final List<String> FLAGS =
      List.of(
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=BackgroundCompilation,*RowLoop*::run,false",
          "-XX:CompileCommand=CompileThresholdScaling,*RowLoop*::run,0.01",
          "-XX:Tier3DelayOn=1000000",
          "-XX:Tier3LoadFeedback=1000000",
          "-XX:Tier4LoadFeedback=1000000");

  private static final int WARM_ROWS = 700;
  private static final int LATER_ROWS = 200;

  private final RandomGenerator random;
  private final boolean floats;

  private HotLoops(RandomGenerator random, boolean floats) {
    this.random = random;
    this.floats = floats;
  }

  public static void checkAny(RandomGenerator random) {
    HotLoops loops = new HotLoops(random, random.nextInt(3) == 0);
    String text =
        switch (random.nextInt(8)) {
          case 0 -> "R is " + loops.expression(2) + ", S is " + loops.expression(5);
          case 1 -> loops.comparison() + ", R is " + loops.expression(3);
          case 2 -> loops.rareBranch();
          case 3 -> loops.quotients();
          default -> loops.expression(pick(random, 7, 7, 14));
        };
    Kind exact = pick(random, Kind.LONG, Kind.LONG, Kind.LONG, Kind.LONG, Kind.INT, Kind.scaled(0));
    Runnable check = () -> check(text, loops.floats ? Kind.DOUBLE : exact, random);
    if (text.contains("->") && random.nextBoolean()) {
      Way.predicting(check);
    } else {
      check.run();
    }
  }

  /** Runs small values until the loops are hot, and then batches that each have one extreme row. */
  public static void check(String text, Kind kind, RandomGenerator random) {
    Trial trial = Trial.of(text, kind, kind, kind, kind, kind);
    int least = random.nextBoolean() ? 0 : -100;
    for (int batch = 0; batch < 4; batch++) {
      int rows = batch == 0 ? WARM_ROWS : LATER_ROWS;
      int extreme = batch == 0 ? -1 : random.nextInt(rows * trial.width());
      for (int row = 0; row < rows; row++) {
        Number[] values = new Number[trial.width()];
        for (int i = 0; i < values.length; i++) {
          values[i] =
              row * values.length + i == extreme
                  ? extreme(kind, random)
                  : small(kind, random.nextInt(least, 100 << 4 * (i % 3)));
        }
        trial.row(values);
      }
      if (batch < 3) {
        trial.nextBatch();
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < trial.width(); i++) {
      columns.add(column(trial, i, kind));
    }
    try {
      BatchWays.check(trial.repeating(4), trial.engines.lazy(), columns, true);
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(trial + ": " + e, e);
    }
  }

  private static Number small(Kind kind, int value) {
    if (kind.equals(Kind.DOUBLE)) {
      return value / 8.0;
    }
    return kind.isScaled() ? BigDecimal.valueOf(value) : (Number) (long) value;
  }

  private static Number extreme(Kind kind, RandomGenerator random) {
    if (kind.equals(Kind.DOUBLE)) {
      return pick(
          random,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          -Double.MAX_VALUE,
          1e200,
          -Double.MIN_VALUE,
          -0.0,
          Math.nextUp(7.0));
    }
    return kind.draw(random, random.nextInt(20, 64));
  }

  /** Unlike other trials' columns, these start at one offset, as C2 needs. */
  private static Column column(Trial trial, int index, Kind kind) {
    List<Number> values =
        IntStream.range(0, trial.size()).mapToObj(row -> trial.arguments(row)[index]).toList();
    if (kind.equals(Kind.DOUBLE)) {
      return Column.ofDoubles(values.stream().mapToDouble(Number::doubleValue).toArray());
    } else if (kind.equals(Kind.INT)) {
      return Column.ofInts(values.stream().mapToInt(Number::intValue).toArray());
    }
    long[] longs = values.stream().mapToLong(Number::longValue).toArray();
    return kind.isScaled() ? Column.ofDecimals(longs, kind.scale()) : Column.ofLongs(longs);
  }

  /** Returns a formula whose loop runs in two passes. */
  private String rareBranch() {
    String costly =
        (floats ? "round(%s / 3, 2) + round(%s, 1)" : "%s // (abs(B) + 1) + %s rem (abs(C) + 1)")
            .formatted(expression(3), expression(3));
    String rare = floats ? "A > 11.0" : pick(random, "A > 90", "A > 80, A < 88");
    return pick(random, "%s, R is %s", "(%s -> %s ; %s)", "B < C, %s, %s > 3, R is %s")
        .formatted(rare, costly, expression(3));
  }

  /** Returns a formula whose floats get loops of their own. */
  private String quotients() {
    String first = "round(" + expression(2) + " / (abs(B) + 1), 2)";
    String second = rounding().formatted(expression(2) + " / 8");
    return pick(random, "%s + %s", "%s * 0.5 - %s / 3", "R is %s, S is %s")
        .formatted(first, second);
  }

  /** Returns an expression of a variable, with up to this many operators. */
  private String expression(int most) {
    return tree(random.nextInt(most + 1));
  }

  private String tree(int operators) {
    if (operators == 0) {
      return pick(random, "A", "A", "A", "B", "B", "C", pick(random, "A", "D", "E"));
    }
    int left = random.nextInt(operators);
    String x = tree(left);
    String y =
        left == operators - 1 && random.nextInt(3) == 0 ? constant() : tree(operators - 1 - left);
    String form = random.nextInt(4) > 0 ? pick(random, "%s + %s", "%s - %s", "%s * %s") : rarer();
    return "(" + form.formatted(x, y) + ")";
  }

  private String rarer() {
    return switch (random.nextInt(3)) {
      case 0 -> pick(random, "max(%s, %s)", "min(%s, %s)", "abs(%s)", "-(%s)");
      case 1 -> comparison() + " -> %s ; %s";
      default ->
          floats
              ? pick(random, "%s / %s", "%s / 3", "sqrt(abs(%s))", rounding(), rounding())
              : pick(random, "%s div 10", "%s mod 7", "%s // 8", "%s div 4", "sign(%s)");
    };
  }

  private String rounding() {
    String mode = pick(random, RoundingMode.values()).name().toLowerCase(Locale.ROOT);
    return random.nextBoolean() || mode.equals("unnecessary")
        ? pick(random, "floor(%s)", "ceiling(%s)", "truncate(%s)", "round(%s)")
        : "round(%s, " + random.nextInt(3) + ", " + mode + ")";
  }

  private String comparison() {
    String right = random.nextBoolean() ? constant() : tree(0);
    return tree(0) + pick(random, " < ", " =< ", " > ", " >= ", " =:= ") + right;
  }

  private String constant() {
    return floats
        ? pick(random, "0.0", "0.9", "7.0", "(-2.5)", "1.0e-320", "1.0e300")
        : pick(random, "0", "1", "3", "7", "8", "11", "100", "(-5)");
  }
}
