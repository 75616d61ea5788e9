package org.arithjit.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.arithjit.ArithjitException;
import org.arithjit.BatchEvaluator;
import org.arithjit.BatchResult;
import org.arithjit.Column;
import org.arithjit.Engine;
import org.arithjit.Expression;
import org.arithjit.NumberType;
import org.arithjit.WideRows;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Oracle;

/** The paths that take columns: listing errors, raising the first, filling an array, summing. */
record BatchWays(Trial trial, BatchEvaluator batch, Column[] columns, int first) {
  /** Fails if a row outside the slice is read, which off the heap would not be noticed. */
  private record Slice(long[] words, int from, int to) implements WideRows {
    @Override
    public long low(int row) {
      return words[2 * (from + Objects.checkIndex(row - from, to - from))];
    }

    @Override
    public long high(int row) {
      return words[2 * (from + Objects.checkIndex(row - from, to - from)) + 1];
    }
  }

  static void check(Trial trial, Engine engine, boolean boxed) {
    List<Column> columns =
        IntStream.range(0, trial.kinds.size()).mapToObj(i -> column(trial, i, boxed)).toList();
    boolean typed = trial.kinds.stream().allMatch(kind -> isPlain(kind) || kind.isWide());
    check(trial, engine, columns, !boxed && typed);
  }

  /** Checks columns that hold the trial's rows. If {@code typed}, its kinds are their types. */
  static void check(Trial trial, Engine engine, List<Column> inputs, boolean typed) {
    Expression expression = trial.parse(engine);
    List<Column> whole = inputs;
    boolean fills = typed && !trial.node.isGoal();
    List<NumberType> types = typed ? trial.resultTypesInBatches(expression) : List.of();
    NumberType type = fills ? types.get(0) : NumberType.NUMBER;
    if (whole.isEmpty()) {
      // Only a column can say how many rows there are.
      expression = expression.withVariables("Unused");
      whole = List.of(Column.ofLongs(new long[trial.size()]));
    }
    BatchEvaluator batch = expression.compileBatch();
    List<String> exact = trial.answers(true, answer -> answer);
    List<String> narrowed = trial.answers(true, answer -> Views.narrowed(answer, type));
    if (!inputs.isEmpty() && expression.isStrict()) {
      requireNullForEachNull(trial, exact);
    }
    for (int i = 0; i < trial.batches.size(); i++) {
      int from = trial.batches.get(i);
      int to = i + 1 < trial.batches.size() ? trial.batches.get(i + 1) : trial.size();
      Column[] columns = whole.stream().map(c -> c.slice(from, to)).toArray(Column[]::new);
      BatchWays part = new BatchWays(trial, batch, columns, from);
      for (int turn = 0; turn < (i == 0 ? trial.repeats : 1); turn++) {
        part.runs(exact.subList(from, to));
        part.fills(narrowed.subList(from, to), Views.javaType(type));
        if (Views.javaType(type) == long.class) {
          part.fillsWithNulls(exact.subList(from, to), type, true);
        }
        if (typed && trial.node.isGoal()) {
          part.runsInto(exact.subList(from, to), types);
        }
        if (Views.javaType(type).isPrimitive() && exact.contains("null")) {
          part.fillsWithNulls(exact.subList(from, to), type, false);
        }
      }
      if (!typed && !trial.node.isGoal()) {
        part.fillsOrRefuses(exact.subList(from, to));
      }
      if (i % 8 == 0 || trial.batches.size() < 8) {
        part.aggregates(exact.subList(from, to));
      }
    }
  }

  private static void requireNullForEachNull(Trial trial, List<String> answers) {
    for (int row = 0; row < answers.size(); row++) {
      String answer = answers.get(row);
      if (Arrays.asList(trial.arguments(row)).contains(null) && !answer.startsWith(Answers.ERROR)) {
        assertEquals("null", answer, "row " + row + " of a strict formula");
      }
    }
  }

  private void runs(List<String> expected) {
    String[] actual = answers(batch.withNullOnError().run(columns));
    trial.compare(first, expected, i -> actual[i]);
    raisesFirstError(expected, () -> batch.run(columns));
  }

