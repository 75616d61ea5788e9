package org.arithjit.benchmarks.workloads;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arithjit.Engine;

/** A formula of {@code formulas.properties}, over the variables A to E, with its data. */
public enum Workload {
  INTEGER("integer(A)", "integer", Signature.DOUBLE_TO_LONG, RowSource.FLOATS),
  TRUNCATE("truncate(A)", "truncate", Signature.DOUBLES, RowSource.FLOATS),
  FLOOR("floor(A)", "floor", Signature.DOUBLES, RowSource.FLOATS),
  CEILING("ceiling(A)", "ceiling", Signature.DOUBLES, RowSource.FLOATS),
  ROUND("round(A)", "round", Signature.DOUBLES, RowSource.FLOATS),
  QUOTIENT("A // B", "quotient", Signature.LONGS, RowSource.PAIRS),
  DIV("A div B", "div", Signature.LONGS, RowSource.PAIRS),
  REM("A rem B", "rem", Signature.LONGS, RowSource.PAIRS),
  MOD("A mod B", "mod", Signature.LONGS, RowSource.PAIRS),
  DIV_CONSTANT("A div 1000", "div_constant", Signature.LONGS, RowSource.PAIRS),
  MOD_CONSTANT("A mod 1000", "mod_constant", Signature.LONGS, RowSource.PAIRS),
  CALENDAR("calendar", "calendar", Signature.LONGS, RowSource.DATES),
  CHARGE("charge", "charge", Signature.DECIMALS, RowSource.CHARGES),

  CHARGE_SCALED("charge in cents", "charge", Signature.CENTS, RowSource.CHARGES),
  MOD_DIV("mod and div", "mod_div", Signature.LONGS, RowSource.MIXED),
  INTEREST("interest", "interest", Signature.CENTS, RowSource.ACCOUNTS),
  TAX_BANDS("tax bands", "tax_bands", Signature.CENTS, RowSource.INCOMES),
  TIME_BUCKET("time bucket", "time_bucket", Signature.LONGS, RowSource.EPOCH_MILLIS),
  HOUR_OF_DAY("hour of day", "hour_of_day", Signature.LONGS, RowSource.EPOCH_MILLIS),
  UNIT_PRICE("unit price", "unit_price", Signature.CENTS, RowSource.PURCHASES),
  LINEAR("linear", "linear", Signature.LONGS, RowSource.MIXED),
  POLYNOMIAL("polynomial", "polynomial", Signature.DOUBLES, RowSource.FLOATS),
  EXCESS("excess", "excess", Signature.CENTS, RowSource.CLAIMS),
  DISCOUNT("discount", "discount", Signature.DOUBLES, RowSource.FLOAT_PRICES),
  FILTERED_PRODUCT("filtered product", "filtered_product", Signature.CENTS, RowSource.PURCHASES),

  TPCH_Q6("TPC-H Q6", "tpch_q6", Signature.DECIMALS, RowSource.LINE_ITEMS),
  TPCH_Q1("TPC-H Q1", "tpch_q1", Signature.DECIMALS, RowSource.LINE_ITEMS),

  WIDE_SUM("DECIMAL(38,18) sum", "wide_sum", Signature.DECIMALS, RowSource.LEDGER),
  WIDE_PRODUCT("DECIMAL(38,18) product", "wide_product", Signature.DECIMALS, RowSource.LEDGER),
  WIDE_QUOTIENT("DECIMAL(38,18) quotient", "wide_quotient", Signature.DECIMALS, RowSource.LEDGER),
  WIDE_RATIO("DECIMAL(38,18) by float /", "wide_ratio", Signature.DECIMALS, RowSource.LEDGER),
  EXCHANGE("exchange", "exchange", Signature.CENTS, RowSource.TRADES),
  COMPOUND("compound interest", "compound", Signature.CENTS, RowSource.DEPOSITS),
  MARKUP("markup in percent", "markup", Signature.CENTS, RowSource.PURCHASES),
  FLOAT_TAX("tax by a float literal", "float_tax", Signature.CENTS, RowSource.PURCHASES),
  CURRENCIES("places by currency", "currencies", Signature.DECIMALS, RowSource.CONVERSIONS),
  LCG("64-bit generator", "lcg", Signature.LONGS, RowSource.FULL_WIDTH),
  SPLITMIX("64-bit hash", "splitmix", Signature.LONGS, RowSource.FULL_WIDTH),
  EXACT_UNIT_PRICE(
      "unit price by exact /", "exact_unit_price", Signature.CENTS, RowSource.PURCHASES),
  FLOAT_LITERAL("decimal times a float", "float_literal", Signature.DECIMALS, RowSource.CHARGES),
  LOAN("loan payment", "loan", Signature.DECIMALS, RowSource.LOANS),
  PRESENT_VALUE("present value", "present_value", Signature.DECIMALS, RowSource.LOANS),
  CASH_FLOWS("five discounted payments", "cash_flows", Signature.DECIMALS, RowSource.DEPOSITS),

