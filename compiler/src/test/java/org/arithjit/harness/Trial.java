package org.arithjit.harness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arithjit.BatchEvaluator;
import org.arithjit.Column;
import org.arithjit.Counter;
import org.arithjit.Engine;
import org.arithjit.Expression;
import org.arithjit.NumberType;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Node;
import org.arithjit.oracle.Oracle;
import org.arithjit.oracle.Reader;

/** One expression with rows of arguments and the answer that each row must give. */
public final class Trial {
  final Engines engines;
  final Node node;
  final List<String> names;
  final List<Kind> kinds;
  final List<Number[]> rows = new ArrayList<>();

  /** The first row of each batch. One evaluator takes them all, in order. */
  final List<Integer> batches = new ArrayList<>(List.of(0));

  int repeats = 1;

  private final List<String> answers = new ArrayList<>();
  private final List<String> batchAnswers = new ArrayList<>();

  /** Takes a kind for each variable, in order of appearance. Any kinds left over are ignored. */
  public Trial(Engines engines, Node node, List<Kind> kinds) {
    this.engines = engines;
    this.node = node;
    this.names = node.variables();
    this.kinds = kinds.subList(0, names.size());
  }

  public static Trial of(String text, Kind... kinds) {
    return new Trial(Engines.EXTENDED, Reader.read(text), List.of(kinds));
  }

  public static Trial withExactDivision(String text, Kind... kinds) {
    return new Trial(Engines.EXACT_DIVISION, Reader.read(text), List.of(kinds));
  }

  /** Adds a row, with the oracle's answer. */
  public Trial row(Number... row) {
    Oracle.Rules rules = engines.rules();
    String answer = Oracle.answer(node, names, row, rules, engines.clauses(), false);
    boolean hasNull = Arrays.asList(row).contains(null);
    String batchAnswer =
        hasNull ? Oracle.answer(node, names, row, rules, engines.clauses(), true) : answer;
    return answer.equals(Oracle.TOO_COSTLY) || batchAnswer.equals(Oracle.TOO_COSTLY)
        ? this
        : add(row, answer, batchAnswer);
  }

  /** Adds a row whose answer is known. */
  public Trial expecting(String answer, Number... row) {
    return add(row, answer, answer);
  }

  /** Puts the rows that follow in a batch of their own. */
  public Trial nextBatch() {
    batches.add(rows.size());
    return this;
  }

  /** Runs the first batch this many times before the others, so that HotSpot compiles its loops. */
  public Trial repeating(int times) {
    repeats = times;
    return this;
  }

  /** Adds rows of random values, with up to these many bits in each column in turn. */
  public Trial random(RandomGenerator random, int count, int... bits) {
    for (int i = 0; i < count; i++) {
      row(
          IntStream.range(0, kinds.size())
              .mapToObj(k -> kinds.get(k).draw(random, bits[k % bits.length]))
              .toArray(Number[]::new));
    }
    return this;
  }

  /** Adds every combination of the values around these powers of two. */
  public Trial crossing(int... powers) {
    return crossing(kinds.stream().map(kind -> kind.edges(powers)).toList());
  }

  /** Adds every combination of the values given for each variable. */
  public Trial crossing(List<List<Number>> values) {
    cross(values, new Number[kinds.size()], 0);
    return this;
  }

  /** Checks every row on these paths, or on all if none is given. */
  public void check(Way... ways) {
    for (Way way : ways.length == 0 ? Way.values() : ways) {
      try {
        way.check(this);
      } catch (RuntimeException | AssertionError | LinkageError e) {
        String dialect = " (" + engines.rules() + ")";
        throw new AssertionError(way + dialect + " " + shorten(node) + " " + kinds + ": " + e, e);
      }
    }
  }

  /** Runs the rows in one batch, and returns how many of them took the exact path. */
  public long exactRowsInABatch() {
    Column[] columns =
        IntStream.range(0, width())
            .mapToObj(i -> BatchWays.column(this, i, false))
            .toArray(Column[]::new);
    BatchEvaluator batch = parse(engines.lazy()).compileBatch().withNullOnError();
    return engines.counting(() -> batch.run(columns)).get(Counter.EXACT_ROWS);
  }

  /** The number of variables. */
  public int width() {
    return kinds.size();
  }

  @Override
  public String toString() {
    return shorten(node) + " " + kinds;
  }

  public int size() {
    return rows.size();
  }

  public Number[] arguments(int row) {
    return rows.get(row);
  }

  public String answer(int row) {
    return answers.get(row);
  }

  Expression parse(Engine engine) {
    return engine.parse(node.toString());
  }

  NumberType resultType(Expression expression, boolean scaled) {
    Stream<NumberType> types = kinds.stream().map(kind -> type(kind, scaled));
    return expression.resultType(types.toArray(NumberType[]::new));
  }

  /** Unlike a parameter, a wide column has a scale. */
  List<NumberType> resultTypesInBatches(Expression expression) {
    return expression.resultTypes(
        kinds.stream()
            .map(kind -> kind.isWide() ? NumberType.decimal(kind.wideScale()) : type(kind, true))
            .toArray(NumberType[]::new));
  }

  /** Returns each row's answer, as it looks through a view of the result. */
  List<String> answers(boolean batch, UnaryOperator<String> view) {
    return (batch ? batchAnswers : answers)
        .stream().map(a -> a.startsWith(Answers.ERROR) ? a : view.apply(a)).toList();
  }

  /** Compares the rows from {@code first} on, which both arguments count from 0. */
  void compare(int first, List<String> expected, IntFunction<String> actual) {
    for (int i = 0; i < expected.size(); i++) {
      String answer = actual.apply(i);
      if (!answer.equals(expected.get(i))) {
        throw new AssertionError(
            "row %d %s gave %s, not %s"
                .formatted(
                    first + i,
                    shorten(Arrays.toString(rows.get(first + i))),
                    shorten(answer),
                    shorten(expected.get(i))));
      }
    }
  }

  private static NumberType type(Kind kind, boolean scaled) {
    if (kind.isScaled() && scaled) {
      return NumberType.decimal(kind.scale());
    }
    return switch (kind.type().getSimpleName()) {
      case "int", "long" -> NumberType.LONG;
      case "double" -> NumberType.DOUBLE;
      case "BigInteger" -> NumberType.INTEGER;
      case "BigDecimal" -> NumberType.DECIMAL;
      default -> NumberType.NUMBER;
    };
  }

  private Trial add(Number[] row, String answer, String batchAnswer) {
    rows.add(row);
    answers.add(answer);
    batchAnswers.add(batchAnswer);
    return this;
  }

  private void cross(List<List<Number>> values, Number[] row, int column) {
    if (column == row.length) {
      row(row.clone());
      return;
    }
    for (Number value : values.get(column)) {
      row[column] = value;
      cross(values, row, column + 1);
    }
  }

  private static String shorten(Object part) {
    String text = part.toString();
    return text.length() > 1_000 ? text.substring(0, 1_000) + "..." : text;
  }
}