  private void fills(List<String> expected, Class<?> type) {
    long[] longs = new long[expected.size()];
    double[] doubles = new double[expected.size()];
    Runnable fill =
        type == long.class
            ? () -> batch.evaluateInto(longs, columns)
            : () -> batch.evaluateInto(doubles, columns);
    if (type.isPrimitive() && !raisesFirstError(expected, fill)) {
      fill.run();
      trial.compare(first, expected, i -> type == long.class ? "" + longs[i] : "" + doubles[i]);
    }
  }

  private void fillsWithNulls(List<String> answers, NumberType type, boolean inWords) {
    Place place = new Place(type, inWords, answers.size());
    List<String> expected = answers.stream().map(place::expected).toList();
    if (!raisesFirstError(expected, () -> place.evaluate(batch, columns))) {
      place.evaluate(batch, columns);
      trial.compare(first, expected, place::get);
    }
  }

  /** Which definitions take two words differs from trial to trial. */
  private void runsInto(List<String> answers, List<NumberType> types) {
    if (types.stream().anyMatch(type -> !Views.javaType(type).isPrimitive())) {
      return;
    }
    List<Place> places = new ArrayList<>();
    for (NumberType type : types) {
      places.add(new Place(type, (trial.size() >> places.size() & 1) == 0, answers.size()));
    }
    List<String> expected = answers.stream().map(answer -> inPlaces(answer, places)).toList();
    Runnable run = () -> batch.runInto(places.stream().map(Place::destination).toList(), columns);
    if (!raisesFirstError(expected, run)) {
      run.run();
      trial.compare(
          first, expected, row -> places.stream().map(place -> place.get(row)).toList().toString());
    }
  }

  private static String inPlaces(String answer, List<Place> places) {
    if (answer.startsWith(Answers.ERROR)) {
      return answer;
    }
    String[] defined = answer.split(" \\S+=");
    List<String> values = new ArrayList<>();
    for (Place place : places) {
      values.add(place.expected(answer.equals("false") ? "null" : defined[values.size() + 1]));
    }
    return values.stream()
        .filter(value -> value.startsWith(Answers.ERROR))
        .findFirst()
        .orElse(values.toString());
  }

  /** With no types to tell the scale, an array must hold every row at one scale, or be refused. */
  private void fillsOrRefuses(List<String> expected) {
    long[] longs = new long[expected.size()];
    try {
      batch.evaluateInto(longs, columns);
    } catch (ArithjitException refusal) {
      assertTrue(refusal.row().isPresent(), refusal::toString);
      return;
    }
    int scale = 0;
    for (int row = 0; row < longs.length; row++) {
      if (longs[row] != 0) {
        BigDecimal value = new BigDecimal(expected.get(row).replace("0d", ""));
        BigDecimal held = BigDecimal.valueOf(longs[row]);
        scale = held.precision() - value.precision() + value.scale();
      }
    }
    for (int row = 0; row < longs.length; row++) {
      BigDecimal value = new BigDecimal(expected.get(row).replace("0d", ""));
      assertEquals(0, value.compareTo(BigDecimal.valueOf(longs[row], scale)), "row " + row);
    }
  }

  private void aggregates(List<String> expected) {
    List<String> names = trial.node.definitions();
    if (raisesFirstError(expected, () -> sums())) {
      return;
    } else if (!trial.node.isGoal()) {
      Column column = batch.evaluate(columns);
      combine(expected, () -> batch.sum(columns), batch.min(columns), batch.max(columns));
      combine(expected, column::sum, column.min(), column.max());
    }
    for (String name : names) {
      List<String> values =
          expected.stream()
              .filter(answer -> answer.startsWith("true"))
              .map(answer -> answer.replaceAll(".* " + name + "=(\\S+).*", "$1"))
              .toList();
      if (name.equals(names.get(names.size() - 1))) {
        combine(
            values,
            () -> batch.sum(name, columns),
            batch.min(name, columns),
            batch.max(name, columns));
      }
      String sum = Outcomes.of(() -> batch.sums(columns).get(name));
      // Another definition's sum may be too large a float.
      assertTrue(
          sum.equals(Oracle.sum(values)) || sum.contains("float_overflow"),
          sum + " is the sum of " + name);
    }
  }

  private Object sums() {
    return trial.node.isGoal() ? batch.sums(columns) : batch.sum(columns);
  }