  EITHER_RATE("discount or tax", "either_rate", Signature.CENTS, RowSource.CHARGES),
  RARE_BRANCH("unit price in 1 row of 50", "rare_branch", Signature.CENTS, RowSource.PURCHASES),
  RATE_BY_CODE("tax by ten codes", "rate_by_code", Signature.CENTS, RowSource.PURCHASES),
  NANO_HOUR("hour of day from nanoseconds", "nano_hour", Signature.LONGS, RowSource.EVENTS),
  FLOAT_UNIT_PRICE(
      "unit price by float /", "exact_unit_price", Signature.DOUBLES, RowSource.PURCHASES),
  MOD_DIV_1_IN_100(
      "mod and div, 1 in 100 overflows", "mod_div", Signature.LONGS, RowSource.ONE_IN_100),
  MOD_DIV_1_IN_1000(
      "mod and div, 1 in 1,000 overflows", "mod_div", Signature.LONGS, RowSource.ONE_IN_1000),
  PRODUCT_MOD("64-bit product", "product_mod", Signature.LONGS, RowSource.FULL_WIDTH),
  FULL_RANGE("timestamps and hashes", "full_range", Signature.LONGS, RowSource.EVENTS),
  BIG_INTEGERS("200-bit integers", "big_integers", Signature.INTEGERS, RowSource.BIG_INTEGERS),
  BIG_DECIMALS("30-digit charge", "charge", Signature.DECIMALS, RowSource.BIG_DECIMALS),
  SIXTY_NODES("60 nodes", "sixty_nodes", Signature.LONGS, RowSource.MIXED),
  FLAT_SUM("flat sum", "flat_sum", Signature.LONGS, RowSource.PAIRS),
  RULES("49 unlike rules", "rules", Signature.DECIMALS, RowSource.PURCHASES),
  LATE_OVERFLOW(
      "150 terms, the last overflows", "late_overflow", Signature.INTEGERS, RowSource.WIDE_PAIR);

  /** The Java types that typed contestants take and return. */
  public enum Signature {
    LONGS,
    DOUBLES,
    DOUBLE_TO_LONG,
    /** Decimals as unscaled longs. The result has two places. */
    CENTS,
    INTEGERS,
    DECIMALS;

    /** Returns the number that a typed contestant's result stands for. */
    public Number value(Number result) {
      return this == CENTS && result instanceof Long
          ? BigDecimal.valueOf(result.longValue(), 2)
          : result;
    }
  }

  public static final String ARITHJIT = "arithjit";

  private static final Properties FORMULAS = load();

  private final String title;
  private final String formula;
  private final Signature signature;
  private final RowSource source;

  Workload(String title, String formula, Signature signature, RowSource source) {
    this.title = title;
    this.formula = formula;
    this.signature = signature;
    this.source = source;
  }

  public String title() {
    return title;
  }

  public Signature signature() {
    return signature;
  }

  /** Returns a default engine, or one with exact division if the formula is about that. */
  public Engine engine() {
    return Engine.builder()
        .exactDivision(this == EXACT_UNIT_PRICE || this == LOAN || this == CASH_FLOWS)
        .build();
  }

  public Rows rows(int size) {
    return new Rows(source.rows(), size);
  }

  /** Returns the formula in a contestant's language, if it has one. */
  public Optional<String> text(String language) {
    return Optional.ofNullable(FORMULAS.getProperty(formula + "." + language));
  }

  /** Returns the formula in arithjit's language. */
  public String source() {
    String text = text(ARITHJIT).orElseThrow();
    return switch (this) {
      case LATE_OVERFLOW -> FLAT_SUM.repeated(149) + " + " + text;
      case RULES -> rules(text.split(" \\| ", -1));
      default -> text;
    };
  }

  /** Returns a conditional on B with a branch for each pair of terms. */
  private static String rules(String[] terms) {
    int count = terms.length;
    return IntStream.range(0, count * count)
        .mapToObj(
            k ->
                "B =:= # -> %s + %s ; "
                    .formatted(terms[k / count], terms[k % count])
                    .replace("#", Integer.toString(k + 1)))
        .collect(Collectors.joining("", "(", "A)"));
  }

  /** Returns the sum of this many copies of the formula, each with another constant for its #. */
  public String repeated(int terms) {
    return IntStream.range(2, 2 + terms)
        .mapToObj(k -> source().replace("#", Integer.toString(k)))
        .collect(Collectors.joining(" + "));
  }

  public Query query() {
    return new Query(text("filter"), List.of(source().split(" \\| ", -1)));
  }

  public static String[] variables(int count) {
    return List.of("A", "B", "C", "D", "E").subList(0, count).toArray(new String[0]);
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
