package org.arithjit.benchmarks.workloads;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.arithjit.Engine;
import org.arithjit.Evaluator;

/** A formula of {@code formulas.properties}, over the variables A, B and C, with its data. */
public enum Workload {
  INTEGER("integer(A)", "integer", Signature.DOUBLE_TO_LONG, Data.FLOATS),
  TRUNCATE("truncate(A)", "truncate", Signature.DOUBLES, Data.FLOATS),
  FLOOR("floor(A)", "floor", Signature.DOUBLES, Data.FLOATS),
  CEILING("ceiling(A)", "ceiling", Signature.DOUBLES, Data.FLOATS),
  ROUND("round(A)", "round", Signature.DOUBLES, Data.FLOATS),
  QUOTIENT("A // B", "quotient", Signature.LONGS, Data.PAIRS),
  DIV("A div B", "div", Signature.LONGS, Data.PAIRS),
  REM("A rem B", "rem", Signature.LONGS, Data.PAIRS),
  MOD("A mod B", "mod", Signature.LONGS, Data.PAIRS),
  DIV_CONSTANT("A div 1000", "div_constant", Signature.LONGS, Data.PAIRS),
  MOD_CONSTANT("A mod 1000", "mod_constant", Signature.LONGS, Data.PAIRS),
  LINEAR("linear", "linear", Signature.LONGS, Data.MIXED),
  LINEAR_1_IN_1000("linear, 1 in 1,000 overflows", "linear", Signature.LONGS, Data.ONE_IN_1000),
  MOD_DIV("mod and div", "mod_div", Signature.LONGS, Data.MIXED),
  MOD_DIV_1_IN_100("mod and div, 1 in 100 overflows", "mod_div", Signature.LONGS, Data.ONE_IN_100),
  MOD_DIV_1_IN_1000(
      "mod and div, 1 in 1,000 overflows", "mod_div", Signature.LONGS, Data.ONE_IN_1000),
  CALENDAR("calendar", "calendar", Signature.LONGS, Data.DATES),
  PRODUCT_MOD("64-bit product", "product_mod", Signature.LONGS, Data.FULL_WIDTH),
  FULL_RANGE("timestamps and hashes", "full_range", Signature.LONGS, Data.EVENTS),
  SIXTY_NODES("60 nodes", "sixty_nodes", Signature.LONGS, Data.MIXED),
  CALL_SITE("20 evaluators", "call_site", Signature.LONGS, Data.MIXED),
  FLAT_SUM("flat sum", "flat_sum", Signature.LONGS, Data.PAIRS),
  POLYNOMIAL("polynomial", "polynomial", Signature.DOUBLES, Data.FLOATS),
  CHARGE("charge", "charge", Signature.DECIMALS, Data.LINE_ITEMS),
  CHARGE_SCALED("charge in cents", "charge_scaled", Signature.CENTS, Data.LINE_ITEMS),
  BIG_INTEGERS("200-bit integers", "big_integers", Signature.INTEGERS, Data.BIG_INTEGERS),
  BIG_DECIMALS("30-digit charge", "charge", Signature.DECIMALS, Data.BIG_DECIMALS);

  /** The Java types that typed contestants take and return. */
  public enum Signature {
    LONGS,
    DOUBLES,
    DOUBLE_TO_LONG,
    /** Decimals of scale 2 as unscaled longs, the result too. */
    CENTS,
    INTEGERS,
    DECIMALS
  }

  public static final String ARITHJIT = "arithjit";

  private static final int EVALUATORS_AT_CALL_SITE = 20;
  private static final Properties FORMULAS = load();

  private final String title;
  private final String formula;
  private final Signature signature;
  private final Data data;

  Workload(String title, String formula, Signature signature, Data data) {
    this.title = title;
    this.formula = formula;
    this.signature = signature;
    this.data = data;
  }

  public String title() {
    return title;
  }

  public Signature signature() {
    return signature;
  }

  public Rows rows(int size) {
    return new Rows(data.rows(), size);
  }

  /**
   * Returns the formulas that take turns from row to row: one, but for {@link #CALL_SITE}, and none
   * if the language cannot say it.
   */
  public List<String> texts(String language) {
    String text = FORMULAS.getProperty(formula + "." + language);
    if (text == null) {
      return List.of();
    }
    if (this != CALL_SITE) {
      return List.of(text);
    }
    return IntStream.range(2, 2 + EVALUATORS_AT_CALL_SITE)
        .mapToObj(k -> text.replace("#", Integer.toString(k)))
        .toList();
  }

  public String source() {
    return texts(ARITHJIT).get(0);
  }

  /** Returns the interpreter's answer by row, which every contestant must give. */
  public IntFunction<Number> answers(Rows rows) {
    Engine engine = Engine.create();
    List<Evaluator> turns =
        texts(ARITHJIT).stream()
            .map(text -> engine.parse(text).withVariables(variables(rows.width())).interpreter())
            .toList();
    return row -> {
      Number answer = turns.get(row % turns.size()).evaluate(rows.boxed(row));
      return signature == Signature.CENTS ? Long.valueOf(Rows.unscaled(answer)) : answer;
    };
  }

  public static String[] variables(int count) {
    return List.of("A", "B", "C").subList(0, count).toArray(new String[0]);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static Properties load() {
    try (InputStream in = Workload.class.getResourceAsStream("formulas.properties")) {
      Properties formulas = new Properties();
      formulas.load(Objects.requireNonNull(in, "formulas.properties"));
      return formulas;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