  private static void combine(
      List<String> values, Supplier<Number> sum, Optional<Number> min, Optional<Number> max) {
    assertEquals(Oracle.sum(values), Outcomes.of(sum), "the sum");
    assertEquals(Oracle.extreme(values, -1), Answers.show(min.orElse(null)), "the minimum");
    assertEquals(Oracle.extreme(values, 1), Answers.show(max.orElse(null)), "the maximum");
  }

  private String[] answers(BatchResult result) {
    String[] answers = new String[columns[0].size()];
    boolean goal = trial.node.isGoal();
    List<String> definitions = trial.node.definitions();
    for (int row : result.selection()) {
      Map<String, Number> results = new LinkedHashMap<>();
      definitions.forEach(name -> results.put(name, result.column(name).get(row)));
      answers[row] = goal ? Answers.holds(results) : Answers.show(result.columns().get(0).get(row));
    }
    for (int row = 0; row < answers.length; row++) {
      if (answers[row] == null) {
        answers[row] = "false";
        for (Column column : result.columns()) {
          assertNull(column.get(row), "a row that is not selected");
        }
      }
    }
    result.errors().forEach(error -> answers[error.row().orElseThrow()] = Outcomes.of(error));
    return answers;
  }

  /** Checks that an action raises the first of the errors expected, if there is one. */
  private static boolean raisesFirstError(List<String> expected, Runnable action) {
    for (int row = 0; row < expected.size(); row++) {
      if (expected.get(row).startsWith(Answers.ERROR)) {
        ArithjitException e = assertThrows(ArithjitException.class, action::run, "row " + row);
        assertEquals(row + " " + expected.get(row), e.row().orElse(-1) + " " + Outcomes.of(e));
        return true;
      }
    }
    return false;
  }

  private static boolean isPlain(Kind kind) {
    return kind.isScaled() || kind.type().isPrimitive();
  }

  /** Returns a slice, at an offset that differs by column, amid values that must not be read. */
  static Column column(Trial trial, int index, boolean boxed) {
    Kind kind = trial.kinds.get(index);
    int from = (index + trial.size()) % 3;
    int length = trial.size() + 2 * from;
    Number[] numbers = new Number[length];
    long[] longs = new long[length];
    double[] doubles = new double[length];
    boolean[] nulls = new boolean[length];
    Arrays.fill(longs, Long.MIN_VALUE);
    Arrays.fill(doubles, Double.NaN);
    boolean hasNull = false;
    for (int at = from; at < from + trial.size(); at++) {
      Number value = trial.rows.get(at - from)[index];
      numbers[at] = value;
      nulls[at] = value == null;
      hasNull |= nulls[at];
      if (value instanceof BigDecimal decimal) {
        longs[at] = decimal.unscaledValue().longValue();
      } else if (value != null) {
        longs[at] = value.longValue();
        doubles[at] = value.doubleValue();
      } else if (at % 2 == 0) {
        longs[at] = 0;
      }
    }
    if (kind.isWide() && !boxed) {
      long[] words = words(numbers);
      Column wide =
          length % 2 == 0
              ? Column.ofWideDecimals(words, kind.wideScale())
              : Column.ofWideDecimals(
                  new Slice(words, from, length - from), length, kind.wideScale());
      return (hasNull ? wide.withNulls(nulls) : wide).slice(from, from + trial.size());
    } else if (boxed || !isPlain(kind)) {
      return Column.ofNumbers(numbers).slice(from, from + trial.size());
    }
    Column column =
        kind.equals(Kind.INT)
            ? Column.ofInts(Arrays.stream(longs).mapToInt(value -> (int) value).toArray())
            : kind.isScaled()
                ? Column.ofDecimals(longs, kind.scale())
                : kind.equals(Kind.DOUBLE) ? Column.ofDoubles(doubles) : Column.ofLongs(longs);
    return (hasNull ? column.withNulls(nulls) : column).slice(from, from + trial.size());
  }

  private static long[] words(Number[] decimals) {
    long[] words = new long[2 * decimals.length];
    for (int row = 0; row < decimals.length; row++) {
      BigInteger unscaled =
          decimals[row] == null
              ? BigInteger.valueOf(-(row % 2)).shiftLeft(127)
              : ((BigDecimal) decimals[row]).unscaledValue();
      words[2 * row] = unscaled.longValue();
      words[2 * row + 1] = unscaled.shiftRight(64).longValue();
    }
    return words;
  }
}
